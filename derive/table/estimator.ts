import type { TableEstimator, TableTerm } from "../../runtime/table.ts";
import { type Field, power } from "../algebra/field.ts";
import { abs, factorial } from "../algebra/integer.ts";
import { dot, nullSpace } from "../algebra/matrix.ts";
import {
  numerator,
  parseDecimal,
  Q,
  type Rational,
  rational,
  toDecimal,
  toDouble,
} from "../algebra/rational.ts";
import { nodesByNearness } from "./dense.ts";
import type { SolvedBlock } from "./structure.ts";

/** A combination that shows less of the true local error than this part has nearly cancelled. */
const MAX_SCALE = 10;

/** Fixed point, for a block whose numbers are decimals of this many digits. It decides no order or verdict. */
function fixedPoint(digits: number): Field<bigint> {
  const bits = BigInt(8 * digits);
  const one = 1n << bits;
  const noise = one / 10n ** BigInt(digits - 15);
  const toRational = (a: bigint): Rational => rational(abs(a) <= noise ? 0n : a, one);
  return {
    zero: 0n,
    one,
    add: (a, b) => a + b,
    sub: (a, b) => a - b,
    mul: (a, b) => (a * b) >> bits,
    div: (a, b) => (a << bits) / b,
    neg: (a) => -a,
    isZero: (a) => abs(a) <= noise,
    fromInteger: (value) => BigInt(value) << bits,
    fromRational: (value) => (numerator(value) << bits) / value.d,
    toRational,
    format: (a) => toDecimal(toRational(a), digits - 5),
  };
}

/** The block applied to polynomials in t / advance, on which every estimate can be worked out exactly. */
class Probe<T> {
  private readonly field: Field<T>;
  private readonly block: SolvedBlock;
  private readonly nodes: T[];
  private readonly weights: T[][];
  private readonly unit: T;

  constructor(field: Field<T>, block: SolvedBlock) {
    const read = (text: string): T => {
      const [top, bottom = "1"] = text.split("/");
      return field.fromRational(Q.div(parseDecimal(top), parseDecimal(bottom)));
    };
    this.field = field;
    this.block = block;
    this.unit = field.div(field.one, read(block.exact.advance));
    this.nodes = block.exact.nodes.map((text) => field.mul(read(text), this.unit));
    this.weights = block.exact.weights.map((row) => row.map(read));
  }

  /** The term on y = (t / advance)^q. */
  exact({ node, derivative }: TableTerm, q: number): T {
    const { field } = this;
    if (derivative > q) return field.zero;
    const factor = field.fromRational(rational(factorial(q) / factorial(q - derivative)));
    return field.mul(
      field.mul(factor, power(field, this.unit, derivative)),
      power(field, this.nodes[node], q - derivative),
    );
  }

  /** The term as one step from exact values computes it, where F is the right function of t alone. */
  computed(term: TableTerm, q: number): T {
    const { values, carry, terms } = this.block;
    const row =
      values.findIndex((v) => v.node === term.node && v.derivative === term.derivative) - carry.length;
    return row < 0
      ? this.exact(term, q)
      : dot(
          this.field,
          this.weights[row],
          terms.map((t) => this.exact(t, q)),
        );
  }

  /**
   * The combination of the terms that vanishes below degree q; undefined if the scheme's own formulas
   * make it vanish at q too. Its largest weight on a value is 1, or more if it would else understate
   * the true local error.
   */
  estimator(terms: readonly TableTerm[], q: number): T[] | undefined {
    const { field, block } = this;
    const size = (a: T): number => Math.abs(toDouble(field.toRational(a) as Rational));
    const largest = (items: readonly T[]): T =>
      items.reduce((a, b) => (size(b) > size(a) ? b : a), field.zero);
    const moments = Array.from({ length: q }, (_, k) => terms.map((term) => this.exact(term, k)));
    const computed = terms.map((term) => this.computed(term, q));
    for (const vector of nullSpace(field, moments)) {
      const onValues = largest(vector.filter((_, j) => terms[j].derivative === 0));
      const scale = field.isZero(onValues) ? largest(vector) : onValues;
      const weights = vector.map((weight) => field.div(weight, scale));
      const response = dot(field, weights, computed);
      if (field.isZero(response)) continue;
      const outputs = block.values.filter((value) => value.role === "output" && value.derivative === 0);
      const error = largest(outputs.map((value) => field.sub(this.computed(value, q), this.exact(value, q))));
      if (size(error) > MAX_SCALE * size(response)) continue;
      return size(error) > size(response)
        ? weights.map((w) => field.mul(w, field.div(error, response)))
        : weights;
    }
    return undefined;
  }
}

/** The lowest derivatives first. F can be evaluated at any node, at the step's start as well as at its end. */
function candidates(block: SolvedBlock, tags: readonly string[]): TableTerm[][] {
  const nearest = nodesByNearness(block, tags);
  const own = [...block.values, ...block.terms];
  const highest = Math.max(block.equationOrder, ...own.map((term) => term.derivative));
  const listed = (nodes: readonly number[]): TableTerm[] =>
    Array.from({ length: highest + 1 }, (_, derivative) =>
      nodes
        .filter(
          (node) =>
            derivative === block.equationOrder ||
            own.some((t) => t.node === node && t.derivative === derivative),
        )
        .map((node) => ({ node, derivative })),
    ).flat();
  const reached = nearest.filter((node) => block.nodes[node] <= block.advance);
  return [nearest, reached].flatMap((nodes) => [
    listed(nodes),
    listed([...nodes.slice(0, 2).reverse(), ...nodes.slice(2)]),
  ]);
}

function search<T>(
  field: Field<T>,
  block: SolvedBlock,
  tags: readonly string[],
  order: number,
): TableEstimator | null {
  const probe = new Probe(field, block);
  const lists = candidates(block, tags);
  for (let degree = order + block.equationOrder - (order > 2 ? 1 : 0); degree > 0; degree--) {
    for (const list of lists.filter(({ length }) => length > degree)) {
      const terms = list.slice(0, degree + 1).sort((a, b) => a.derivative - b.derivative || a.node - b.node);
      const weights = probe.estimator(terms, degree);
      if (!weights) continue;
      const used = weights.flatMap((weight, j) => (field.isZero(weight) ? [] : [j]));
      return {
        degree,
        terms: used.map((j) => terms[j]),
        weights: used.map((j) => toDouble(field.toRational(weights[j]) as Rational)),
        exact: used.map((j) => field.format(weights[j])),
      };
    }
  }
  return null;
}

/**
 * The residual of a formula of one order less than the scheme, or of the highest order that its terms allow.
 * Up to order 2 that would take far too many steps, so the scheme's own local error is estimated.
 */
export function defaultEstimator(
  block: SolvedBlock,
  digits: number | null,
  tags: readonly string[],
  order: number,
): TableEstimator | null {
  return digits === null ? search(Q, block, tags, order) : search(fixedPoint(digits), block, tags, order);
}
