import { InputError, type Place, type SchemeError } from "../../errors.ts";
import type { Source } from "../definition.ts";

export interface TermSyntax {
  readonly kind: "term";
  readonly letter: string;
  readonly primes: number;
  readonly tag: string;
  /** One for a subscript; f(x_n, y_n) has two, which must agree. */
  readonly points: readonly Syntax[];
}

export type Syntax = { readonly offset: number } & (
  | { readonly kind: "number" | "name"; readonly text: string }
  | { readonly kind: "sum"; readonly items: readonly (readonly [negated: boolean, item: Syntax])[] }
  | { readonly kind: "product"; readonly items: readonly (readonly [divides: boolean, item: Syntax])[] }
  | { readonly kind: "power"; readonly base: Syntax; readonly exponent: Syntax }
  | { readonly kind: "sqrt"; readonly operand: Syntax }
  | { readonly kind: "matrix"; readonly rows: readonly (readonly Syntax[])[] }
  | TermSyntax
);

/** One printed equation, parsed but not evaluated. */
export interface Equation {
  readonly source: Source;
  readonly offset: number;
  /** Its number in the paper, such as `(7)`. */
  readonly label?: string;
  readonly left: Syntax;
  readonly right: Syntax;
  /** The letter that counts the steps; absent in y_1 = y_0 + h f_0. */
  readonly index?: string;
  readonly parameters: ReadonlySet<string>;
  /** The name of the step: h, unless the text has none and uses tau or k. */
  readonly step: string;
  /** How an ambiguity was settled. */
  readonly assumptions: readonly string[];
}

/** Valid mathematics that is no formula with numbers in it: a general form, or a definition. */
export class NotAFormula extends InputError {}

export function isUnreadable(fault: SchemeError): boolean {
  return !(fault instanceof NotAFormula);
}

/** The line is counted on demand, from the last one asked for, since a long text may hold many places. */
export function placeAt(source: Source, offset: number): Place {
  const { text, place } = source;
  if (place.line === undefined) return { ...place, text, offset };
  let [at, line] = lastPlaces.get(source) ?? [0, place.line];
  for (; at < offset; at++) if (text[at] === "\n") line++;
  for (; at > offset; at--) if (text[at - 1] === "\n") line--;
  lastPlaces.set(source, [at, line]);
  return { source: place.source, line, text, offset };
}

const lastPlaces = new WeakMap<Source, readonly [offset: number, line: number]>();

function childrenOf(syntax: Syntax): readonly Syntax[] {
  switch (syntax.kind) {
    case "sum":
    case "product":
      return syntax.items.map(([, item]) => item);
    case "power":
      return [syntax.base, syntax.exponent];
    case "sqrt":
      return [syntax.operand];
    case "matrix":
      return syntax.rows.flat();
    case "term":
      return syntax.points;
    default:
      return [];
  }
}

/** The node and everything below it, in reading order. */
export function descendants(syntax: Syntax, found: Syntax[] = []): Syntax[] {
  found.push(syntax);
  for (const child of childrenOf(syntax)) descendants(child, found);
  return found;
}

export function hasTerm(syntax: Syntax): boolean {
  return syntax.kind === "term" || childrenOf(syntax).some(hasTerm);
}

function textsIn(syntaxes: readonly Syntax[], kind: "name" | "number"): string[] {
  const all = syntaxes.flatMap((syntax) => descendants(syntax));
  return all.flatMap((syntax) => (syntax.kind === kind ? [syntax.text] : []));
}

export function namesIn(syntaxes: readonly Syntax[]): Set<string> {
  return new Set(textsIn(syntaxes, "name"));
}

export function numbersIn(syntaxes: readonly Syntax[]): string[] {
  return textsIn(syntaxes, "number");
}
