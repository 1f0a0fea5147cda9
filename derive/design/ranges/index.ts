// The exact sets of values of one parameter for which a scheme is zero-stable and A-stable.
import type { IntegerPolynomial } from "../../algebra/integer-polynomial.ts";
import { asUnivariate, type Multivariate } from "../../algebra/multivariate.ts";
import { Q, type Rational, rational } from "../../algebra/rational.ts";
import { RationalFunctionField } from "../../algebra/rational-function.ts";
import { attempt, SchemeError } from "../../errors.ts";
import type { SchemeDefinition } from "../../notation/definition.ts";
import { once } from "../../scheme/assemble.ts";
import { resolve } from "../../scheme/resolve.ts";
import { collisionsOf, familyOf } from "../family.ts";
import { type Progress, polynomialText, withSettings } from "../member.ts";
import {
  axisCritical,
  discriminantOf,
  poleCritical,
  symbolicRecurrence,
  zeroStabilityCritical,
} from "./critical.ts";
import { Judge, type Property, type Stretch, type Verdict } from "./judge.ts";
import {
  type Cause,
  type CriticalPoint,
  comparePoints,
  formatPoint,
  mergePoints,
  pointsOf,
} from "./points.ts";

export interface RangeEnd {
  readonly value: string;
  readonly included: boolean;
  /** The minimal polynomial of an irrational end, up to degree 100. */
  readonly polynomial?: string;
}

/** An end that is null is infinite. */
export interface Range {
  readonly from: RangeEnd | null;
  readonly to: RangeEnd | null;
}

/** Outside `holds` and `undecided` the property fails, or there is no scheme. */
export type RangeSet =
  { readonly holds: readonly Range[]; readonly undecided: readonly Range[] } | { readonly reason: string };
export type Ranges = Readonly<Record<Property, RangeSet>>;

/** A prime above any count of known values, so that no chain of carried points closes by chance. */
const GENERIC_DENOMINATOR = 1009;

/** A stretch between two collisions, for each property; null where the formulas make no block there. */
type Region = Record<Property, () => Stretch> | null;

export function parameterRanges(definition: SchemeDefinition, name: string, onProgress?: Progress): Ranges {
  const borders = once(() => bordersOf(definition, name));
  const regions = once(() =>
    [...borders(), null].map((to, i) => regionOf(definition, name, borders()[i - 1] ?? null, to, onProgress)),
  );
  const judge = new Judge(definition, name, onProgress);
  const rangeSet = (property: Property): RangeSet => {
    const found = attempt(() => {
      const stretches = regions().map((region) => region?.[property]());
      const points = stretches.flatMap((stretch, i) => [
        ...(stretch?.inside ?? []),
        ...borders().slice(i, i + 1),
      ]);
      const verdicts = stretches.flatMap((stretch, i) => [
        ...(stretch ? judge.along(stretch, property) : [false]),
        ...borders()
          .slice(i, i + 1)
          .map((border) => judge.exactly(border, property)),
      ]);
      return { holds: runsOf(true, verdicts, points, name), undecided: runsOf(null, verdicts, points, name) };
    });
    return found instanceof SchemeError ? { reason: found.reason } : found;
  };
  return {
    zeroStable: rangeSet("zeroStable"),
    aStable:
      definition.equationOrder === 1
        ? rangeSet("aStable")
        : { reason: "it is defined for first-order equations only" },
  };
}

function rootsOf(polynomials: readonly Multivariate[], cause: Cause): CriticalPoint[] {
  return pointsOf(
    polynomials.map((p) => asUnivariate(p) as IntegerPolynomial),
    cause,
  );
}

/** The values at which the roles of the points, known or unknown, can change. */
function bordersOf(definition: SchemeDefinition, name: string): CriticalPoint[] {
  const field = new RationalFunctionField([name]);
  const { terms, advance, parameters } = resolve(definition, field, new Map([[name, field.variable(name)]]));
  const positive = [advance, parameters.get(definition.stepRatio?.text ?? "")];
  const signs = positive.flatMap((value) => (value ? [value.numerator, value.denominator] : []));
  return mergePoints(rootsOf([...collisionsOf(field, terms.nodes), ...signs], "collision"));
}

function genericBetween(from: CriticalPoint | null, to: CriticalPoint | null): Rational {
  const lower = from?.root.upper ?? Q.sub(to?.root.lower ?? Q.one, Q.one);
  const upper = to?.root.lower ?? Q.add(lower, Q.one);
  return Q.add(lower, Q.mul(Q.sub(upper, lower), rational(400, GENERIC_DENOMINATOR)));
}

function regionOf(
  definition: SchemeDefinition,
  name: string,
  from: CriticalPoint | null,
  to: CriticalPoint | null,
  onProgress?: Progress,
): Region {
  onProgress?.("ranges: the symbolic scheme");
  const member = withSettings(definition, { [name]: Q.format(genericBetween(from, to)) });
  const ratio = definition.stepRatio && resolve(member, Q).parameters.get(definition.stepRatio.text);
  if (ratio && Q.sign(ratio) <= 0) return null;
  const { field, steps, singular, collisions } = familyOf(member, [name]);
  if (!steps) return null;
  const recurrence = symbolicRecurrence(field, steps);
  const { polynomial } = recurrence;
  const between = (points: readonly CriticalPoint[]): CriticalPoint[] =>
    mergePoints(
      points.filter(
        (point) => (!from || comparePoints(from, point) < 0) && (!to || comparePoints(point, to) < 0),
      ),
    );
  const atZero = between([
    ...rootsOf(singular, "singular"),
    ...rootsOf(collisions, "collision"),
    ...pointsOf(zeroStabilityCritical(recurrence), "zero"),
  ]);
  return {
    zeroStable: () => ({ from, to, inside: atZero, polynomial, discriminant: [] }),
    aStable() {
      const critical = axisCritical(field, recurrence, onProgress);
      const inside = between([
        ...atZero,
        ...pointsOf(poleCritical(recurrence), "pole"),
        ...pointsOf(critical, "axis"),
      ]);
      return { from, to, inside, polynomial, discriminant: discriminantOf(field, recurrence) };
    },
  };
}

/** The longest runs of one verdict. Verdict 2i is that of the gap before point i, and 2i + 1 that of the point. */
function runsOf(
  wanted: Verdict,
  verdicts: readonly Verdict[],
  points: readonly CriticalPoint[],
  name: string,
): Range[] {
  const end = (index: number, included: boolean): RangeEnd | null => {
    if (index < 0 || index >= points.length) return null;
    const minimal = points[index].minimal?.polynomial ?? [];
    return {
      value: formatPoint(points[index]),
      included,
      ...(minimal.length > 2 && { polynomial: polynomialText(minimal, name) }),
    };
  };
  return verdicts.flatMap((verdict, first) => {
    if (verdict !== wanted || verdicts[first - 1] === wanted) return [];
    let last = first;
    while (verdicts[last + 1] === wanted) last++;
    return [{ from: end((first - 1) >> 1, first % 2 === 1), to: end(last >> 1, last % 2 === 1) }];
  });
}
