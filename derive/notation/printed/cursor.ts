import { InputError } from "../../errors.ts";
import type { Source } from "../definition.ts";
import { NotAFormula, placeAt } from "./syntax.ts";
import { CLOSERS, isSymbol, partnersIn, type Token } from "./token.ts";

const MAX_DEPTH = 60;

/** A position in the tokens of one statement. */
export class Cursor {
  position = 0;
  private depth = 0;
  private readonly end: Token;
  private readonly partners: ReadonlyMap<number, number>;

  constructor(
    private readonly tokens: readonly Token[],
    private readonly source: Source,
  ) {
    this.partners = partnersIn(tokens);
    this.end = {
      kind: "stop",
      text: "",
      offset: tokens.at(-1)?.offset ?? 0,
      spaced: true,
      mode: "text",
      written: "",
    };
  }

  peek(ahead = 0): Token {
    return this.tokens[this.position + ahead] ?? this.end;
  }

  take(): Token {
    return this.tokens[this.position++] ?? this.end;
  }

  sees(...symbols: readonly string[]): boolean {
    return isSymbol(this.peek(), ...symbols);
  }

  accept(symbol: string): boolean {
    const found = this.sees(symbol);
    if (found) this.position++;
    return found;
  }

  /** What stands in the bracket that opens `ahead` tokens on, or else that one token; and how far ahead it ends. */
  group(ahead: number): { inside: readonly Token[]; end: number } {
    const start = this.position + ahead;
    const partner = this.partners.get(start);
    return partner === undefined
      ? { inside: [this.peek(ahead)], end: ahead + 1 }
      : { inside: this.tokens.slice(start + 1, partner), end: partner - this.position + 1 };
  }

  /** Takes a ^ or _ and its argument, if `read` makes something of the argument's tokens. */
  acceptScript<R>(mark: "^" | "_", read: (inside: readonly Token[]) => R | undefined): R | undefined {
    if (!this.sees(mark)) return undefined;
    const { inside, end } = this.group(1);
    const isBraced = end === 2 || isSymbol(this.peek(1), "{");
    const result = read(isBraced ? inside : this.tokens.slice(this.position + 1, this.position + end));
    if (result !== undefined) this.position += end;
    return result;
  }

  fail(reason: string, offset: number = this.peek().offset): never {
    throw new InputError(reason, placeAt(this.source, offset));
  }

  decline(reason: string, offset: number = this.peek().offset): never {
    throw new NotAFormula(reason, placeAt(this.source, offset));
  }

  unexpected(wanted: string): never {
    const { kind, text } = this.peek();
    const shown = JSON.stringify(text.slice(0, 30)).replace("\\\\", "\\");
    if (kind === "stop") this.fail(`the formula ends here, but ${wanted} should follow`);
    if (kind === "unknown" && text.startsWith("\\")) {
      this.fail(
        `unknown command ${shown}; paste its \\newcommand too, or write out what the macro stands for`,
      );
    }
    if (this.sees(")", "]", "}", "\\}") && this.depth === 0) this.fail(`this ${text} closes nothing`);
    return this.fail(`expected ${wanted} but found ${shown}`);
  }

  nested<R>(read: () => R): R {
    if (++this.depth > MAX_DEPTH) this.fail(`the nesting is too deep; the limit is ${MAX_DEPTH} levels`);
    const result = read();
    this.depth--;
    return result;
  }

  /** Reads what stands between the next token, an opening bracket, and its partner. */
  bracketed<R>(read: () => R): R {
    const opener = this.take();
    const closer = CLOSERS.get(opener.text) ?? "";
    return this.nested(() => {
      const result = read();
      if (this.accept(closer)) return result;
      if (this.peek().kind === "stop" || this.sees("=", ...CLOSERS.values())) {
        this.fail(`this ${opener.text} is never closed; add a ${closer}`, opener.offset);
      }
      return this.unexpected(`an operator or ${closer}`);
    });
  }

  finish(): void {
    if (this.position < this.tokens.length) this.unexpected("an operator");
  }
}
