import { InputError } from "../../errors.ts";
import type { Source } from "../definition.ts";
import { NotAFormula, placeAt } from "./syntax.ts";
import { CLOSERS, isSymbol, type Token } from "./token.ts";

const MAX_DEPTH = 60;

/** A position in the tokens of one statement. */
export class Cursor {
  private position = 0;
  private depth = 0;
  private readonly end: Token;

  constructor(
    private readonly tokens: readonly Token[],
    private readonly source: Source,
  ) {
    this.end = { kind: "stop", text: "", offset: tokens.at(-1)?.offset ?? 0, spaced: true };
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

  /** Takes the next tokens if their texts, joined by spaces, match the pattern from its start. */
  acceptPattern(pattern: RegExp): RegExpExecArray | null {
    const texts = this.tokens.slice(this.position, this.position + 12).map((token) => token.text);
    const match = pattern.exec(`${texts.join(" ")} `);
    if (match) this.position += match[0].trimEnd().split(" ").length;
    return match;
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
