/** A text that was respelt, with the offset in the original of each of its characters. */
export interface Rewritten {
  readonly text: string;
  originalOffset(offset: number): number;
}

export interface Replacement {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

export function unchanged(text: string): Rewritten {
  return { text, originalOffset: (offset) => offset };
}

export function sliced(whole: Rewritten, start: number, end?: number): Rewritten {
  return { text: whole.text.slice(start, end), originalOffset: (at) => whole.originalOffset(start + at) };
}

/** The replacements come in order and do not overlap. Each is placed where the text that it replaces began. */
export function replaced(before: Rewritten, replacements: Iterable<Replacement>): Rewritten {
  const made: (Replacement & { readonly at: number })[] = [];
  let text = "";
  for (const replacement of replacements) {
    text += before.text.slice(made.at(-1)?.end ?? 0, replacement.start);
    made.push({ ...replacement, at: text.length });
    text += replacement.text;
  }
  if (made.length === 0) return before;
  const offsetBefore = (offset: number): number => {
    let [low, high] = [-1, made.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (made[middle].at <= offset) low = middle;
      else high = middle;
    }
    if (low < 0) return offset;
    const past = offset - made[low].at - made[low].text.length;
    return past < 0 ? made[low].start : made[low].end + past;
  };
  return {
    text: text + before.text.slice(made[made.length - 1].end),
    originalOffset: (offset) => before.originalOffset(offsetBefore(offset)),
  };
}

/** A match for which `spell` gives undefined stays as it is. */
export function replacedAll(
  before: Rewritten,
  pattern: RegExp,
  spell: (match: RegExpExecArray) => string | undefined,
): Rewritten {
  const replacements: Replacement[] = [];
  for (const match of before.text.matchAll(pattern)) {
    const text = spell(match);
    if (text !== undefined)
      replacements.push({ start: match.index, end: match.index + match[0].length, text });
  }
  return replaced(before, replacements);
}
