// Parting a text into rows and cells, which keep their places in the file.
import { type Rewritten, replacedAll, sliced } from "./rewrite.ts";

/** A row of an array, and whether a rule stands above it. */
export interface Row {
  readonly cells: readonly Rewritten[];
  readonly isBelowRule: boolean;
}

const RULE =
  /\\(?:hline|hdashline|(?:top|mid|bottom)rule(?:\[[^\]]{0,20}\])?|(?:cline|hhline|cmidrule(?:\(\w{0,2}\))?)\{[^{}]{0,40}\})/g;
/** What a cell may hold that prints nothing. */
const SPACING =
  /\\(?:rule(?:\[[^\]]{0,20}\])?\{[^{}]{0,20}\}\{[^{}]{0,20}\}|(?:noalign|[hv]?phantom|[hv]space\*?)\{(?:[^{}]|\{[^{}]{0,40}\}){0,60}\}|[,;:! ()]|(?:q?quad|[A-Za-z]{0,4}strut|addlinespace|displaystyle)(?![A-Za-z]))|[$~`]|\{\s?\}/g;
const ONE_COLUMN = /\\multicolumn\{1\}\{[^{}]{0,20}\}/g;
const ROW_END = /\\\\\*?(?:\s?\[[-\d. ]{1,9}[a-z]{2}\])?|\\(?:cr|tabularnewline)(?![A-Za-z])/y;
/** As in MATLAB, 1 -2 is two entries, and 1 - 2 is one. */
const SPACE_BETWEEN = /(?<=[^-+*/^\s])(?<!\\[A-Za-z]{1,20})[ \t]+(?=[^-+*/^\s]|[-+]\S)/y;

export function trimmedCell(cell: Rewritten): Rewritten {
  return sliced(cell, cell.text.length - cell.text.trimStart().length, cell.text.trimEnd().length);
}

/** The parts between the matches of a sticky pattern. Those inside any of the brackets do not count. */
export function splitAt(whole: Rewritten, separator: RegExp, openers = "([{", closers = ")]}"): Rewritten[] {
  const { text } = whole;
  const parts: Rewritten[] = [];
  let [depth, start] = [0, 0];
  for (let at = 0; at < text.length; at++) {
    separator.lastIndex = at;
    const match = depth === 0 ? separator.exec(text) : null;
    if (match) {
      parts.push(sliced(whole, start, at));
      start = at + match[0].length;
      at = start - 1;
    } else if (openers.includes(text[at])) depth++;
    else if (closers.includes(text[at])) depth = Math.max(0, depth - 1);
  }
  return [...parts, sliced(whole, start)];
}

export function withoutSpacing(cell: Rewritten): Rewritten {
  const bare = replacedAll(cell, ONE_COLUMN, () => "");
  return trimmedCell(replacedAll(bare, SPACING, () => ""));
}

/** The entries of a row that has only spaces between them. */
export function spacedCells(row: Rewritten): Rewritten[] {
  return splitAt(trimmedCell(row), SPACE_BETWEEN).filter(({ text }) => text !== "");
}

/** The rows of the body of a LaTeX array, without those that are empty. */
export function arrayRows(body: Rewritten): Row[] {
  let isBelowRule = false;
  return splitAt(body, ROW_END, "{", "}").flatMap((line) => {
    const bare = replacedAll(line, RULE, () => "");
    isBelowRule ||= bare !== line;
    const cells = splitAt(bare, /&/y, "{", "}").map(withoutSpacing);
    if (cells.every(({ text }) => text === "")) return [];
    const row = { cells, isBelowRule };
    isBelowRule = false;
    return [row];
  });
}
