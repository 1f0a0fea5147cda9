import type { Cursor } from "./cursor.ts";
import { hasTerm, namesIn, type Syntax, substituted, termsIn } from "./syntax.ts";
import { ABSCISSAS, INDEX_LETTERS, isTermLetter } from "./token.ts";

const COMBINATION = "f is taken at a combination of values; give that stage a name and a formula";

/** x and t, and what programs call their grid. */
export function isAbscissaLetter(letter: string): boolean {
  return /^(?:[xtXT]\d?|[xt]s|tt|times?|t_\w+)$/.test(letter);
}

/** x_n + h/2 is the point n + 1/2. */
function asPoint(item: Syntax, isOnly: boolean, cursor: Cursor): Syntax {
  const terms = termsIn([item]);
  // Alone, (x_n + x_{n+1})/2 is a mean of the solution's values.
  const isMean = isOnly && terms.filter(({ letter }) => letter !== "t").length > 1;
  if (isMean || terms.some(({ letter, points }) => !isAbscissaLetter(letter) || points.length !== 1))
    cursor.decline(COMBINATION, item.offset);
  return substituted(item, (node) => (node.kind === "term" ? node.points[0] : undefined));
}

/**
 * The points that a function's arguments stand at, as in (n + 1), (x_n + h) or (x_{n+1}, y_{n+1}). f at a barred y is
 * a barred f, and f at a program's variable is a stage with that name.
 */
export function pointsOf(items: readonly Syntax[], cursor: Cursor): { points: Syntax[]; tag: string } {
  const hasValue = items.some(hasTerm);
  const isIdle = (item: Syntax): boolean =>
    item.kind === "name"
      ? hasValue || (items.length > 1 && ![...INDEX_LETTERS, ...ABSCISSAS].includes(item.text))
      : hasValue && !hasTerm(item) && namesIn([item]).size === 0;
  const idle = items.filter(isIdle).flatMap((item) => (item.kind === "name" ? [item.text] : []));
  if (idle.includes("h"))
    cursor.decline("a function of h is an increment function, not the right-hand side", items[0].offset);
  const values = items.filter((item) => item.kind === "term");
  const hasSolution = values.some(({ letter }) => letter === "x" || !isAbscissaLetter(letter));
  const variable = hasSolution ? undefined : idle.find((name) => !isTermLetter(name) && name !== "t");
  return {
    points: items
      .filter((item) => !isIdle(item))
      .flatMap((item) => (item.kind === "term" ? item.points : [asPoint(item, items.length === 1, cursor)])),
    tag: values.find(({ tag }) => tag)?.tag ?? variable?.replace(/_/g, "") ?? "",
  };
}
