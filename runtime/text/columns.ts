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
