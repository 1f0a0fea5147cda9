// The statements that give something a name: a slope, a stage, a result or a parameter.
import { attempt, SchemeError } from "../../../errors.ts";
import type { Source } from "../../definition.ts";
import type { Statement } from "../statements.ts";
import { type Doubt, descendants, NotAFormula, placeAt, type Syntax, substituted } from "../syntax.ts";
import { hasEquals, isSymbol, outermost, type Token } from "../token.ts";
import { withoutRemainder } from "../trimmings.ts";
import { parseStageSyntax } from "./names.ts";

/** A name on the left has no more tokens than this. */
const MAX_LEFT = 24;
/** How many characters from a tableau a value may be given, in prose and in a program. */
const REACH = { prose: 250, code: 10_000 };
const MAX_DEPTH = 12;
const MAX_NODES = 2000;

export interface Assignment {
  readonly name: string;
  readonly statement: Statement;
  readonly offset: number;
  readonly isCode: boolean;
  /** The count of words in the text before it. */
  readonly words: number;
  /** Parsed on demand; undefined if it cannot be. */
  value(): Syntax | undefined;
}

function parsed(tokens: readonly Token[], source: Source): Syntax | undefined {
  const syntax = attempt(() => parseStageSyntax(tokens, source));
  return syntax instanceof SchemeError ? undefined : syntax;
}

/** A quick look, which spares the parser most lines of a program. */
function isOneName([first, second, ...rest]: readonly Token[]): boolean {
  if (first?.mode !== "code") return true;
  return first.kind === "name" && second?.kind !== "name" && !rest.some((token) => isSymbol(token, ","));
}

/** The two sides. In a program, y += e is y = y + e, and `return e` gives e that name. */
function sidesOf(tokens: Token[]): [left: Token[], right: Token[]] | undefined {
  if (tokens[0].text === "return" && !hasEquals(tokens)) return [tokens.slice(0, 1), tokens.slice(1)];
  const [equals, next] = outermost(tokens, "=");
  if (!equals || equals > MAX_LEFT) return undefined;
  const right = withoutRemainder(tokens.slice(0, next)).slice(equals + 1);
  const isCompound = tokens[0].mode === "code" && isSymbol(tokens[equals - 1], "+", "-", "*", "/");
  if (!isCompound) return [tokens.slice(0, equals), right];
  const [open, close] = ["(", ")"].map((text) => ({ ...tokens[equals], text }));
  return [tokens.slice(0, equals - 1), [...tokens.slice(0, equals), open, ...right, close]];
}

export function assignmentsIn(statements: readonly Statement[], source: Source): Assignment[] {
  let words = 0;
  return statements.flatMap((statement, i) => {
    const { tokens, lead } = statement;
    words += lead.filter(({ kind }) => kind === "word").length;
    const sides = tokens.length > 0 ? sidesOf(tokens) : undefined;
    const left = sides && isOneName(sides[0]) ? parsed(sides[0], source) : undefined;
    if (!sides || left?.kind !== "name") return [];
    // As in theta = 0, 1/2, 1.
    const next = statements[i + 1];
    const isList =
      next?.lead.length === 1 && isSymbol(next.lead[0], ",") && next.tokens[0]?.kind === "number";
    let known: [Syntax | undefined] | undefined;
    const value = (): Syntax | undefined => {
      known ??= [isList ? undefined : parsed(sides[1], source)];
      return known[0];
    };
    const { offset, mode } = tokens[0];
    return [{ name: left.text, statement, offset, isCode: mode === "code", words, value }];
  });
}

/** Puts the values that a text gives near a tableau, as in "where gamma = 1/4", in place of their names. */
export class NearbyValues {
  /** The names that have none. */
  readonly parameters = new Set<string>();
  readonly assumptions: string[] = [];
  readonly doubts: Doubt[] = [];
  private readonly values = new Map<string, Syntax>();
  private readonly sizes = new Map<Syntax, number>();

  /** The tableau stands from `start` to `end`. The names in `kept` have their values from elsewhere. */
  constructor(
    private readonly assignments: readonly Assignment[],
    private readonly source: Source,
    private readonly span: { readonly start: number; readonly end: number },
    private readonly kept: readonly string[],
  ) {}

  inPlace(syntax: Syntax, depth = 0): Syntax {
    const result = substituted(syntax, (node) =>
      node.kind === "name" ? this.valueOf(node, depth) : undefined,
    );
    const size = descendants(syntax).reduce(
      (total, node) =>
        total + ((node.kind === "name" && this.sizes.get(this.values.get(node.text) ?? node)) || 1),
      0,
    );
    if (size > MAX_NODES)
      throw new NotAFormula("an entry of this tableau is too long", placeAt(this.source, syntax.offset));
    this.sizes.set(result, size);
    return result;
  }

  private valueOf(node: Syntax & { readonly text: string }, depth: number): Syntax {
    const name = node.text;
    const kept = this.kept.find((one) => one === name || one === name.replace("_", ""));
    const found =
      kept || depth > MAX_DEPTH || this.parameters.has(name) ? undefined : this.assignmentOf(name);
    const value = found?.value();
    if (!found || !value || descendants(value).some(({ kind }) => kind === "term")) {
      this.parameters.add(kept ?? name);
      return { ...node, kind: "name", text: kept ?? name };
    }
    const known = this.values.get(name);
    if (known) return known;
    const result = this.inPlace(value, depth + 1);
    this.values.set(name, result);
    if (!found.isCode) {
      const assumption = `${name} has the value that line ${placeAt(this.source, found.offset).line} gives it`;
      this.assumptions.push(assumption);
      this.doubts.push({ reason: `it is not certain that ${assumption}`, about: "meaning", isSlight: true });
    }
    return result;
  }

  /** In a program, the last one before the tableau. In prose, the only one that is near. */
  private assignmentOf(name: string): Assignment | undefined {
    const { start, end } = this.span;
    const own = this.assignments.filter((one) => one.name === name);
    const inCode = own.findLast(
      ({ isCode, offset }) => isCode && offset < end && offset > start - REACH.code,
    );
    const near = own.filter(({ offset }) => offset > start - REACH.prose && offset < end + REACH.prose);
    return inCode ?? (near.length === 1 && !near[0].isCode ? near[0] : undefined);
  }
}
