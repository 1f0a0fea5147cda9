import { MAX_FIELD_DEGREE } from "../../algebra/algebraic.ts";
import { ballField, DECIMAL_DIGITS } from "../../algebra/approximate/ball.ts";
import { type Enclosure, enclosureField } from "../../algebra/approximate/enclosure.ts";
import { isOrdered } from "../../algebra/field.ts";
import { Q, type Rational, rational, toDecimal } from "../../algebra/rational.ts";
import { analyseConvergence } from "../../analysis/order/convergence.ts";
import type { StabilitySummary } from "../../analysis/stability/index.ts";
import { errorConstantOf } from "../../derivation.ts";
import { attempt, SchemeError } from "../../errors.ts";
import type { SchemeDefinition } from "../../notation/definition.ts";
import { fullName } from "../../notation/overrides.ts";
import { assemble } from "../../scheme/assemble.ts";
import { linearise } from "../../scheme/linear-block.ts";
import { resolve } from "../../scheme/resolve.ts";
import { setUp } from "../../scheme/setup.ts";
import type { Scheme } from "../../scheme/types.ts";
import { type Merits, memberAt, meritsOf, type Settings, settingsOf, withSettings } from "../member.ts";
import { type Candidate, SOLUTION_BITS } from "./exact-solve.ts";

/** The field's degree times the square of the block's known values: about what exact stability costs. */
const MAX_EXACT_COST = 350;
const NEARBY_PLACES = 20n;
/** A root that leaves the circle by less may do so only because the values were rounded. */
const ROUNDING_EXCESS = 1e-15;

export interface Solution extends Merits {
  /** Exact, or to 40 digits. */
  readonly parameters: Settings;
  /** The scheme's name with overrides that select this solution. */
  readonly scheme: string;
  /** Whether the values are proved to solve the equations. */
  readonly exact: boolean;
  /** `nearby`: the orders come from high-precision arithmetic, and the stability is that at values rounded to 20 places. */
  readonly analysis: "exact" | "nearby";
  readonly formulaOrders: Readonly<Record<string, number>>;
}

export function printedValues({ exact, approximations }: Candidate): readonly string[] {
  return exact?.printed ?? approximations.map((value) => toDecimal(value, DECIMAL_DIGITS));
}

function formulaOrdersOf({ formulas }: Scheme): Record<string, number> {
  return Object.fromEntries(formulas.map(({ target, order }) => [target.label, order]));
}

/** To a fixed number of places, which keeps points symmetric if they were. */
function roundToPlaces(value: Rational): string {
  const unit = rational(1n, 10n ** NEARBY_PLACES);
  return Q.format(Q.mul(Q.div(value, unit).round(), unit));
}

/** The scheme in balls that are wider than the candidate's error, so that what cancels counts as zero. */
function enclosedScheme(
  definition: SchemeDefinition,
  names: readonly string[],
  { approximations }: Candidate,
): Scheme {
  const balls = ballField(SOLUTION_BITS - 32);
  // The analysis may ask for more bits than the candidate has.
  const approximate = (value: Enclosure): Rational =>
    "radius" in value ? balls.approximate(value, 0) : value;
  const field = { ...enclosureField(SOLUTION_BITS - 32), approximate };
  const fixed = new Map(names.map((name, i) => [name, balls.fromRational(approximations[i])]));
  return assemble(definition, setUp(field, resolve(definition, field, fixed)));
}

/** A refutation that rounding could have caused says nothing of the solution itself. */
function withoutRounding(stability: StabilitySummary | null): StabilitySummary | null {
  if (!stability || (stability.witness?.excess ?? 1) > ROUNDING_EXCESS) return stability;
  const doubt =
    "undecided: at the rounded values a root leaves the circle, but only by about the rounding error";
  const isDamped = stability.radiusAtInfinity === 0;
  const evidence = { ...stability.evidence, aStable: doubt, ...(isDamped && { lStable: doubt }) };
  return { ...stability, aStable: null, lStable: isDamped ? null : false, witness: null, evidence };
}

/** The candidate with its merits, or the reason why it is no scheme. */
export function solutionOf(
  definition: SchemeDefinition,
  names: readonly string[],
  candidate: Candidate,
  knownValues: number,
): Solution | SchemeError {
  const { exact } = candidate;
  const settings = settingsOf(names, exact?.texts ?? printedValues(candidate));
  const common = {
    parameters: settingsOf(names, printedValues(candidate)),
    scheme: fullName(withSettings(definition, settings)),
    exact: exact !== undefined,
  };
  const degree = exact?.degree ?? Number.POSITIVE_INFINITY;
  return attempt((): Solution | SchemeError => {
    if (degree === 1 || (degree <= MAX_FIELD_DEGREE && degree * knownValues ** 2 <= MAX_EXACT_COST)) {
      const scheme = memberAt(definition, settings);
      if (scheme instanceof SchemeError) return scheme;
      return { ...common, analysis: "exact", formulaOrders: formulaOrdersOf(scheme), ...meritsOf(scheme) };
    }
    const enclosed = enclosedScheme(definition, names, candidate);
    const nearby = memberAt(definition, settingsOf(names, candidate.approximations.map(roundToPlaces)));
    if (nearby instanceof SchemeError) return nearby;
    const { block, field, equationOrder } = enclosed;
    const linear = block && isOrdered(field) ? linearise(field, block, equationOrder) : null;
    const { order, endOrder } = linear ? analyseConvergence(linear) : { order: null, endOrder: null };
    const orders = { order, endOrder, normalisedErrorConstant: linear && errorConstantOf(linear) };
    return {
      ...common,
      analysis: "nearby",
      formulaOrders: formulaOrdersOf(enclosed),
      stability: withoutRounding(meritsOf(nearby).stability),
      reason: nearby.notRunnable,
      ...orders,
    };
  });
}
