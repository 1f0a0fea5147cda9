import type { Scalars } from "../../precision/kernels.ts";

/** P_0(x) to P_degree(x). */
function legendre<S>({ add, sub, mul, div, fromNumber }: Scalars<S>, x: S, degree: number): S[] {
  const values = [fromNumber(1), x];
  for (let k = 1; k < degree; k++) {
    const product = mul(x, values[k]);
    values.push(add(product, div(mul(fromNumber(k), sub(product, values[k - 1])), fromNumber(k + 1))));
  }
  return values;
}

/** The zero of P_s - P_(s-1) near `guess`, by Newton's method with the zero at 1 divided out. */
function radauPoint<S>(scalars: Scalars<S>, stages: number, guess: number, bits: number): S {
  const { add, sub, mul, div, fromNumber } = scalars;
  const one = fromNumber(1);
  let x = fromNumber(guess);
  for (let i = 0; i < Math.log2(bits) + 3; i++) {
    const [lower, upper] = legendre(scalars, x, stages).slice(-2);
    const value = sub(upper, lower);
    const slope = div(mul(fromNumber(stages), add(upper, lower)), add(one, x));
    x = sub(x, div(value, sub(slope, div(value, sub(x, one)))));
  }
  return x;
}

/**
 * The nodes in (0, 1] and the matrix of Radau IIA, at the working precision. The Lagrange polynomial of
 * x_j is the sum of (2k + 1) P_k(x_j) P_k(x), scaled to 1 at x_j; its integral is well conditioned.
 */
export function radauCollocation<S>(
  scalars: Scalars<S>,
  stages: number,
  bits: number,
): { nodes: S[]; matrix: S[][] } {
  const { add, sub, mul, div, fromNumber } = scalars;
  const [one, two] = [fromNumber(1), fromNumber(2)];
  const points = Array.from({ length: stages }, (_, i) => stages - 1 - i).map((j) =>
    j === 0 ? one : radauPoint(scalars, stages, Math.cos((2 * Math.PI * j) / (2 * stages - 1)), bits),
  );
  const values = points.map((x) => legendre(scalars, x, stages));
  const sum = (term: (k: number) => S): S =>
    points.reduce((total, _, k) => add(total, term(k)), fromNumber(0));
  const norms = values.map((p) => sum((k) => mul(fromNumber(2 * k + 1), mul(p[k], p[k]))));
  const matrix = values.map((at) => {
    const integral = (k: number): S => (k === 0 ? add(at[1], one) : sub(at[k + 1], at[k - 1]));
    return values.map((p, j) =>
      div(
        sum((k) => mul(p[k], integral(k))),
        mul(two, norms[j]),
      ),
    );
  });
  return { nodes: points.map((x) => div(add(x, one), two)), matrix };
}
