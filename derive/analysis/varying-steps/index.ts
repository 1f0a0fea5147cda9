// Zero-stability under any sequence of some step ratios. docs/analysis.md gives the argument.
import { AlgebraicField } from "../../algebra/algebraic.ts";
import { equal, type RealField } from "../../algebra/field.ts";
import { formatNumber } from "../../algebra/format.ts";
import { identity, type Matrix, multiply } from "../../algebra/matrix.ts";
import { attempt, InputError, LimitError, SchemeError } from "../../errors.ts";
import { type SchemeDefinition, type Source, withValues } from "../../notation/definition.ts";
import { deriveScheme } from "../../scheme/derive.ts";
import { evaluateNumbers } from "../../scheme/evaluate.ts";
import { resolveParameters } from "../../scheme/resolve.ts";
import type { Verdict } from "../certainty.ts";
import { stabilityVerdicts, type Verdicts } from "../stability/index.ts";
import { type CarryMap, canFollow, carryMapOf, parasiticPart, withoutIdleValues } from "./carry.ts";
import { examineProducts, type Sequence } from "./products.ts";

const MAX_RATIOS = 32;

export interface VaryingSteps {
  /** Each is the previous step over the next. */
  readonly ratios: readonly string[];
  /** Under every sequence of them. */
  readonly zeroStable: Verdict;
  /** Ratios that make errors grow without bound when they are repeated in this order. */
  readonly witness: readonly string[] | null;
  /** Why it holds, fails or is undecided. */
  readonly evidence: string;
}

type Finding = Omit<VaryingSteps, "ratios">;

function proved(evidence: string): Finding {
  return { zeroStable: true, witness: null, evidence };
}

function undecided(reason: string): Finding {
  return { zeroStable: null, witness: null, evidence: `undecided: ${reason}` };
}

/** For the ratios in `given`, or else for 1 and those of the scheme's policy. Null for a scheme without a step ratio. */
export function analyseVaryingSteps(definition: SchemeDefinition, given?: Source): VaryingSteps | null {
  const { stepRatio, ratios: policy } = definition;
  if (!stepRatio) {
    if (!given) return null;
    throw new InputError(`${definition.name} has no stepRatio, so its step cannot vary`, given.place);
  }
  // The schemes at all the ratios must share one field.
  const field = new AlgebraicField();
  const own = policy ? [{ ...stepRatio, text: "1" }, policy.shrink, policy.grow] : [];
  const ratios = attempt(() => readRatios(definition, field, given ? [given] : own));
  if (ratios instanceof SchemeError) {
    if (given) throw ratios;
    return { ratios: [], ...undecided(ratios.reason) };
  }
  const found = attempt(() => {
    const maps = ratios.map((ratio) => mapAt(definition, stepRatio.text, field, ratio));
    return decide(field, withoutIdleValues(field, maps), definition.equationOrder);
  });
  const finding = found instanceof SchemeError ? undecided(found.reason) : found;
  return { ratios: ratios.map((ratio) => field.format(ratio)), ...finding };
}

function readRatios<T>(definition: SchemeDefinition, field: RealField<T>, sources: readonly Source[]): T[] {
  const scope = { field, variables: resolveParameters(definition, field) };
  const place = sources[0]?.place;
  const ratios = sources.flatMap((source) => evaluateNumbers(source, scope));
  if (ratios.length === 0) throw new InputError("no ratios are named, such as 1, 2, 5/8", place);
  if (ratios.length > MAX_RATIOS) throw new LimitError(`the limit is ${MAX_RATIOS} ratios`, place);
  const negative = ratios.find((ratio) => field.sign(ratio) <= 0);
  if (negative) throw new InputError(`a step ratio must be positive, not ${field.format(negative)}`, place);
  return ratios.filter((ratio, i) => ratios.findIndex((other) => equal(field, ratio, other)) === i);
}

function mapAt<T>(definition: SchemeDefinition, name: string, field: RealField<T>, ratio: T): CarryMap<T> {
  const refusal = (reason: string | null): SchemeError =>
    new InputError(`at the ratio ${field.format(ratio)}, ${reason}`);
  const scheme = attempt(() =>
    deriveScheme(withValues(definition, { field, parameters: new Map([[name, ratio]]) })),
  );
  if (scheme instanceof SchemeError) throw refusal(scheme.reason);
  const { block, equationOrder } = scheme;
  if (!block) throw refusal(scheme.notRunnable);
  if (scheme.formulas.some(({ rounding }) => rounding)) throw refusal("the coefficients are rounded");
  if (block.defect.degree < equationOrder) throw refusal("the formulas are not exact for f = 0");
  return carryMapOf(field, ratio, block, (value) => {
    if (scheme.field === field) return value as T;
    const exact = scheme.field.toRational(value);
    if (exact) return field.fromRational(exact);
    throw refusal("the coefficients are known only to a number of digits");
  });
}

