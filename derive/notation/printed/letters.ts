import { isAbscissaLetter, pointsOf } from "./arguments.ts";
import type { Cursor } from "./cursor.ts";
import { namesIn, type Syntax, termsIn } from "./syntax.ts";
import {
  ABSCISSAS,
  INDEX_LETTERS,
  isSymbol,
  isTermLetter,
  smallNumber,
  type Token,
  textOf,
} from "./token.ts";

const DOTS: Readonly<Record<string, number>> = { dot: 1, ddot: 2, dddot: 3 };
const MAX_NUMBERED_DERIVATIVE = 99;
/** A bracket after one of these holds its arguments, whatever they are. */
const FUNCTIONS = ["y", "f", "g", "F", "G"];
const TWO_INDICES = "a value has two indices, as on a grid in space or in a system's components";

/** What is written on a letter: primes, a bar or a tag above, and a subscript. */
interface Marks {
  primes: number;
  isNumbered: boolean;
  tag: string;
  subscript?: Syntax;
}

/** The tokens between ( and ), or between [ and ], if that is all there is. */
function inBrackets(tokens: readonly Token[], opener: string): readonly Token[] | undefined {
  return isSymbol(tokens[0], opener) && isSymbol(tokens.at(-1), ")", "]") ? tokens.slice(1, -1) : undefined;
}

/** ^{\prime} and ^{(4)}. */
function derivativeIn(script: readonly Token[]): number | undefined {
  if (script.length > 0 && script.every((token) => isSymbol(token, "'"))) return script.length;
  return smallNumber(inBrackets(script, "(") ?? [], MAX_NUMBERED_DERIVATIVE) || undefined;
}

/**
 * ^{[a]}, ^{(k+1)}, ^p and ^*, and on a letter with a subscript any word, 0 or 1. A corrected value is the step's
 * own, so its tag is empty.
 */
function tagIn(script: readonly Token[], hasSubscript: boolean): string | undefined {
  const inside = inBrackets(script, "(") ?? inBrackets(script, "[");
  const text = textOf(inside ?? script);
  if (/^[cC]$/.test(text) && !isSymbol(script[0], "[")) return "";
  if (/^\*+$/.test(text)) return "star".repeat(text.length);
  if (inside) return /^[\w+-]+$/.test(text) ? text.replace("+", "plus").replace("-", "minus") : undefined;
  return (hasSubscript ? /^(?:[01]|[A-Za-z]+)$/ : /^[pP]$/).test(text) ? text : undefined;
}

/** Whether a superscript counts the steps, as in y^n or y^{r+1}. */
function isIndex([first, second]: readonly Token[]): boolean {
  return (
    first?.kind === "name" && ([...INDEX_LETTERS, "t"].includes(first.text) || isSymbol(second, "+", "-"))
  );
}

/**
 * The part of the grammar that starts with a letter. Any letter with a point is a term, and any other is a name;
 * roles.ts says which letter stands for what.
 */
export class Letters {
  /** The subscript of the step, as in h_n. */
  private stepSubscript?: string;
  /** The places of brackets that proved to be factors, so that nested ones are not tried again and again. */
  private readonly factors = new Set<number>();
  private inArguments = false;

  constructor(
    private readonly cursor: Cursor,
    private readonly parser: Record<"sum" | "argument" | "number", () => Syntax>,
    private readonly declared: readonly string[],
    private readonly readsTerms: boolean,
  ) {}

  /** Whether `{y}`, `{y'}` or `{\bar y}` starts here and is marked further, as equation editors write them. */
  seesBracedLetter(): boolean {
    const { cursor } = this;
    if (!cursor.sees("{") || !isSymbol(cursor.peek(cursor.group(0).end), "_", "'", "^", "(")) return false;
    const { inside, end } = cursor.group(0);
    const [letter, other] = inside.filter(
      (token) => token.kind !== "accent" && !isSymbol(token, "{", "}", "'"),
    );
    if (letter?.kind !== "name" || other) return false;
    return isSymbol(cursor.peek(end), "(") ? FUNCTIONS.includes(letter.text) : letter.text !== "h";
  }

