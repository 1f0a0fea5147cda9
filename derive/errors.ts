/** Where a piece of input stands: a file or option, and a position in its text. */
export interface Place {
  readonly source: string;
  /** Counted from 1, in the file; absent for a command-line option. */
  readonly line?: number;
  /** The text being read, and the offset in it to point at. */
  readonly text?: string;
  readonly offset?: number;
}

const EXCERPT_RADIUS = 50;

/** A refusal on the derivation side, of one of the three kinds below. The message gives the place, the cause and a way to mend it. */
export class SchemeError extends Error {
  override readonly name: string = "SchemeError";

  constructor(
    readonly reason: string,
    readonly place?: Place,
  ) {
    super(place ? `${describePlace(place)}: ${reason}${excerpt(place)}` : reason);
  }
}

/** The input cannot be read, or asks for something that makes no sense. */
export class InputError extends SchemeError {}

/** The conditions determine no scheme at these points: a fact of the mathematics. */
export class SingularError extends SchemeError {}

/** The work is past a stated limit of size. It says nothing about the scheme. */
export class LimitError extends SchemeError {}

function describePlace({ source, line }: Place): string {
  return line === undefined ? source : `${source}, line ${line}`;
}

function excerpt({ text, offset }: Place): string {
  if (text === undefined || offset === undefined) return "";
  const lineStart = offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1;
  const start = Math.max(lineStart, offset - EXCERPT_RADIUS);
  const shown = text.slice(start, offset + EXCERPT_RADIUS).split("\n")[0];
  return `\n  ${shown.replace(/\p{Cc}/gu, " ")}\n  ${" ".repeat(offset - start)}^`;
}

/** "Did you mean …?" for the nearest known name, or else the list of them. */
export function suggest(name: string, known: readonly string[]): string {
  if (known.length === 0) return "There are none.";
  const typed = name.slice(0, 60).toLowerCase();
  const ranked = known.map((other) => ({ other, distance: editDistance(typed, other.toLowerCase()) }));
  const best = ranked.reduce((a, b) => (b.distance < a.distance ? b : a));
  const isNear = best.distance <= Math.min(2, typed.length - 1);
  return isNear ? `Did you mean ${best.other}?` : `Choose from: ${known.join(", ")}.`;
}

function editDistance(a: string, b: string): number {
  let previous = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(previous[j] + 1, row[j - 1] + 1, previous[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
    }
    previous = row;
  }
  return previous[b.length];
}
