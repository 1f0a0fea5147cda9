import type { Cursor } from "./cursor.ts";
import { combined, descendants, type Syntax, wholeNumber } from "./syntax.ts";

const MAX_ROWS = 40;

function hasMatrix(syntax: Syntax): boolean {
  return descendants(syntax).some(({ kind }) => kind === "matrix");
}

function isZero(syntax: Syntax): boolean {
  return syntax.kind === "number" && !/[1-9]/.test(syntax.text);
}

function sumOf(items: readonly (readonly [boolean, Syntax])[], offset: number): Syntax {
  const kept = items.filter(([, item]) => !isZero(item));
  return kept.length > 0 ? { kind: "sum", items: kept, offset } : wholeNumber(0, offset);
}

/** The entries of a side such as A Y + h B F. In row i of A Y, entry i comes first, as the subject. */
function entriesOf(syntax: Syntax, cursor: Cursor): Syntax[] {
  const { offset } = syntax;
  if (syntax.kind === "matrix") {
    if (syntax.rows[0].length > 1) cursor.decline("this matrix multiplies no column of terms", offset);
    return syntax.rows.length <= MAX_ROWS
      ? syntax.rows.flat()
      : cursor.fail(`the limit is ${MAX_ROWS} rows`, offset);
  }
  if (syntax.kind === "sum") {
    const columns = syntax.items.map(([, item]) => entriesOf(item, cursor));
    const odd = columns.findIndex((column) => column.length !== columns[0].length);
    if (odd >= 0) cursor.fail("this adds columns of different lengths", syntax.items[odd][1].offset);
    return columns[0].map((_, i) =>
      sumOf(
        syntax.items.map(([negated], j) => [negated, columns[j][i]]),
        offset,
      ),
    );
  }
  const factors = syntax.kind === "product" ? syntax.items : [];
  const scalars = factors.filter(([, item]) => !hasMatrix(item));
  const matrices = factors.filter(([, item]) => hasMatrix(item));
  if (matrices.length === 0 || matrices.length > 2 || matrices.some(([divides]) => divides)) {
    cursor.decline("expected a column, or a matrix times a column, each written out", offset);
  }
  const [[, first], second] = matrices;
  const entries = second ? productOf(first, second[1], cursor) : entriesOf(first, cursor);
  return entries.map((entry) =>
    isZero(entry) ? entry : { kind: "product", items: [...scalars, [false, entry]], offset },
  );
}

function productOf(matrix: Syntax, column: Syntax, cursor: Cursor): Syntax[] {
  if (matrix.kind !== "matrix" || column.kind !== "matrix") {
    return cursor.decline("expected a matrix times a column, each written out", matrix.offset);
  }
  const entries = entriesOf(column, cursor);
  if (matrix.rows[0].length !== entries.length || matrix.rows.length > MAX_ROWS) {
    cursor.fail(
      `a matrix of ${matrix.rows.length} by ${matrix.rows[0].length} cannot multiply these ${entries.length} terms`,
      matrix.offset,
    );
  }
  return matrix.rows.map((row, i) => {
    const order = [...row.keys()]
      .sort((a, b) => Number(b === i) - Number(a === i))
      .filter((j) => !isZero(row[j]));
    const terms = order.map((j) => [false, combined(row[j], "*", entries[j])] as const);
    return sumOf(terms, matrix.offset);
  });
}

/** An equation between columns is one equation for each row; any other is itself. */
export function rowsOf(left: Syntax, right: Syntax, cursor: Cursor): [left: Syntax, right: Syntax][] {
  if (!hasMatrix(left) && !hasMatrix(right)) return [[left, right]];
  const lefts = entriesOf(left, cursor);
  const rights = isZero(right) ? lefts.map(() => right) : entriesOf(right, cursor);
  if (lefts.length !== rights.length)
    cursor.fail(`the left side has ${lefts.length} rows and the right ${rights.length}`, right.offset);
  return lefts.map((entry, i) => [entry, rights[i]]);
}