  read(): Syntax {
    const { cursor } = this;
    const { offset, text, mode } = cursor.peek();
    const marks: Marks = { primes: 0, isNumbered: false, tag: "" };
    const isMathematica = text === "Subscript" && isSymbol(cursor.peek(1), "[") && cursor.take();
    const letter = isMathematica ? cursor.bracketed(() => this.subscripted(marks)) : this.letter(marks);
    const name = this.declaredName(letter) ?? (letter === "h" ? this.step(offset) : undefined);
    if (name || !this.readsTerms) return { kind: "name", text: name ?? letter, offset };
    this.readMarks(marks, letter);
    if (!marks.subscript && isTermLetter(letter) && cursor.peek().kind === "number" && !cursor.peek().spaced)
      marks.subscript = this.parser.number();
    const given = this.arguments(letter, marks, mode === "code");
    const { points, tag } = given ? pointsOf(given, cursor) : { points: [], tag: "" };
    if (marks.subscript) points.unshift(marks.subscript);
    const isMarked = marks.tag !== "" || marks.primes > 0;
    if (points.length === 0 && !isMarked) return { kind: "name", text: letter, offset };
    // An argument such as the y^* of f(t_{n+1}, y^*) takes its point from the others.
    if (points.length === 0 && !this.inArguments)
      cursor.decline(`${letter} is marked like a term but has no point, such as ${letter}_{n+1}`, offset);
    const { primes, isNumbered } = marks;
    return { kind: "term", letter, primes, isNumbered, tag: marks.tag || tag, points, offset };
  }

  /** A parameter that the caller names: r, or a1 or a_1 in any of their spellings. */
  private declaredName(letter: string): string | undefined {
    const { cursor, declared } = this;
    const named = (suffix: string): string | undefined =>
      [`${letter}${suffix}`, `${letter}_${suffix}`].find((one) => declared.includes(one));
    if (cursor.sees("_")) return cursor.acceptScript("_", (script) => named(textOf(script)));
    const joined = cursor.peek().kind === "number" ? `${letter}${cursor.peek().text}` : "";
    if (declared.includes(joined) && cursor.take()) return joined;
    return declared.includes(letter) ? letter : undefined;
  }

  /** h_n, or a program's h(i), is the step as long as the formula has no other. */
  private step(offset: number): string {
    const { cursor } = this;
    let subscript = cursor.acceptScript("_", (script) => textOf(script));
    if (cursor.sees("(", "[") && INDEX_LETTERS.includes(textOf(cursor.group(0).inside))) {
      subscript = cursor.peek(1).text;
      cursor.position += cursor.group(0).end;
    }
    this.stepSubscript ??= subscript;
    if (subscript && subscript !== this.stepSubscript)
      cursor.decline("the step varies; write the other steps as r h", offset);
    return "h";
  }

  /** Mathematica's Subscript[y, n + 1]. */
  private subscripted(marks: Marks): string {
    const letter = this.letter(marks);
    this.readMarks(marks, letter);
    if (!this.cursor.accept(",")) this.cursor.unexpected("a comma");
    marks.subscript = this.parser.sum();
    return letter;
  }

  /** A letter inside its accents and braces; the subscript may be inside too, as in \overline{y_n}. */
  private letter(marks: Marks): string {
    const { cursor } = this;
    if (cursor.sees("{")) {
      return cursor.bracketed(() => {
        const letter = this.letter(marks);
        this.readMarks(marks, letter);
        return letter;
      });
    }
    if (cursor.peek().kind === "name") return cursor.take().text;
    if (cursor.peek().kind !== "accent") cursor.unexpected("a letter");
    const accent = cursor.take().text;
    if (accent in DOTS) marks.primes += DOTS[accent];
    else marks.tag += accent;
    return cursor.nested(() => this.letter(marks));
  }

