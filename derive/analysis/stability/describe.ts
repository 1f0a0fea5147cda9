import { columns } from "../../../runtime/text/columns.ts";
import { formatAngle, formatNumber, formatPower } from "../../algebra/format.ts";
import type { Root, Stability, StabilityInterval, VerdictName } from "./types.ts";

export const VERDICT_LABELS: Readonly<Record<VerdictName, string>> = {
  zeroStable: "zero-stable",
  aStable: "A-stable",
  lStable: "L-stable",
  a0Stable: "A0-stable",
  l0Stable: "L0-stable",
};

/** Longer expressions are left to the JSON. */
const LONGEST_EXPRESSION = 600;
const LONGEST_EXACT_ROOT = 20;
const DIGITS = 10;

/** A sum of exact coefficients times monomials, in which "" is the monomial 1. */
export function formatSum(terms: readonly (readonly [coefficient: string, monomial: string])[]): string {
  const parts = terms.flatMap(([coefficient, monomial]) => {
    if (coefficient === "0") return [];
    if (monomial === "") return [coefficient];
    if (/^-?1$/.test(coefficient)) return [coefficient.slice(0, -1) + monomial];
    return [/[^e][+-]/.test(coefficient) ? `(${coefficient})*${monomial}` : `${coefficient}*${monomial}`];
  });
  return parts.join(" + ").replaceAll("+ -", "- ") || "0";
}

function inZ(coefficients: readonly string[]): string {
  return formatSum(coefficients.map((c, j) => [c, formatPower("z", j)]));
}

function unlessLong(expression: string, instead: string): string {
  return expression.length <= LONGEST_EXPRESSION ? expression : `${instead}; --json gives it in full`;
}

function recurrenceRow({ function: r, polynomial }: Stability): [string, string] {
  if (r) {
    const [top, bottom] = [inZ(r.numerator), inZ(r.denominator)];
    const quotient = bottom === "1" ? top : `${r.numerator.length > 1 ? `(${top})` : top}/(${bottom})`;
    return [
      "R(z)",
      unlessLong(quotient, `degree ${r.numerator.length - 1} over ${r.denominator.length - 1}`),
    ];
  }
  const sum = formatSum(polynomial.map((row, i) => [inZ(row), formatPower("w", i)] as const).reverse());
  return [
    "P(w, z)",
    unlessLong(sum, `degree ${polynomial.length - 1} in w and ${polynomial[0].length - 1} in z`),
  ];
}

/** Exactly if that is short, and else to 6 digits. */
export function rootValue({ re, im, exact }: Root): string {
  if (exact !== null && exact.length <= LONGEST_EXACT_ROOT) return exact;
  return formatSum([
    [formatNumber(re, 6), ""],
    [formatNumber(im, 6), "i"],
  ]).replace("*i", "i");
}

function formatRoot(root: Root): string {
  return root.multiplicity === 1 ? rootValue(root) : `${rootValue(root)} (${root.multiplicity} times)`;
}

function figure(value: number | null, ifNull = "none"): string {
  return value === null ? ifNull : formatNumber(value, DIGITS);
}

function formatInterval(interval: StabilityInterval | null): string {
  if (!interval) return "none";
  const { from, to } = interval;
  if (from !== null && from === to) return `{${figure(from)}}`;
  return `(${figure(from, "-infinity")}, ${figure(to, "infinity")})`;
}

function formatAbscissa({ abscissa, witness }: Stability): string {
  if (abscissa === 0 && witness?.kind === "outside") return "above 0, but too small to compute";
  return figure(abscissa);
}

/** Each fact with its label. The first is the stability function or polynomial. */
export function stabilityRows(stability: Stability): [label: string, text: string][] {
  const { alpha, aStable, radiusAtInfinity, equationOrder, evidence } = stability;
  const { ePolynomial } = stability.certificate;
  const verdict = (name: VerdictName): [string, string] => {
    const holds = stability[name];
    return [
      VERDICT_LABELS[name],
      holds === null
        ? evidence[name]
        : `${holds ? "yes" : "no"}${stability.rounding ? ", to rounding" : ""}: ${evidence[name]}`,
    ];
  };
  const rows = [recurrenceRow(stability)];
  if (ePolynomial !== null) rows.push(["E(y)", unlessLong(ePolynomial, "long")]);
  rows.push(["roots at z = 0", stability.roots.map(formatRoot).join(", ")], verdict("zeroStable"));
  if (equationOrder === 1) {
    rows.push(verdict("aStable"), verdict("lStable"), verdict("a0Stable"), verdict("l0Stable"));
    rows.push(
      ["alpha", alpha === null ? "none" : `${formatAngle(alpha, aStable, 9)} degrees`],
      ["Gear's D", formatAbscissa(stability)],
    );
  }
  rows.push(["radius at infinity", figure(radiusAtInfinity, "unbounded")]);
  rows.push(["real interval", formatInterval(stability.realInterval)]);
  rows.push(["real set", stability.realSet.map(formatInterval).join(", ") || "none"]);
  if (equationOrder === 1) rows.push(["imaginary interval", formatInterval(stability.imaginaryInterval)]);
  if (equationOrder === 2) rows.push(["periodicity", formatInterval(stability.periodicityInterval)]);
  return rows;
}

/** Aligned lines for a person, without indentation. */
export function describeStability(stability: Stability): string[] {
  return columns(stabilityRows(stability)).split("\n");
}
