import { distance } from "fastest-levenshtein";

const LONGEST_NAME = 60;

/** Levenshtein's distance, but with two letters that have changed places as one edit. */
function editsBetween(a: string, b: string): number {
  const edits = distance(a, b);
  return edits === 2 && [...a].sort().join("") === [...b].sort().join("") ? 1 : edits;
}

/** The known word that `word` is most likely a slip for: one that differs in case, or by an edit or two. */
export function nearest(word: string, known: Iterable<string>): string | undefined {
  const typed = word.slice(0, LONGEST_NAME).toLowerCase();
  let [best, least]: [string | undefined, number] = [undefined, Math.min(3, Math.max(1, typed.length - 1))];
  for (const other of known) {
    const edits = editsBetween(typed, other.toLowerCase());
    if (edits < least) [best, least] = [other, edits];
  }
  return best;
}

/** "Did you mean …?" for the nearest known name, or else the list of them. */
export function suggest(name: string, known: readonly string[]): string {
  if (known.length === 0) return "There are none.";
  const best = nearest(name, known);
  return best === undefined ? `Choose from: ${known.join(", ")}.` : `Did you mean ${best}?`;
}
