import { equal, type Field } from "../algebra/field.ts";
import { formatPower } from "../algebra/format.ts";
import type { Combination } from "./types.ts";

export function isSameCombination<T>(field: Field<T>, a: Combination<T>, b: Combination<T>): boolean {
  if (a === b || a.size !== b.size) return a === b;
  for (const [term, c] of a) if (!b.has(term) || !equal(field, c, b.get(term) as T)) return false;
  return true;
}

/** In brackets if + or - joins its parts outside every bracket; the sign of an exponent does not. */
function asFactor(text: string): string {
  let outer = text;
  while (/\([^()]*\)/.test(outer)) outer = outer.replace(/\([^()]*\)/g, "x");
  return /[+-](?<!^.|\de.)/.test(outer) ? `(${text})` : text;
}

/** Each coefficient before its name, and all but the first after a sign: `2/3 f(1)`, `- y(0)`. */
export function signedParts(parts: Iterable<readonly [name: string, coefficient: string]>): string[] {
  const signed = [...parts].map(([name, coefficient], i) => {
    const text = asFactor(coefficient);
    const size = text.replace(/^-/, "");
    const body = size === "1" && name ? name : `${size} ${name}`.trimEnd();
    if (i === 0) return size === text ? body : `-${body}`;
    return `${size === text ? "+" : "-"} ${body}`;
  });
  return signed.length > 0 ? signed : ["0"];
}

/** The same of a polynomial, from its coefficients, lowest power first. */
export function polynomialParts(coefficients: readonly string[], variable: string): string[] {
  return signedParts(
    coefficients.flatMap((c, k) => (c === "0" ? [] : [[formatPower(variable, k), c] as const])),
  );
}

export function formatCombination<T>(field: Field<T>, combination: Combination<T>): string {
  return signedParts([...combination].map(([term, c]) => [term.label, field.format(c)])).join(" ");
}
