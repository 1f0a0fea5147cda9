/** Left-aligned columns, two spaces apart. */
export function columns(rows: readonly (readonly string[])[]): string {
  const widths: number[] = [];
  for (const row of rows) {
    row.forEach((cell, i) => {
      widths[i] = Math.max(widths[i] ?? 0, cell.length);
    });
  }
  const pad = (row: readonly string[]): string => row.map((cell, i) => cell.padEnd(widths[i])).join("  ");
  return rows.map((row) => pad(row).trimEnd()).join("\n");
}

/** The first row is the heading. The cells are Markdown already. */
export function markdownTable(rows: readonly (readonly string[])[]): string {
  const [heading, ...lines] = rows.map((cells) => `| ${cells.join(" | ")} |`);
  return [heading, `|${"---|".repeat(rows[0].length)}`, ...lines].join("\n");
}