function decide<T>(field: RealField<T>, maps: readonly CarryMap<T>[], m: number): Finding {
  const clash = maps.flatMap((a) => maps.flatMap((b) => (canFollow(field, a, b) ? [] : [[a, b]])))[0];
  if (!clash) return decideProducts(field, maps, m);
  // Only a sequence that the formulas can run by themselves refutes.
  const constant = maps
    .filter((map) => canFollow(field, map, map))
    .map((map) => decideProducts(field, [map], m));
  const [first, second] = clash.map(({ ratio }) => field.format(ratio));
  return (
    constant.find(({ zeroStable }) => zeroStable === false) ??
    undecided(
      `after a step at the ratio ${first}, the known values are not where the formulas for the ratio ${second} need them. ` +
        "They must be interpolated, which is no part of the scheme",
    )
  );
}

/** The verdicts on the recurrence x -> matrix x, for an equation of order m. */
function verdictsOf<T>(field: RealField<T>, matrix: Matrix<T>, equationOrder: number): Verdicts {
  const stage = matrix.map((row) => [...row, ...row.map(() => field.zero)]);
  const carry = matrix.map((_, i) => matrix.length + i);
  return stabilityVerdicts({ field, stages: [stage], carry, equationOrder });
}

function decideProducts<T>(field: RealField<T>, maps: readonly CarryMap<T>[], m: number): Finding {
  const whole = maps.map(({ matrix }) => matrix);
  const parts = maps.map((map) => parasiticPart(field, map, m));
  if (parts[0].length === 0)
    return proved("the carry matrices have no root but the principal one, which is 1");
  if (m === 1 && whole.flat(2).every((entry) => field.sign(entry) >= 0))
    return proved("each step takes weighted means of the known values");
  // The whole matrix also shows a second root 1 in a Jordan block. For m > 1 it does so only at a constant step.
  const isWhole = m === 1 || (maps.length === 1 && equal(field, maps[0].ratio, field.one));
  const repeated = (sequence: Sequence): Verdicts => {
    const matrices = isWhole ? whole : parts;
    const start: Matrix<T> = identity(field, matrices[0].length);
    return verdictsOf(
      field,
      sequence.reduce((product, i) => multiply(field, matrices[i], product), start),
      m,
    );
  };
  if (isWhole && maps.length === 1 && repeated([0]).zeroStable)
    return proved(repeated([0]).evidence.zeroStable);
  const products = examineProducts(field, parts, (sequence) => !repeated(sequence).zeroStable);
  if (products.kind === "undecided")
    return undecided(
      `products of up to ${products.length} carry matrices give neither a bound nor a sequence that grows`,
    );
  if (products.kind === "decay") {
    const { count, length } = products;
    return proved(
      length === 1
        ? "each carry matrix, less its root 1, has norm below 1"
        : `every sequence starts with one of ${count} products of at most ${length} carry matrices, each of norm below 1 less its root 1`,
    );
  }
  const witness = products.sequence.map((i) => field.format(maps[i].ratio));
  const excess = repeated(products.sequence).witness?.excess;
  const growth = excess === undefined ? "without bound" : `by ${formatNumber(100 * excess, 3)}% each time`;
  const cycle = witness.length === 1 ? `the ratio ${witness} is` : `the ratios ${witness.join(", ")} are`;
  return { zeroStable: false, witness, evidence: `when ${cycle} repeated, an error grows ${growth}` };
}

/** One sentence for a person, without its full stop. */
export function describeVaryingSteps({ ratios, zeroStable, evidence }: VaryingSteps): string {
  const sequences =
    ratios.length > 0 ? `every sequence of the step ratios ${ratios.join(", ")}` : "varying steps";
  if (zeroStable === null) return `Zero-stability under ${sequences} is ${evidence}`;
  return `The scheme is ${zeroStable ? "" : "not "}zero-stable under ${sequences}: ${evidence}`;
}