  private readMarks(marks: Marks, letter: string): void {
    const { cursor } = this;
    for (;;) {
      if (cursor.accept("'")) marks.primes++;
      else if (cursor.sees("_")) this.readPoint(marks);
      else if (!(cursor.sees("^") ? this.readSuperscript(marks) : this.readOwnTag(marks, letter))) return;
    }
  }

  /** A subscript, or a superscript in its place. */
  private readPoint(marks: Marks): void {
    const { cursor } = this;
    if (marks.subscript || cursor.group(1).inside.some((token) => isSymbol(token, ",")))
      cursor.decline(TWO_INDICES);
    cursor.take();
    marks.subscript = this.parser.argument();
  }

  /** False for a power. */
  private readSuperscript(marks: Marks): boolean {
    const { cursor } = this;
    const { inside, end } = cursor.group(1);
    // y^{(n+1)} with nothing after it is at n + 1; y^{(k)}_n is an iterate, and y^{(k)}(x) a derivative.
    const hasSubscript = marks.subscript !== undefined || isSymbol(cursor.peek(end), "_");
    const isAlone = !hasSubscript && !isSymbol(cursor.peek(end), "(");
    const isBraced = !isSymbol(cursor.peek(1), "(", "[");
    if (((isBraced || isAlone) && isIndex(inside)) || (isAlone && isIndex(inBrackets(inside, "(") ?? []))) {
      this.readPoint(marks);
      return true;
    }
    const derivative = cursor.acceptScript("^", derivativeIn);
    marks.primes += derivative ?? 0;
    marks.isNumbered ||= derivative !== undefined && !isSymbol(inside[0], "'");
    const tag = derivative ? "" : cursor.acceptScript("^", (script) => tagIn(script, hasSubscript));
    if (tag === undefined && isSymbol(cursor.peek(end), "_"))
      cursor.decline("a formula is linear, but this is a power of a term");
    marks.tag += tag ?? "";
    return tag !== undefined;
  }

  /** The [a] of y[a](1), as a scheme file writes a stage. */
  private readOwnTag(marks: Marks, letter: string): boolean {
    const { cursor } = this;
    if (!cursor.sees("[") || marks.subscript || !isTermLetter(letter)) return false;
    const { inside, end } = cursor.group(0);
    if (isIndex(inside) || !/^\w+$/.test(textOf(inside)) || !isSymbol(cursor.peek(end), "(")) return false;
    marks.tag += textOf(inside);
    cursor.position += end;
    return true;
  }

  /** The arguments in the bracket that follows; undefined if it is a factor, as in gamma (2 - gamma). */
  private arguments(letter: string, { subscript }: Marks, isCode: boolean): Syntax[] | undefined {
    const { cursor } = this;
    const start = cursor.position;
    if (!cursor.sees("(", "[") || this.factors.has(start)) return undefined;
    const outer = this.inArguments;
    this.inArguments = true;
    const items = cursor.bracketed(() => {
      const list = [this.parser.sum()];
      while (cursor.accept(",")) list.push(this.parser.sum());
      return list;
    });
    this.inArguments = outer;
    if (items.length > 1 || (!subscript && (isCode || this.takes(letter, items[0])))) return items;
    this.factors.add(start);
    cursor.position = start;
    return undefined;
  }

  /** Whether a letter is a function of the one thing in its bracket: u(n + 1), a(t_n) or l(0). */
  private takes(letter: string, item: Syntax): boolean {
    if (FUNCTIONS.includes(letter)) return true;
    const [term, other] = termsIn([item]);
    if (term) return !other && (isAbscissaLetter(term.letter) || (letter === "l" && item === term));
    const names = namesIn([item]);
    const isVariable = (name: string): boolean => names.has(name) && !this.declared.includes(name);
    if (names.has(letter)) return false;
    return [...INDEX_LETTERS, ...ABSCISSAS].some(isVariable) || (isTermLetter(letter) && names.size === 0);
  }
}
