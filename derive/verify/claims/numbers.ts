import { formatAngle, formatNumber } from "../../algebra/format.ts";
import { fromDouble, Q, rational, toDecimal } from "../../algebra/rational.ts";
import { rootValue } from "../../analysis/stability/describe.ts";
import type { Root, StabilitySummary } from "../../analysis/stability/types.ts";
import { InputError } from "../../errors.ts";
import type { Source, Tree } from "../../notation/definition.ts";
import type { Judgement } from "../report.ts";
import { agrees, exactly, type Inexact, monomial, type Values } from "./inexact.ts";
import { readNumber, readQuotient } from "./read.ts";
import { claimedList, withBothSigns } from "./spelling.ts";

/** Angles and roots come as doubles. */
const DOUBLE_ACCURACY = rational(1n, 10n ** 12n);

function fromFloat(value: number): Inexact {
  return { value: fromDouble(value), radius: DOUBLE_ACCURACY };
}

/** Roots at zero depend on how the recurrence is written, so they are not counted. */
export function judgeRoots(tree: Tree, parameters: Values, roots: () => readonly Root[]): Judgement {
  const names = new Map([...["i", "I", "j"].map((unit) => [unit, monomial(1)] as const), ...parameters]);
  const claimed = claimedList(tree, "a root")
    .flatMap(withBothSigns)
    .map((source) => {
      const [top, bottom] = readQuotient(source, names, true);
      if (!bottom.has(0) || bottom.size > 1 || [...top.keys()].some((key) => key > 1)) {
        throw new InputError("write a root as a number, such as 0.25 or -0.1+0.2i", source.place);
      }
      return { text: source.text, parts: [0, 1].map((key) => top.get(key) ?? exactly(Q.zero)) };
    });
  const actual = roots();
  const left = actual
    .filter(({ modulus }) => modulus > 0)
    .flatMap((root) => Array.from({ length: root.multiplicity }, () => root));
  const wrong = claimed.filter(({ parts: [re, im] }) => {
    const at = left.findIndex((root) => agrees(re, fromFloat(root.re)) && agrees(im, fromFloat(root.im)));
    if (at >= 0) left.splice(at, 1);
    return at < 0 && !(Q.isZero(re.value) && Q.isZero(im.value));
  });
  const [extra, missing] = [wrong.map(({ text }) => text).join(", "), left.map(rootValue).join(", ")];
  const slip =
    extra && missing
      ? `it has ${extra} for ${missing}`
      : extra
        ? `no root is left for ${extra}`
        : missing && `${missing} is left out`;
  return {
    claimed: claimed.map(({ text }) => text),
    actual: actual.map(rootValue),
    holds: !slip,
    evidence: slip || "they agree to the printed digits",
  };
}

/** A whole number of degrees may be rounded or cut too, but 90 claims A-stability. */
export function judgeAlpha(source: Source, summary: () => StabilitySummary): Judgement {
  const { value, radius } = readNumber(source);
  const { alpha, aStable, a0Stable, evidence } = summary();
  const claimed = Number(toDecimal(value, 15));
  if (a0Stable === null) return { claimed, actual: null, holds: null, evidence: evidence.a0Stable };
  if (alpha === null)
    return { claimed, actual: null, holds: false, evidence: `no sector is stable: ${evidence.a0Stable}` };
  const holds = value.equals(90)
    ? aStable
    : agrees({ value, radius: Q.isZero(radius) ? Q.one : radius }, exactly(fromDouble(alpha)));
  const verdict = holds ? "" : claimed < alpha ? ", so the claim is understated" : "";
  return { claimed, actual: alpha, holds, evidence: `alpha is ${showAngle(alpha, aStable)}${verdict}` };
}

export function showAngle(alpha: number, aStable: boolean | null): string {
  return `${formatAngle(alpha, aStable, 4)}°`;
}

/** Papers give Gear's D with either sign. */
export function judgeAbscissa(source: Source, summary: () => StabilitySummary): Judgement {
  const { value, radius } = readNumber(source);
  const { abscissa, aStable, evidence } = summary();
  const claimed = Number(toDecimal(value, 15));
  if (aStable === null) return { claimed, actual: null, holds: null, evidence: evidence.aStable };
  if (abscissa === null)
    return { claimed, actual: null, holds: false, evidence: "no half-plane Re z < -D is stable" };
  const holds =
    Q.isZero(value) && Q.isZero(radius)
      ? aStable
      : agrees({ value: value.abs(), radius }, fromFloat(abscissa));
  return { claimed, actual: abscissa, holds, evidence: `D is ${formatNumber(abscissa, 6)}` };
}
