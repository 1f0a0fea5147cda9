// A tableau as the matrices A, b and c, in LaTeX or as MATLAB, NumPy, Julia, Maple or Mathematica write them.
import { transpose } from "../../algebra/matrix.ts";
import type { Source } from "../definition.ts";
import { arrayRows, spacedCells, splitAt, trimmedCell } from "./cells.ts";
import type { Cells, Piece } from "./piece.ts";
import { type Rewritten, replaced, replacedAll, sliced } from "./rewrite.ts";

const NAME = String.raw`(?:\\(?<accent>(?:wide)?(?:hat|tilde)|bar) ?)?(?:\{? ?\\(?:mathbf|boldsymbol|bm|vec) ?)?\{?(?<![A-Za-z\\])(?<name>[A-Za-z]\w{0,20})\}{0,2}(?<mark>\^\{?\*\}?)?(?:\^\{?(?:T|\\top)\}?)?`;
/** A wide matrix may come in parts, as A[1:4, 5:8]. */
const PART = String.raw`(?:\[(?<top>\d\d?)\{?:\}?\d\d?, ?(?<left>\d\d?)\{?:\}?\d\d?\])?`;
const FACTOR = String.raw`(?<factor>\\[dt]?frac\{[^{}]{1,40}\}\{[^{}]{1,40}\}|\(?[\d.]{1,40} ?\/ ?[\d.]{1,40}\)?)(?: ?\.?\*)?`;
const WRAPPER = String.raw`(?:@?(?:\w{1,9}\.)?(?:(?:as)?array|[Mm]atrix|Vector(?:\[\w{3,6}\])?|tensor|SMatrix|SVector)(?:\((?:\d{1,3}, ?){0,2}| )\s{0,40})?`;
const OPENER = String.raw`(?:\\left ?[([]\s{0,9})?\\begin\{(?<environment>[a-zB]{0,6}matrix|array)\}(?:(?<=y\})\{[^{}]{0,99}\})?|(?:\\left ?)?(?<bracket>[[{<(])`;
const ASSIGNMENT = new RegExp(
  String.raw`${NAME}${PART}[ \t&]{0,40}(?::=|=|<-)[\s&]{0,40}(?:${FACTOR}\s{0,9})?${WRAPPER}(?:${OPENER})`,
  "g",
);
/** After the closing bracket: the wrapper's end, a transposition, and a divisor. */
const TAIL =
  /(?:\s{0,9}\\right ?[)\]])?(?:(?:\s{0,40},\s{0,40}(?:dtype ?= ?)?[\w.;]{0,20})?\s{0,40}\))?(?<transposed>\.?'|\.T\b|\^\{?(?:T|\\top|\\mathrm\{T\})\}?)?(?<divisor> ?\.?\/ ?[\d.]{0,40}\d)?(?<more>[ \t]{0,9}\.?[-+*/^])?/y;
const ROLES = [
  ["A", /(?<![A-Za-z])[Aa](?![A-Za-z])|^[Aa]mat/],
  ["embedded", /(?<![A-Za-z])(?:[bB]_?(?:hat|star|tilde|bar|emb\w*|err\w*|low|[hsel2])|[deE])(?![A-Za-z\d])/],
  ["b", /(?<![A-Za-z])[bB](?![A-Za-z])|^bvec/],
  ["c", /(?<![A-Za-z])[cC](?![A-Za-z])|^cvec/],
] as const;
/** Characters between two matrices of one tableau. */
const MAX_GAP = 300;
const MAX_LENGTH = 200_000;
const MAX_DEPTH = 3;
const CLOSERS: Readonly<Record<string, string>> = { "[": "]", "{": "}", "<": ">", "(": ")" };

interface Literal extends Cells {
  readonly role: (typeof ROLES)[number][0];
  /** What its name has beside the letter, as the rk4_ of rk4_A. */
  readonly affix: string;
  /** Where its first entry stands in the whole matrix, if it is a part. */
  readonly corner?: readonly [row: number, column: number];
  readonly start: number;
  readonly end: number;
}

function closerOf(text: string, start: number): number {
  const [opener, closer] = [text[start], CLOSERS[text[start]]];
  for (let [at, depth] = [start, 0]; at < Math.min(text.length, start + MAX_LENGTH); at++) {
    if (text[at] === "=") break;
    depth += text[at] === opener ? 1 : text[at] === closer ? -1 : 0;
    if (depth === 0) return at;
  }
  return -1;
}

const filled = (parts: readonly Rewritten[]): Rewritten[] =>
  parts.map(trimmedCell).filter(({ text }) => text);

/** The rows between brackets: lists of lists, rows that end with ; or with their line, or Maple's columns. */
function rowsIn(inside: Rewritten, depth = 0): Rewritten[][] {
  const parts = (separator: RegExp, whole = inside): Rewritten[] =>
    filled(splitAt(whole, separator, "([{<", ")]}>"));
  const isList = ({ text }: Rewritten): boolean =>
    /^[[{<]/.test(text) && closerOf(text, 0) === text.length - 1;
  const within = (list: Rewritten): Rewritten[] =>
    rowsIn(sliced(list, 1, list.text.length - 1), depth + 1).flat();
  const [columns, items] = [parts(/\|/y), parts(/[,;\n]/y)];
  if (depth < MAX_DEPTH && columns.length > 1)
    return columns.every(isList) ? transpose(columns.map(within)) : [columns];
  if (depth < MAX_DEPTH && items.length > 0 && items.every(isList)) return items.map(within);
  return parts(/;|(?<![-+*/,]\s{0,99})\n(?!\s{0,99}(?:,|[-+*/] ))/y).map((row) => {
    const cells = parts(/,/y, row);
    return cells.length > 1 ? cells : cells.flatMap(spacedCells);
  });
}

function literalAt(whole: Rewritten, { 0: head, index, groups = {} }: RegExpExecArray): Literal[] {
  const { name, accent, mark, environment, factor: written } = groups;
  const [letter, pattern] = ROLES.find(([, one]) => one.test(name)) ?? [];
  if (!letter || !pattern) return [];
  const start = index + head.length;
  const closer = environment ? `\\end{${environment}}` : CLOSERS[groups.bracket];
  const end = environment
    ? start + whole.text.slice(start, start + MAX_LENGTH).indexOf(closer)
    : closerOf(whole.text, start - 1);
  if (end < start) return [];
  TAIL.lastIndex = end + closer.length;
  const { transposed, divisor, more } = TAIL.exec(whole.text)?.groups ?? {};
  const body = replacedAll(sliced(whole, start, end), /\.\.\.[ \t]{0,9}\n|\\right ?$/g, () => " ");
  const rows = environment ? arrayRows(body).map(({ cells }) => cells) : rowsIn(body);
  if (more || rows.length === 0 || (written && divisor)) return [];
  const role = letter === "b" && (accent || mark) ? "embedded" : letter;
  const at = written ? index + head.indexOf(written) : TAIL.lastIndex - (divisor?.length ?? 0);
  const factor = written
    ? sliced(whole, at, at + written.length)
    : divisor
      ? replaced(sliced(whole, at, TAIL.lastIndex), [{ start: 0, end: 0, text: "1" }])
      : undefined;
  const shaped = role === "A" ? (transposed ? transpose(rows) : rows) : isColumn(rows) ? [rows.flat()] : rows;
  return [
    {
      role,
      affix: name.replace(pattern, ""),
      rows: shaped,
      corner: groups.top ? [Number(groups.top) - 1, Number(groups.left) - 1] : undefined,
      factor,
      start: index,
      end: TAIL.lastIndex,
    },
  ];
}

const isColumn = (rows: readonly (readonly Rewritten[])[]): boolean =>
  rows.every(({ length }) => length === 1);

/** The matrix with a part that continues its rows, or that starts new ones; undefined for any other. */
function withPart(matrix: Literal | undefined, part: Literal): Literal | undefined {
  if (!matrix?.corner || !part.corner || matrix.role !== part.role || part.factor) return undefined;
  const [top, left] = part.role === "A" ? part.corner : [0, part.corner[0]];
  if (left !== (matrix.rows[top]?.length ?? 0) || top > matrix.rows.length) return undefined;
  const rows = [...matrix.rows];
  for (const [i, row] of part.rows.entries()) rows[top + i] = [...(rows[top + i] ?? []), ...row];
  return { ...matrix, rows, end: part.end };
}

/** Runs of matrices that stand together, in which no role comes twice. */
function groupsOf(literals: readonly Literal[]): Literal[][] {
  const groups: Literal[][] = [];
  for (const literal of literals) {
    const group = groups.at(-1) ?? [];
    const isNear = group.length > 0 && literal.start - group[group.length - 1].end <= MAX_GAP;
    const isNew = group.every(({ role, affix }) => role !== literal.role && affix === literal.affix);
    const joined = withPart(group.at(-1), literal);
    if (joined) group[group.length - 1] = joined;
    else if (isNear && isNew) group.push(literal);
    else groups.push([literal]);
  }
  return groups;
}

export function namedTableaux(source: Source, whole: Rewritten): Piece[] {
  const literals = [...whole.text.matchAll(ASSIGNMENT)].flatMap((match) => literalAt(whole, match));
  return groupsOf(literals).flatMap((group): Piece[] => {
    const [A, embedded, b, c] = ROLES.map(([name]) => group.find(({ role }) => role === name));
    if (!A || !b || b.rows.length > 2 || Math.abs(b.rows[0].length - A.rows.length) > 1) return [];
    const text = sliced(whole, group[0].start, group[group.length - 1].end);
    const weights = [b, ...(embedded ? [embedded] : [])].flatMap(({ rows, factor }) =>
      rows.map((row) => ({ rows: [row], factor })),
    );
    const mode = /\\(?:begin|[dt]?frac)/.test(text.text) ? "math" : "code";
    const isLikely =
      A.rows.length > 1 && (c !== undefined || A.rows[0].every((cell) => Number(cell.text) === 0));
    return [{ kind: "tableau", source, text, mode, A, weights, c, isRuled: false, isLikely, guesses: [] }];
  });
}
