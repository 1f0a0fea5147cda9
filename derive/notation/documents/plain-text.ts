// Text from a PDF has lost the lines of its fractions and the height of its subscripts: yn+1 = yn + h \n 2 (…).
import type { Source } from "../definition.ts";
import { fractionsAroundLines, scatteredFormulas } from "./pdf-layout.ts";
import type { Passage, Restoration } from "./piece.ts";
import { type Rewritten, replaced, replacedAll } from "./rewrite.ts";

const VALUE = "(?<![A-Za-z]{2})[yuwxfglYUF]";
const FLATTENED = /(?<![A-Za-z\\])[yuwxYU]'{0,9} ?[nijk](?:[-+] ?| [-+])\d/;
const STEP = String.raw`(?:h(?:\^\d)?|\\Delta  ?t(?:\^\d)?)`;
/** A line that goes on with a formula, since it has two values but no = and no word. */
const TERMS = String.raw`(?=(?:[^\n]{0,99}?[yuwxfgYU]'{0,9}[nijk]){2})(?![^\n]{0,200}[a-z]{4})[^-+=\n][^=\n]{0,200}`;

const STACKED: Restoration = { kind: "rule", note: "numbers on two successive lines make a fraction" };
const LONG_FRACTION: Restoration = {
  kind: "guess",
  note: "a line with a number below it is the top of a fraction",
};
const SUBSCRIPT: Restoration = {
  kind: "guess",
  note: "a number below a subscript is the bottom of its fraction",
};
const BRACKET: Restoration = { kind: "guess", note: "a large bracket that the PDF's text lacks is put back" };
const AROUND: Restoration = { kind: "guess", note: "the lines above and below hold the formula's fractions" };
const SCATTERED: Restoration = {
  kind: "lost",
  note: "the line above or below holds parts of this formula's fractions; type them with /, or copy with pdftotext -raw",
};

type Rule = readonly [pattern: RegExp, spell: (match: RegExpExecArray) => string, restoration?: Restoration];
const rule = (pattern: string, spell: Rule[1], restoration?: Restoration): Rule => [
  new RegExp(pattern, "g"),
  spell,
  restoration,
];

/** What stands on a letter. In TeX's old fonts a prime is the character 0. */
const MARK_RULES: readonly Rule[] = [
  rule(
    String.raw`(?<![A-Za-z\\])([yuwxftYU]) ([nijk])(?=(?: ?[-+]\d| ?[-+=,)]))`,
    ([, letter, index]) => letter + index,
  ),
  rule(String.raw`(?<=(?:${VALUE}|\bt)[nijk]) (?=[-+]\d{1,2}(?: ?[-+=,)]))`, () => ""),
  rule(String.raw`(?<=${VALUE})(0{1,4}|'{1,4})\n(?=[nijk](?![a-z]{2}))`, ([, primes]) =>
    "'".repeat(primes.length),
  ),
  rule(
    String.raw`(?<=${VALUE})\n?(\(\w{1,3}\)|\*)\n([nijk](?:[-+]\d{1,2})?)`,
    ([, mark, point]) => `^{${mark}}_{${point}}`,
  ),
  rule(String.raw`(?<=${VALUE})([nijk](?:[-+]\d{1,2})?)('{1,9})`, ([, point, primes]) => primes + point),
  rule(
    String.raw`(?<=${VALUE}'{0,9}[nijk])([-+]) (?:(\d{1,9})\n(\d{1,9})|21|12)(?!\d)`,
    ([, sign, top, bottom]) => (top ? `${sign}${top}/${bottom}` : `${sign}1/2`),
  ),
  rule(`(?<=${VALUE}'{0,9}[nijk])(?=h)`, () => " "),
  rule(String.raw`(?<=(?<![A-Za-z])h|\\Delta t)([2-9])(?!\d)`, ([, power]) => `^${power}`),
  rule(String.raw`\bO (${STEP})\n?\x01?`, ([, power]) => `O(${power})`),
];

/** As pdftotext -raw has them. \Big[ and \Big] come out as h and i, and \big( as nothing. */
const FRACTION_RULES: readonly Rule[] = [
  rule(String.raw`(?<=\n)h(?=\n(?!\d{1,60}\s)(?:(?!h\n)[^=\n]{1,200}\n){1,20}?i\n)`, () => "["),
  rule(String.raw`(?<=\n)i(?=\n)`, () => "]"),
  rule(
    String.raw`(?=[1-9h\\])(?<=[-+=([]\s{0,9})(?<!\b[a-z] ?= ?|[nijk][-+])(\d{1,60}${STEP}?|${STEP}) ?\n(\d{1,60})(?: ?\n|(?= ))`,
    ([, top, bottom]) => `\\frac{${top}}{${bottom}} `,
    STACKED,
  ),
  rule(
    String.raw`(?<=\n)(${TERMS})\n(\d{1,9}${STEP}?|${STEP})(?=\n[-+=.,])`,
    ([, top, bottom]) => `\\frac{${top}}{${bottom}}`,
    LONG_FRACTION,
  ),
  rule(
    String.raw`(?<=${VALUE}'{0,9}[nijk][-+]\d)\n(\d)(?=\n[-+=)\].,])`,
    ([, bottom]) => `/${bottom}`,
    SUBSCRIPT,
  ),
  rule(
    String.raw`(?<=\\frac\{[^{}]{1,60}\}\{\d{1,60}\} )((?:(?!\\frac)[^=\x01]){1,400})\x01`,
    ([, inside]) => `(${inside})`,
    BRACKET,
  ),
];

/** A passage of prose or bare equations, with what a PDF has lost put back as far as that can be done. */
export function textPassage(source: Source, original: Rewritten): Passage {
  if (!FLATTENED.test(original.text)) return { kind: "text", source, text: original };
  const restorations = new Map<number, Restoration>();
  const applied = (text: Rewritten, [pattern, spell, restoration]: Rule): Rewritten =>
    replacedAll(text, pattern, (match) => {
      if (restoration) restorations.set(text.originalOffset(match.index), restoration);
      return spell(match);
    });
  const marked = MARK_RULES.reduce(applied, original);
  const moves = fractionsAroundLines(marked.text);
  for (const { start, text } of moves) if (text) restorations.set(marked.originalOffset(start), AROUND);
  const text = FRACTION_RULES.reduce(applied, replaced(marked, moves));
  for (const at of scatteredFormulas(text.text)) restorations.set(text.originalOffset(at), SCATTERED);
  return { kind: "text", source, text, restorations };
}
