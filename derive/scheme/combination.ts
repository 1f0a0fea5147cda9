import { equal, type Field } from "../algebra/field.ts";
import type { Combination } from "./types.ts";

export function isSameCombination<T>(field: Field<T>, a: Combination<T>, b: Combination<T>): boolean {
  if (a === b || a.size !== b.size) return a === b;
  for (const [term, c] of a) if (!b.has(term) || !equal(field, c, b.get(term) as T)) return false;
  return true;
}

/** Whether + or - joins parts outside every bracket. */
function isSum(text: string): boolean {
  if (!/.[+-]/.test(text)) return false;
  let depth = 0;
  for (let i = 0; i < text.length; i++) {
    if (text[i] === "(") depth++;
    else if (text[i] === ")") depth--;
    else if (
      depth === 0 &&
      i > 0 &&
      "+-".includes(text[i]) &&
      !/\de$/.test(text.slice(Math.max(0, i - 2), i))
    )
      return true;
  }
  return false;
}

/** Each coefficient before its name, and all but the first after a sign: `2/3 f(1)`, `- y(0)`. */
export function signedParts(parts: Iterable<readonly [name: string, coefficient: string]>): string[] {
  const signed = [...parts].map(([name, coefficient], i) => {
    const text = isSum(coefficient) ? `(${coefficient})` : coefficient;
    const size = text.replace(/^-/, "");
    const body = size === "1" && name ? name : `${size} ${name}`.trimEnd();
    if (i === 0) return size === text ? body : `-${body}`;
    return `${size === text ? "+" : "-"} ${body}`;
  });
  return signed.length > 0 ? signed : ["0"];
}

export function formatCombination<T>(field: Field<T>, combination: Combination<T>): string {
  return signedParts([...combination].map(([term, c]) => [term.label, field.format(c)])).join(" ");
}
