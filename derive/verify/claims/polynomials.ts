import { isPoint } from "../../algebra/interval.ts";
import { Q, toDecimal } from "../../algebra/rational.ts";
import type { Stability } from "../../analysis/stability/types.ts";
import { InputError } from "../../errors.ts";
import type { Source } from "../../notation/definition.ts";
import { signedParts } from "../../scheme/combination.ts";
import type { Judgement } from "../report.ts";
import {
  agrees,
  combined,
  exactly,
  type Inexact,
  type InexactPolynomial,
  loosened,
  monomial,
  over,
  product,
  STRIDE,
  times,
  type Values,
} from "./inexact.ts";
import { readNumber, readQuotient } from "./read.ts";

/** What papers call h lambda, and the root of the stability polynomial. */
const Z_NAMES = ["z", "h", "H", "q"];
const W_NAMES = ["w", "r", "R", "t", "xi", "zeta"];
/** These serve for either: for w beside a name of z, and else for z. */
const EITHER_NAMES = ["mu", "lambda"];
const MOST_LISTED = 3;
const ZERO = exactly(Q.zero);

function variables(parameters: Values, z: readonly string[], w: readonly string[]): Values {
  return new Map([
    ...z.map((name) => [name, monomial(1)] as const),
    ...w.map((name) => [name, monomial(STRIDE)] as const),
    ...parameters,
  ]);
}

function fromRows(rows: readonly (readonly string[])[], slack: number): InexactPolynomial {
  const read = (text: string): Inexact =>
    loosened(readNumber({ text, place: { source: "the stability polynomial" } }), slack);
  return new Map(
    rows.flatMap((row, i) =>
      row.flatMap((text, j) => (text === "0" ? [] : [[i * STRIDE + j, read(text)] as const])),
    ),
  );
}

const powerOfW = (key: number): number => Math.floor(key / STRIDE);

const hasZ = (p: InexactPolynomial): boolean => [...p.keys()].some((key) => key % STRIDE > 0);

function withoutZeroRoots(p: InexactPolynomial): InexactPolynomial {
  const lowest = Math.min(...[...p.keys()].map(powerOfW));
  return new Map([...p].map(([key, c]) => [key - lowest * STRIDE, c]));
}

function leadInW(p: InexactPolynomial): InexactPolynomial {
  const highest = Math.max(...[...p.keys()].map(powerOfW));
  return new Map([...p].filter(([key]) => powerOfW(key) === highest).map(([key, c]) => [key % STRIDE, c]));
}

function differing(a: InexactPolynomial, b: InexactPolynomial): number[] {
  return [...new Set([...a.keys(), ...b.keys()])].filter(
    (key) => !agrees(a.get(key) ?? ZERO, b.get(key) ?? ZERO),
  );
}

function powers(key: number): string {
  const power = (name: string, exponent: number): string[] =>
    exponent === 0 ? [] : [exponent === 1 ? name : `${name}^${exponent}`];
  return [...power("w", powerOfW(key)), ...power("z", key % STRIDE)].join(" ");
}

function show(figure: Inexact): string {
  return isPoint(figure) && figure.value.equals(figure.lower)
    ? Q.format(figure.value)
    : toDecimal(figure.value, 7);
}

/** Undefined if the two agree up to a factor in z and a power of w; else the coefficients that differ. */
function difference(
  printed: InexactPolynomial,
  actual: InexactPolynomial,
  name: (key: number) => [string, negated: boolean],
): string | undefined {
  const [a, b] = [withoutZeroRoots(printed), withoutZeroRoots(actual)];
  const shared = [...a].filter(([key, { value }]) => b.has(key) && !Q.isZero(value)).slice(0, 40);
  // If one factor suits every coefficient, then so does the lower bound of one of their ratios.
  const [best] = shared
    .map(([key, c]) => over(c, b.get(key) ?? c))
    .map((ratio) => product(b, monomial(0, { ...ratio, upper: ratio.lower })))
    .map((scaled) => ({ scaled, keys: differing(a, scaled) }))
    .sort((x, y) => x.keys.length - y.keys.length);
  if (best?.keys.length === 0) return undefined;
  const hasOtherShape = a.size !== b.size || [...a.keys()].some((key) => !b.has(key));
  if (a.size > 0 && hasOtherShape && differing(product(a, leadInW(b)), product(b, leadInW(a))).length === 0)
    return undefined;
  if (!best || best.keys.length > MOST_LISTED)
    return `at any scale, at least ${best?.keys.length ?? b.size} coefficients differ`;
  const shift = Math.min(...printed.keys()) - Math.min(...a.keys());
  const slips = best.keys.map((key) => {
    const [what, negated] = name(key + shift);
    const [from, to] = [a, best.scaled].map((p) =>
      show(times(p.get(key) ?? ZERO, exactly(negated ? Q.neg(Q.one) : Q.one))),
    );
    return `${what} has ${from} for ${to}`;
  });
  return slips.join("; ");
}

function textOf(coefficients: readonly string[]): string {
  return signedParts(coefficients.flatMap((c, j) => (c === "0" ? [] : [[powers(j), c] as const]))).join(" ");
}

const AGREES = "it agrees, up to a common factor and the printed precision";

export function judgeFunction(
  source: Source,
  parameters: Values,
  stability: () => Stability,
  slack: number,
): Judgement {
  const [top, bottom] = readQuotient(source, variables(parameters, [...Z_NAMES, ...EITHER_NAMES], []));
  const r = stability().function;
  if (!r)
    return {
      claimed: source.text,
      actual: null,
      holds: false,
      evidence: "the recurrence has more than one root that is not zero, so no single R(z)",
    };
  const asPolynomial = (n: InexactPolynomial, d: InexactPolynomial): InexactPolynomial =>
    combined(product(d, monomial(STRIDE)), n, true);
  const slips = difference(
    asPolynomial(top, bottom),
    asPolynomial(fromRows([r.numerator], slack), fromRows([r.denominator], slack)),
    (key) => [
      `${powers(key % STRIDE) || "the constant"} in the ${key < STRIDE ? "numerator" : "denominator"}`,
      key < STRIDE,
    ],
  );
  return {
    claimed: source.text,
    actual: `(${textOf(r.numerator)})/(${textOf(r.denominator)})`,
    holds: !slips,
    evidence: slips ?? AGREES,
  };
}

export function judgePolynomial(
  source: Source,
  parameters: Values,
  stability: () => Stability,
  slack: number,
): Judgement {
  const read = (z: readonly string[], w: readonly string[]): InexactPolynomial =>
    readQuotient(source, variables(parameters, z, w))[0];
  const asW = read(Z_NAMES, [...W_NAMES, ...EITHER_NAMES]);
  const asZ = read([...Z_NAMES, ...EITHER_NAMES], W_NAMES);
  const top = hasZ(asW) || [...asZ.keys()].every((key) => key < STRIDE) ? asW : asZ;
  if (top.size === 0) throw new InputError("this polynomial is zero", source.place);
  const { polynomial } = stability();
  const slips = difference(
    top,
    fromRows(hasZ(top) ? polynomial : polynomial.map((row) => row.slice(0, 1)), slack),
    (key) => [powers(key) || "the constant", false],
  );
  const rows = polynomial.flatMap((row, i) =>
    row.every((c) => c === "0") ? [] : [`(${textOf(row)}) ${powers(i * STRIDE)}`.trim()],
  );
  return {
    claimed: source.text,
    actual: rows.reverse().join(" + "),
    holds: !slips,
    evidence: `${hasZ(top) ? "" : "at z = 0, "}${slips ?? AGREES}`,
  };
}
