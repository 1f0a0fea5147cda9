import type { Source } from "../definition.ts";
import { withoutIdioms } from "./idioms.ts";
import type { Piece } from "./piece.ts";
import { textPassage } from "./plain-text.ts";
import { type Rewritten, sliced } from "./rewrite.ts";
import { tableauPieces } from "./tableaux.ts";

const DISPLAYS = "equation|(?:fl)?align(?:at)?|gather|multline|(?:IEEE)?eqnarray|displaymath|dmath|math";
/** An escaped character, or what opens mathematics. \[Alpha] is Mathematica's. */
const OPENER = new RegExp(
  String.raw`\\begin\{((?:${DISPLAYS})\*?)\}|\\\[(?![A-Z][a-z]{1,9}\])|\\\(|\$\$?|\\[^A-Za-z]`,
  "g",
);
const CLOSERS: Readonly<Record<string, string>> = { $: "$", $$: "$$", "\\[": "\\]", "\\(": "\\)" };

/** The next place of each string, kept so that delimiters without a partner do not each search to the end. */
function finder(text: string): (wanted: string, from: number) => number {
  const next = new Map<string, number>();
  return (wanted, from) => {
    if ((next.get(wanted) ?? -1) < from) {
      const found = text.indexOf(wanted, from);
      next.set(wanted, found < 0 ? Number.POSITIVE_INFINITY : found);
    }
    return next.get(wanted) ?? from;
  };
}

/**
 * Parts a text at $, $$, \[, \( and the environments for equations. A delimiter without a partner stays in the text,
 * where formulas are looked for too. `cleaned` takes the format's own marks out of the text between.
 */
export function delimitedPieces(
  source: Source,
  expanded: Rewritten,
  cleaned: (text: Rewritten) => Rewritten,
): Piece[] {
  const whole = withoutIdioms(expanded);
  const find = finder(whole.text);
  const pieces = tableauPieces(source, whole, "math");
  const opener = new RegExp(OPENER);
  let done = 0;
  const addText = (end: number): void => {
    if (end > done) pieces.push(textPassage(source, cleaned(sliced(whole, done, end))));
  };
  for (let match = opener.exec(whole.text); match; match = opener.exec(whole.text)) {
    const [open, environment] = match;
    const closer = environment ? `\\end{${environment}}` : CLOSERS[open];
    if (!closer) continue;
    const end = find(closer, opener.lastIndex);
    if (end >= (open === "$" ? find("\n\n", opener.lastIndex) : Number.POSITIVE_INFINITY)) continue;
    addText(match.index);
    // An environment's own arguments follow its \begin.
    pieces.push({
      kind: "math",
      source,
      text: sliced(whole, environment ? match.index : opener.lastIndex, end),
    });
    done = end + closer.length;
    opener.lastIndex = done;
  }
  addText(whole.text.length);
  return pieces;
}
