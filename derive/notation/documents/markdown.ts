import type { Source } from "../definition.ts";
import { inAscii } from "./characters.ts";
import { delimitedPieces } from "./delimiters.ts";
import { withoutIdioms } from "./idioms.ts";
import type { Macros } from "./macros.ts";
import type { Piece } from "./piece.ts";
import { programPieces } from "./program.ts";
import { type Rewritten, replacedAll, sliced } from "./rewrite.ts";
import { tableauPieces } from "./tableaux.ts";

const FENCE = /^[ \t]{0,40}(`{3,40}|~{3,40})[ \t]{0,9}\{?\.?([\w-]{0,40})[^`\n]{0,300}$/gm;
const LANGUAGES =
  /^(?:code(?:-cell|-block)?|i?python3?|py|matlab|octave|maple|mathematica|julia|r|c|cpp|fortran|js|ts)$/i;
/** Comments, the marks of quotations, and the options of a directive. */
const UNPRINTED =
  /<!--[\s\S]*?(?:-->|$(?![\s\S]))|^(?: {0,3}>){1,9}|^[ \t]{0,40}:(?:label|name|nowrap|class):.*/gm;
/** What authors escape so that Markdown leaves it to the mathematics. */
const ESCAPED = /\\(_)|&amp;|&nbsp;/g;
/** A converter from HTML escapes every backslash and bracket, which shows in its delimiters. */
const CONVERTED =
  /\\\\\\\[|\\\\\([^\n]{1,500}?\\\\\)|(?<!\S)\\\\\[(?![-\d.]{1,9}[a-z]{2}\])[^$]{1,500}?\\\\\]/;
const ALL_ESCAPED = /\\([\\_*[\]])/g;
/** Emphasis, tags, and a backslash that ends a line. */
const MARKS = /(?<!\S)\*{2,3}(?=\S)|(?<=\S)\*{2,3}(?![\w(-])|<\/?[a-z][^<>\n]{0,2000}>|\\$/gm;

/** The pieces of a Markdown text, or of one cell of a notebook. */
export function markdownPieces(source: Source, original: Rewritten, macros: Macros): Piece[] {
  const printed = replacedAll(original, UNPRINTED, () => "");
  const whole = CONVERTED.test(printed.text)
    ? replacedAll(printed, ALL_ESCAPED, ([, character]) => character)
    : printed;
  const parts: Piece[][] = [];
  const expanded = (text: Rewritten): Rewritten =>
    macros.expanded(
      inAscii(replacedAll(text, ESCAPED, ([all, underscore]) => underscore ?? (all === "&amp;" ? "&" : " "))),
    );
  const prose = (text: Rewritten): Piece[] =>
    delimitedPieces(source, expanded(text), (between) => replacedAll(between, MARKS, () => ";"));
  const fenced = (text: Rewritten, language: string): Piece[] => {
    if (language !== "math") return LANGUAGES.test(language) ? programPieces(source, text) : prose(text);
    const math = withoutIdioms(expanded(text));
    return [...tableauPieces(source, math, "math"), { kind: "math", source, text: math }];
  };
  // Any other fence holds more Markdown, as a directive does, or bare equations.
  let open = { marks: "", language: "" };
  let done = 0;
  for (const { 0: line, 1: marks, 2: language, index } of whole.text.matchAll(FENCE)) {
    if (open.marks && !marks.startsWith(open.marks)) continue;
    parts.push(fenced(sliced(whole, done, index), open.language));
    done = index + line.length;
    const opens = !open.marks && (language === "math" || LANGUAGES.test(language));
    open = opens ? { marks, language } : { marks: "", language: "" };
  }
  parts.push(fenced(sliced(whole, done), open.language));
  return parts.flat();
}
