// What can be told of a statement from its tokens, without parsing it: the values in it, such as y_n or f(t_n, y_n).
import {
  ABSCISSAS,
  hasEquals,
  INDEX_LETTERS,
  isSymbol,
  isTermLetter,
  outermost,
  partnersIn,
  type Token,
} from "./token.ts";

export interface Value {
  readonly letter: string;
  readonly isDerivative: boolean;
  /** Its subscript or first argument, without brackets and without the x of x_n. */
  readonly point: readonly Token[];
}

const FUNCTIONS = ["y", "f", "g", "F"];
const DERIVATIVES = ["f", "g", "l", "gamma", "F", "G"];
/** With a number for their subscript, only these and y, f and their like are values. */
const NUMBERED = ["Y", "U", "F", "k", "K"];
/** Enough of a point to tell it from another. */
const POINT_LENGTH = 12;

const isIndex = (token: Token | undefined): boolean =>
  token?.kind === "name" && INDEX_LETTERS.includes(token.text);
const isAbscissa = (token: Token | undefined): boolean =>
  token?.kind === "name" && ABSCISSAS.includes(token.text);

/** Whether a point holds an index, or is any letter plus something. */
function isIndexed(point: readonly Token[]): boolean {
  return point.some(isIndex) || (point[0]?.kind === "name" && isSymbol(point[1], "+", "-"));
}

function pointIn(tokens: readonly Token[], start: number, end: number): Token[] {
  const all = tokens.slice(start, Math.min(end, start + POINT_LENGTH));
  const comma = all.findIndex((token) => isSymbol(token, ","));
  const point = all
    .slice(0, comma < 0 ? undefined : comma)
    .filter((token) => !isSymbol(token, "{", "}", "(", ")", "[", "]", "_", "^"));
  return point[0]?.kind === "name" && point.length > 1 && !isSymbol(point[1], "+", "-")
    ? point.slice(1)
    : point;
}

/** The letter at `at` with all that is written on it, and where that ends. */
function markedLetter(
  tokens: readonly Token[],
  at: number,
  endOf: (start: number) => number,
): { value: Value; end: number } {
  const isMathematica = tokens[at].text === "Subscript" && isSymbol(tokens[at + 1], "[");
  const letter = tokens[isMathematica ? at + 2 : at]?.text;
  let isDerivative =
    DERIVATIVES.includes(letter) || [1, 2].some((back) => tokens[at - back]?.text.endsWith("dot"));
  let point: Token[] = [];
  let end = at + 1;
  for (
    ;
    isSymbol(tokens[end], "'", "}", "_", "^");
    end = isSymbol(tokens[end], "_", "^") ? endOf(end + 1) : end + 1
  ) {
    const script = pointIn(tokens, end + 1, endOf(end + 1));
    if (isSymbol(tokens[end], "_")) point = script;
    else if (isSymbol(tokens[end], "'") || isSymbol(script[0], "'")) isDerivative = true;
    else if (
      isSymbol(tokens[end], "^") &&
      point.length === 0 &&
      (isIndexed(script) || script[0]?.text === "t")
    )
      point = script;
  }
  const next: Token | undefined = tokens[end];
  if (isMathematica)
    return { value: { letter, isDerivative, point: pointIn(tokens, at + 4, endOf(end)) }, end: endOf(end) };
  if (point.length === 0 && isSymbol(next, "(", "[")) {
    const argument = pointIn(tokens, end + 1, endOf(end) - 1);
    const [first] = tokens.slice(end + 1, end + 2);
    const isPoint =
      (FUNCTIONS.includes(letter) && end === at + 1) ||
      ((isIndex(first) || isAbscissa(first)) && first.text !== letter && !isSymbol(tokens[end + 2], "(")) ||
      (first?.kind === "number" && (isIndex(tokens[end + 3]) || endOf(end) === end + 3)) ||
      (isAbscissa(first) && isIndex(tokens[end + 3]));
    if (isPoint) return { value: { letter, isDerivative, point: argument }, end: endOf(end) };
  }
  if (point.length === 0 && next?.kind === "number" && !next.spaced && end === at + 1) point = [next];
  return { value: { letter, isDerivative, point }, end };
}

/** The values that are not arguments of others. */
export function valuesIn(tokens: readonly Token[]): Value[] {
  const partners = partnersIn(tokens);
  const endOf = (start: number): number => (partners.get(start) ?? start) + 1;
  const values: Value[] = [];
  for (let at = 0; at < tokens.length; ) {
    if (tokens[at].kind !== "name") {
      at++;
      continue;
    }
    const { value, end } = markedLetter(tokens, at, endOf);
    const { letter, point } = value;
    const isValue =
      isIndexed(point) ||
      (point.length > 0 && (isTermLetter(letter) || NUMBERED.includes(letter))) ||
      point[0]?.text === "t";
    if (isValue && letter !== "h" && letter !== "t") values.push(value);
    at = letter === "h" ? at + 1 : end;
  }
  return values;
}

/**
 * Whether a statement has to be accounted for: it has two values, and one is at a point of the grid. That leaves out
 * y'(t) = f(t, y(t)), and one value under two names, as in f_n = f(x_n, y_n).
 */
export function isCandidate(tokens: readonly Token[]): boolean {
  const values = valuesIn(tokens);
  if (values.length < 2) return false;
  const isOnGrid = ({ point }: Value): boolean =>
    isIndexed(point) || point.some(({ kind }) => kind === "number");
  const [first, second] = values.map(({ point }) => point.map(({ text }) => text).join(""));
  const isNotation = values.length === 2 && first === second && outermost(tokens, "+", "-").length === 0;
  return values.some(isOnGrid) && !isNotation;
}

/**
 * Whether a candidate that cannot be read is an error. Among bare equations two values of y or f are enough. In a
 * document it takes an equation with a step, two values of one solution, a derivative, and nothing foreign to a formula.
 */
export function looksLikeFormula(tokens: readonly Token[], isDocument: boolean): boolean {
  const values = valuesIn(tokens);
  if (!isDocument) return values.filter(({ letter }) => isTermLetter(letter)).length >= 2;
  const solution = values.filter(({ letter }) => !DERIVATIVES.includes(letter));
  const isCommand = (token: Token, i: number): boolean =>
    token.kind === "unknown" && (!token.text.startsWith("\\") || isSymbol(tokens[i + 1], "{", "("));
  return (
    hasEquals(tokens) &&
    tokens.some(({ text }) => text === "h") &&
    solution.length >= 2 &&
    solution.every(({ letter }) => letter === solution[0].letter) &&
    values.some(({ isDerivative }) => isDerivative) &&
    values.every(({ point }) => isIndexed(point)) &&
    !tokens.some(isCommand)
  );
}
