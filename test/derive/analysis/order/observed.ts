// The order that a block shows on a nonlinear, non-autonomous system, in 256-bit arithmetic. It knows no trees.
const BITS = 256n;
const ONE = 1n << BITS;
const END = ONE / 16n;
const mul = (a, b) => (a * b) >> BITS;
const product = (p, q, n) => p.slice(0, n + 1).reduce((total, c, k) => total + mul(c, q[n - k]), 0n);

/**
 * Taylor coefficients of the solution through a state, for
 *   u^(m) = u v + x v^2 + P,  v^(m) = u^2 v - x^2 + 1 - u / 2 + Q,
 * where P = u' v' and Q = u v'^2 if f depends on y', and else they are 0.
 */
function taylor(x, state, degree, usesSlope) {
  const [u, v] = [0, 1].map((i) => state.map((derivative) => derivative[i]));
  const m = state.length;
  const time = [x, ONE, ...Array(degree).fill(0n)];
  const [uu, vv, du, dv, dvdv] = [[], [], [], [], []];
  for (let n = 0; n + m <= degree; n++) {
    [uu[n], vv[n]] = [product(u, u, n), product(v, v, n)];
    let f = product(u, v, n) + product(time, vv, n);
    let g = product(uu, v, n) - product(time, time, n) + (n === 0 ? ONE : 0n) - u[n] / 2n;
    if (usesSlope) {
      [du[n], dv[n]] = [u[n + 1] * BigInt(n + 1), v[n + 1] * BigInt(n + 1)];
      dvdv[n] = product(dv, dv, n);
      [f, g] = [f + product(du, dv, n), g + product(u, dvdv, n)];
    }
    const divisor = BigInt(m === 1 ? n + 1 : (n + 1) * (n + 2));
    [u[n + m], v[n + m]] = [f / divisor, g / divisor];
  }
  return [u, v];
}

function derivativeAt(series, derivative, x) {
  let p = series;
  for (let k = 0; k < derivative; k++) p = p.slice(1).map((c, i) => c * BigInt(i + 1));
  return p.reduceRight((total, c) => mul(total, x) + c, 0n);
}

/** The largest error at the outputs and at the ends, from exact starting values. */
function errors({ field, block, equationOrder: m }, steps, usesSlope) {
  const fixed = (value) => {
    const { s, n, d } = field.approximate(value, 300);
    return (s * (n << BITS)) / d;
  };
  const initial = [
    [ONE / 2n, (2n * ONE) / 3n],
    [-ONE / 3n, (3n * ONE) / 5n],
  ].slice(0, m);
  const solution = taylor(ONE / 3n, initial, 40, usesSlope);
  const [advance, origin, weights] = [
    fixed(block.advance),
    fixed(block.origin),
    block.weights.map((row) => row.map(fixed)),
  ];
  const h = (END << BITS) / (advance * BigInt(steps));
  const scale = (derivative) => (derivative === 0 ? ONE : mul(h, scale(derivative - 1)));
  const terms = block.values.map(({ term }) => term);
  const points = new Map(terms.map(({ node }) => [node, fixed(node.point) - origin]));
  const time = (node, step) => mul(h, points.get(node) + BigInt(step) * advance);
  const exact = ({ node, derivative }, step) =>
    solution.map((p) => mul(scale(derivative), derivativeAt(p, derivative, time(node, step))));
  const outputs = block.values.flatMap(({ role, term }, i) =>
    role === "output" && term.derivative === 0 ? i : [],
  );
  const worst = outputs.map(() => 0);
  let known = block.carry.map((_, i) => exact(terms[i], 0));
  for (let step = 0; step < steps; step++) {
    let values = terms.map((term, i) => known[i] ?? exact(term, step));
    const evaluated = ({ node, derivative }) => {
      const state = initial.map((_, e) => {
        const own = values[terms.findIndex((term) => term.node === node && term.derivative === e)];
        return own ? own.map((entry) => (entry << BITS) / scale(e)) : [0n, 0n];
      });
      const local = taylor(ONE / 3n + time(node, step), state, derivative, usesSlope);
      return local.map((p) => mul(scale(derivative), derivativeAt(p, derivative, 0n)));
    };
    for (let sweep = 0; sweep < 12; sweep++) {
      const right = block.terms.map((term, j) => known[j] ?? evaluated(term));
      const sum = (row, i) => row.reduce((total, weight, j) => total + mul(weight, right[j][i]), 0n);
      values = [...known, ...weights.map((row) => [sum(row, 0), sum(row, 1)])];
    }
    for (const [k, i] of outputs.entries()) {
      const [u, v] = exact(terms[i], step).map((entry, j) => Number(entry - values[i][j]));
      worst[k] = Math.max(worst[k], Math.hypot(u, v));
    }
    known = block.carry.map((from) => values[from]);
  }
  return [Math.max(...worst), worst.at(-1)];
}

/** At every output and at the block's end, from the errors with `steps` and twice as many. */
export function observedOrders(scheme, usesSlope = false, steps = 8) {
  const [coarse, fine] = [steps, 2 * steps].map((count) => errors(scheme, count, usesSlope));
  return coarse.map((error, i) => Math.log2(error / fine[i]));
}
