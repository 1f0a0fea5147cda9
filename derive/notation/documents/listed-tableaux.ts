// A tableau that is given entry by entry: a_{21} = 1/5 in a paper, or a21, A(2,1), A[1,0] or A[1][0] in a program.
import type { Source } from "../definition.ts";
import { splitAt, withoutSpacing } from "./cells.ts";
import type { Piece } from "./piece.ts";
import { type Rewritten, replacedAll, sliced } from "./rewrite.ts";

const PAIR = String.raw`(?<letter>[aA])(?:_?\{?(?<row>\d)(?<column>\d)\}?|(?:_\{|[[(])(?<i>\d\d?)(?:, ?|\]\[)(?<j>\d\d?)[\]})])`;
const SINGLE = String.raw`(?<name>\\hat ?\{?b\}?|b_?(?:hat|tilde)|[bcd])(?:_?\{?|[[(])(?<at>\d\d?)[\]})]?`;
const LEFT = new RegExp(String.raw`(?<![A-Za-z_\d\\])(?:${PAIR}|${SINGLE})[ \t&]{0,9}:?=(?!=)`, "g");
/** What ends a value. An aligned display breaks a long one before a sign. */
const END = /[,;:$&=]|\n(?![ \t]{0,40}[-+*/])|\\\\|\\(?:q?quad|end|\])|\.(?!\d)/y;
const BREAK = /\\\\\s{0,9}&\\quad/g;
/** Characters between two entries of one tableau. */
const MAX_GAP = 400;
const MAX_VALUE = 3000;
const GUESS = "the entries that are not listed are zero";

interface Entry {
  readonly role: "A" | "b" | "c" | "embedded";
  readonly row: number;
  readonly column: number;
  readonly value: Rewritten;
  readonly start: number;
  readonly end: number;
}

function entriesIn(whole: Rewritten): Entry[] {
  const lefts = [...whole.text.matchAll(LEFT)];
  const entries: Entry[] = [];
  // From the end, so that each name in b_1 = b_4 = 1/6 takes the last value.
  for (const { 0: left, index, groups = {} } of lefts.toReversed()) {
    const { letter, row, column, i, j, name, at } = groups;
    const [from, next] = [index + left.length, entries.at(-1)];
    const rest = sliced(whole, from, Math.min(next?.start ?? Infinity, from + MAX_VALUE));
    const [own] = splitAt(
      replacedAll(rest, BREAK, () => " "),
      END,
    );
    const isChained = next && /^\s*(?:\w+->)?$/.test(rest.text);
    entries.push({
      role: letter ? "A" : name === "b" || name === "c" ? name : "embedded",
      row: letter ? Number(row ?? i) : 0,
      column: Number(column ?? j ?? at),
      value: isChained ? next.value : withoutSpacing(own),
      start: index,
      end: from + own.text.length,
    });
  }
  return entries.reverse();
}

/** Runs of entries that stand together. Where one comes again, another tableau began at the widest gap between the two. */
function groupsOf(entries: readonly Entry[]): Entry[][] {
  const gapAt = (k: number): number => entries[k].start - entries[k - 1].end;
  const starts = [0];
  const seen = new Map<string, number>();
  entries.forEach(({ role, row, column }, k) => {
    const key = `${role} ${row} ${column}`;
    const earlier = seen.get(key) ?? -1;
    seen.set(key, k);
    if (k > 0 && gapAt(k) > MAX_GAP) starts.push(k);
    if (earlier < starts[starts.length - 1]) return;
    let widest = k;
    for (let at = k - 1; at > earlier; at--) if (gapAt(at) > gapAt(widest)) widest = at;
    starts.push(widest);
  });
  return starts.map((start, i) => entries.slice(start, starts[i + 1]));
}

export function listedTableaux(source: Source, whole: Rewritten, mode: "math" | "code"): Piece[] {
  return groupsOf(entriesIn(whole)).flatMap((group): Piece[] => {
    const of = (role: Entry["role"]): Entry[] => group.filter((entry) => entry.role === role);
    const first = Math.min(1, ...group.map(({ column }) => column));
    const stages = Math.max(...group.flatMap(({ row, column }) => [row, column])) + 1 - first;
    // With fewer, it is a step in a derivation. Each stage after the first needs a row.
    const rows = new Set(of("A").flatMap(({ row }) => (row > first ? row : [])));
    if (of("b").length === 0 || stages < 2 || rows.size < stages - 1) return [];
    const places = Array.from({ length: stages }, (_, k) => k + first);
    const rowOf = (role: Entry["role"], row = 0): Rewritten[] =>
      places.map(
        (column) =>
          of(role).find((one) => one.row === row && one.column === column)?.value ?? sliced(whole, 0, 0),
      );
    const weights = (["b", "embedded"] as const).flatMap((role) =>
      of(role).length > 0 ? { rows: [rowOf(role)] } : [],
    );
    const text = sliced(whole, group[0].start, group[group.length - 1].end);
    const [A, c] = [{ rows: places.map((row) => rowOf("A", row)) }, { rows: [rowOf("c")] }];
    return [
      {
        kind: "tableau",
        source,
        text,
        mode,
        A,
        weights,
        c,
        isRuled: false,
        isLikely: stages > 2,
        guesses: [GUESS],
      },
    ];
  });
}
