/** As many parts to a line as fit in the width. The first line starts with `first`, and each other with `indent`. */
export function fill(parts: readonly string[], width: number, first = "", indent = first): string[] {
  const lines: string[] = [];
  for (const part of parts) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + part.length < width) lines[last] += ` ${part}`;
    else lines.push((last < 0 ? first : indent) + part);
  }
  return lines;
}
