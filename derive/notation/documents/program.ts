import type { Source } from "../definition.ts";
import { inAscii } from "./characters.ts";
import { delimitedPieces } from "./delimiters.ts";
import { withoutIdioms } from "./idioms.ts";
import type { Piece } from "./piece.ts";
import { type Rewritten, replacedAll, sliced } from "./rewrite.ts";
import { tableauPieces } from "./tableaux.ts";

/** A docstring, or lines that are all comment. */
const PROSE = /"""[\s\S]*?(?:"""|$)|(?<=^|\n)(?:[ \t]{0,99}[%#](?!\{)[^\n]*\n?){1,1000}/g;
const PROSE_MARKS = /"""|^[ \t]*[%#]+/gm;
/** Prose about a scheme has subscripts or the rule of a tableau, which code that is commented out lacks. */
const SCHEME = /[_^]\{ ?[nijk]|\|[^\n]{0,400}\n[ \t%#]{0,99}[-_]{2}/;
/** A quote after a name or a bracket is a prime. */
const STRING = String.raw`(?<![\w)\]}'"])(?:"[^"\n]{0,500}"|'[^'\n]{0,500}')`;
const COMMENT = String.raw`%\{\s*\n[\s\S]*?(?:%\}|$)|(?:[%#]|(?<!\S)\/\/(?!(?<=\d \/\/) \d))[^\n]*|\(\*(?:(?!\(\*)[\s\S]){0,2000}?\*\)`;
const CONTINUATION = String.raw`(?:\.\.\.[^\n]{0,200}|\\[ \t]{0,99})\n`;
/** The np of np.sqrt, and the self of self.h. */
const QUALIFIER = String.raw`\b[A-Za-z]\w{0,30}\.(?=[A-Za-z])`;
const TRANSPOSE = String.raw`(?<=\))\.?'`;
const UNREAD = new RegExp(`(${STRING})|${COMMENT}|${CONTINUATION}|${QUALIFIER}|${TRANSPOSE}`, "g");

/** The pieces of source code in Maple, MATLAB, Mathematica, Python or their like. */
export function programPieces(source: Source, whole: Rewritten): Piece[] {
  const code = (start: number, end?: number): Piece[] => {
    const text = replacedAll(sliced(whole, start, end), UNREAD, ([, string]) => (string ? ";" : " "));
    const spelt = withoutIdioms(inAscii(text));
    return [...tableauPieces(source, spelt, "code"), { kind: "code", source, text: spelt }];
  };
  const parts: Piece[][] = [];
  let done = 0;
  for (const { 0: prose, index } of whole.text.matchAll(PROSE)) {
    if (!prose.startsWith('"') && !SCHEME.test(prose)) continue;
    const text = inAscii(replacedAll(sliced(whole, index, index + prose.length), PROSE_MARKS, () => ""));
    parts.push(
      code(done, index),
      delimitedPieces(source, text, (between) => between),
    );
    done = index + prose.length;
  }
  return [...parts.flat(), ...code(done)];
}
