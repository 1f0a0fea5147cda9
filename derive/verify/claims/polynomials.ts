import { trimRows } from "../../algebra/bivariate.ts";
import { formatPower } from "../../algebra/format.ts";
import { isPoint } from "../../algebra/interval.ts";
import { trim } from "../../algebra/polynomial.ts";
import { Q, toDecimal } from "../../algebra/rational.ts";
import { InputError } from "../../errors.ts";
import type { Tree } from "../../notation/definition.ts";
import { asText } from "../../notation/tree.ts";
import { polynomialParts } from "../../scheme/combination.ts";
import type { Judgement } from "../report.ts";
import type { Evidence } from "./evidence.ts";
import { agrees, INEXACT, type Inexact, loosened } from "./inexact.ts";
import { CLAIMED, type Claimed, constant, readNumber, readQuotient, W } from "./read.ts";

/** What papers call h lambda, and the root of the stability polynomial. */
const Z_NAMES = ["z", "h", "H", "q"];
const W_NAMES = ["w", "r", "R", "t", "xi", "zeta"];
/** These serve for either: for w beside a name of z, and else for z. */
const EITHER_NAMES = ["mu", "lambda"];
const MOST_LISTED = 3;
const MOST_SCALES = 40;

/** The exponents of w and z. */
type Powers = readonly [i: number, j: number];

function fromRows(rows: readonly (readonly string[])[], slack: number): Claimed {
  const read = (text: string): Inexact =>
    text === "0"
      ? INEXACT.zero
      : loosened(readNumber({ text, place: { source: "the stability polynomial" } }), slack);
  return trimRows(rows.map((row) => trim(INEXACT, row.map(read))));
}

const at = (p: Claimed, [i, j]: Powers): Inexact => p[i]?.[j] ?? INEXACT.zero;

const hasZ = (p: Claimed): boolean => p.some((row) => row.length > 1);

/** Of the coefficients that are not zero. */
function powersIn(p: Claimed): Powers[] {
  return p.flatMap((row, i) => row.flatMap((c, j) => (INEXACT.isZero(c) ? [] : [[i, j] as const])));
}

function differing(a: Claimed, b: Claimed): Powers[] {
  const onlyInB = powersIn(b).filter((powers) => INEXACT.isZero(at(a, powers)));
  return [...powersIn(a), ...onlyInB].filter((powers) => !agrees(at(a, powers), at(b, powers)));
}

function powersText([i, j]: Powers): string {
  return `${formatPower("w", i)} ${formatPower("z", j)}`.trim();
}

function show(figure: Inexact): string {
  return isPoint(figure) && figure.value.equals(figure.lower)
    ? Q.format(figure.value)
    : toDecimal(figure.value, 7);
}

/** Undefined if the two agree up to a factor in z and a power of w; else the coefficients that differ. */
function difference(
  printed: Claimed,
  actual: Claimed,
  name: (powers: Powers) => [string, negated: boolean],
): string | undefined {
  const zeroRoots = (p: Claimed): number => p.findIndex((row) => row.length > 0);
  const [a, b] = [printed, actual].map((p) => p.slice(zeroRoots(p)));
  const shared = powersIn(a).filter(
    (powers) => !Q.isZero(at(a, powers).value) && !INEXACT.isZero(at(b, powers)),
  );
  // If one factor suits every coefficient, then so does the lower bound of one of their ratios.
  const [best] = shared
    .slice(0, MOST_SCALES)
    .map((powers) => INEXACT.div(at(a, powers), at(b, powers)))
    .map((ratio) => CLAIMED.mul(b, constant({ ...ratio, upper: ratio.lower })))
    .map((scaled) => ({ scaled, wrong: differing(a, scaled) }))
    .sort((x, y) => x.wrong.length - y.wrong.length);
  if (best?.wrong.length === 0) return undefined;
  const mayHaveFactor = a.length > 0 && powersIn(a).join() !== powersIn(b).join();
  if (mayHaveFactor && differing(CLAIMED.mul(a, b.slice(-1)), CLAIMED.mul(b, a.slice(-1))).length === 0)
    return undefined;
  if (!best || best.wrong.length > MOST_LISTED)
    return `at any scale, at least ${(best?.wrong ?? powersIn(b)).length} coefficients differ`;
  const slips = best.wrong.map(([i, j]) => {
    const [what, negated] = name([i + zeroRoots(printed), j]);
    const [from, to] = [a, best.scaled].map((p) => show(at(negated ? CLAIMED.neg(p) : p, [i, j])));
    return `${what} has ${from} for ${to}`;
  });
  return slips.join("; ");
}

function textOf(coefficients: readonly string[]): string {
  return polynomialParts(coefficients, "z").join(" ");
}

const AGREES = "it agrees, up to a common factor and the printed precision";

export function judgeFunction(tree: Tree, evidence: Evidence, slack: number): Judgement {
  const source = asText(tree, "stabilityFunction");
  const [top, bottom] = readQuotient(source, evidence.parameters, { z: [...Z_NAMES, ...EITHER_NAMES] });
  const r = evidence.stability().function;
  if (!r)
    return {
      claimed: source.text,
      actual: null,
      holds: false,
      evidence: "the recurrence has more than one root that is not zero, so no single R(z)",
    };
  // R(z) = n/d is the root of d w - n.
  const asPolynomial = (n: Claimed, d: Claimed): Claimed => CLAIMED.sub(CLAIMED.mul(d, W), n);
  const slips = difference(
    asPolynomial(top, bottom),
    asPolynomial(fromRows([r.numerator], slack), fromRows([r.denominator], slack)),
    ([i, j]) => [
      `${powersText([0, j]) || "the constant"} in the ${i === 0 ? "numerator" : "denominator"}`,
      i === 0,
    ],
  );
  return {
    claimed: source.text,
    actual: `(${textOf(r.numerator)})/(${textOf(r.denominator)})`,
    holds: !slips,
    evidence: slips ?? AGREES,
  };
}

export function judgePolynomial(tree: Tree, evidence: Evidence, slack: number): Judgement {
  const source = asText(tree, "stabilityPolynomial");
  const [asW] = readQuotient(source, evidence.parameters, { z: Z_NAMES, w: [...W_NAMES, ...EITHER_NAMES] });
  const [asZ] = readQuotient(source, evidence.parameters, { z: [...Z_NAMES, ...EITHER_NAMES], w: W_NAMES });
  const top = hasZ(asW) || asZ.length <= 1 ? asW : asZ;
  if (top.length === 0) throw new InputError("this polynomial is zero", source.place);
  const { polynomial } = evidence.stability();
  const slips = difference(
    top,
    fromRows(hasZ(top) ? polynomial : polynomial.map((row) => row.slice(0, 1)), slack),
    (powers) => [powersText(powers) || "the constant", false],
  );
  const rows = polynomial.flatMap((row, i) =>
    row.every((c) => c === "0") ? [] : [`(${textOf(row)}) ${powersText([i, 0])}`.trim()],
  );
  return {
    claimed: source.text,
    actual: rows.reverse().join(" + "),
    holds: !slips,
    evidence: `${hasZ(top) ? "" : "at z = 0, "}${slips ?? AGREES}`,
  };
}
