import type { Source } from "../definition.ts";
import { inAscii } from "./characters.ts";
import { delimitedPieces } from "./delimiters.ts";
import { withoutIdioms } from "./idioms.ts";
import type { Piece } from "./piece.ts";
import { type Rewritten, replacedAll, sliced } from "./rewrite.ts";

const DOCSTRING = /"""([\s\S]*?)(?:"""|$)/g;
/** A quote after a name or a bracket is a prime. */
const STRING = String.raw`(?<![\w)\]}'"])(?:"[^"\n]{0,500}"|'[^'\n]{0,500}')`;
const COMMENT = String.raw`%\{\s*\n[\s\S]*?(?:%\}|$)|(?:[%#]|(?<!\S)\/\/)[^\n]*|\(\*(?:(?!\(\*)[\s\S]){0,2000}?\*\)`;
const CONTINUATION = String.raw`(?:\.\.\.[^\n]{0,200}|\\[ \t]{0,99})\n`;
/** The np of np.sqrt, and the self of self.h. */
const QUALIFIER = String.raw`\b[A-Za-z]\w{0,30}\.(?=[A-Za-z])`;
const UNREAD = new RegExp(`(${STRING})|${COMMENT}|${CONTINUATION}|${QUALIFIER}`, "g");

/** The pieces of source code in Maple, MATLAB, Mathematica, Python or their like. A docstring is prose. */
export function programPieces(source: Source, whole: Rewritten): Piece[] {
  const code = (start: number, end?: number): Piece[] => {
    const text = replacedAll(sliced(whole, start, end), UNREAD, ([, string]) => (string ? ";" : " "));
    return [{ kind: "code", source, text: withoutIdioms(inAscii(text)) }];
  };
  const parts: Piece[][] = [];
  let done = 0;
  for (const { 0: quoted, 1: prose, index } of whole.text.matchAll(DOCSTRING)) {
    const text = inAscii(sliced(whole, index + 3, index + 3 + prose.length));
    parts.push(
      code(done, index),
      delimitedPieces(source, text, (between) => between),
    );
    done = index + quoted.length;
  }
  return [...parts.flat(), ...code(done)];
}
