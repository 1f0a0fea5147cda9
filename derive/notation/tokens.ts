import { LimitError, type Place } from "../errors.ts";
import type { Source } from "./definition.ts";

export interface Token {
  readonly kind: "number" | "name" | "symbol" | "end";
  readonly text: string;
  readonly offset: number;
}

const MAX_CHARACTERS = 200_000;

/** Each stands for what a word processor or a PDF puts in place of the plain symbol. */
const LOOKALIKES: Record<string, string> = {
  "\u2212": "-",
  "\u2010": "-",
  "\u2011": "-",
  "\u2012": "-",
  "\u2013": "-",
  "\u2014": "-",
  "\u00d7": "*",
  "\u00b7": "*",
  "\u22c5": "*",
  "\u2217": "*",
  "\u2044": "/",
  "\u2215": "/",
  "\u00f7": "/",
  "\u2032": "'",
  "\u2019": "'",
  "\u00b4": "'",
  "\u2033": "''",
  "\u2034": "'''",
  "\u2026": "..",
  "...": "..",
  "**": "^",
  ";": ",",
};

const PATTERN =
  /(?<space>[\s\u200b\ufeff\u201c\u201d]+)|(?<number>(?:\d+(?:\.(?!\.)\d*)?|\.\d+)(?:[eE][+\-\u2212]?\d+)?)|(?<fraction>[\u00bc-\u00be\u2150-\u215e])|(?<name>[\p{L}_][\p{L}\d_]*)|(?<symbol>\.\.\.?|\*\*|.)/suy;

export function isName(text: string): boolean {
  return /^[\p{L}_][\p{L}\d_]*$/u.test(text);
}

export function placeIn({ text, place }: Source, offset: number): Place {
  return { ...place, text, offset };
}

export function tokenize(source: Source): Token[] {
  const { text } = source;
  if (text.length > MAX_CHARACTERS) {
    throw new LimitError(`the text is too long; the limit is ${MAX_CHARACTERS} characters`, source.place);
  }
  const tokens: Token[] = [];
  for (let offset = 0; offset < text.length; offset = PATTERN.lastIndex) {
    PATTERN.lastIndex = offset;
    const { number, fraction, name, symbol } = PATTERN.exec(text)?.groups ?? {};
    const push = (kind: Token["kind"], value: string): number => tokens.push({ kind, text: value, offset });
    if (number) push("number", number.replace("\u2212", "-"));
    else if (name) push("name", name);
    else if (fraction) {
      const [top, bottom] = fraction.normalize("NFKC").split("\u2044");
      push("number", top);
      push("symbol", "/");
      push("number", bottom);
    } else if (symbol) {
      const plain = LOOKALIKES[symbol] ?? symbol;
      for (const part of plain.startsWith("'") ? [...plain] : [plain]) push("symbol", part);
    }
  }
  tokens.push({ kind: "end", text: "", offset: text.length });
  return tokens;
}
