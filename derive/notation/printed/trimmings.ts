// What is written around a formula and is no part of it.
import {
  depthChange,
  indexOfSymbol,
  isSymbol,
  outermost,
  partnersIn,
  SOLUTION_LETTERS,
  type Token,
  textOf,
} from "./token.ts";
import { valuesIn } from "./values.ts";

/** Where the mean value theorem puts a derivative. */
const MEAN_VALUE_POINTS = ["xi", "eta", "zeta", "mu", "z", "c", "theta", "chi", "nu"];
const ERROR_NAMES = ["T", "R", "E", "tau", "TE", "LTE"];

/** `eq1 := …` names an equation in Maple, and `eq1 = … == …` in Mathematica and MATLAB. */
function withoutName(tokens: Token[]): Token[] {
  const [first, second] = outermost(tokens, "=");
  if (!first || second === undefined || valuesIn(tokens.slice(0, first)).length > 0) return tokens;
  const isNamed =
    tokens[first].written === ":=" ||
    tokens[second].written === "==" ||
    /^eq/i.test(textOf(tokens.slice(0, first)));
  return isNamed ? tokens.slice(first + 1) : tokens;
}

/** Drops the brace of a system or a Maple set, which opens before the first formula and closes after the last. */
function withoutOuterBraces(tokens: Token[]): Token[] {
  let depth = 0;
  let depthAtEquals = 0;
  for (const token of tokens) {
    if (isSymbol(token, "=")) depthAtEquals = depth;
    depth += depthChange(token);
  }
  let [start, end] = [0, tokens.length];
  for (; start < depthAtEquals && isSymbol(tokens[start], "{", "\\{", "["); start++) depth--;
  for (; depth < 0 && isSymbol(tokens[end - 1], "}", "\\}", "]"); end--) depth++;
  return tokens.slice(start, end);
}

/** The * of a list, or its dash: nobody solves a formula for minus y. */
function withoutBullet(tokens: Token[]): Token[] {
  const [first, second, ...rest] = tokens;
  if (!second) return tokens;
  if (isSymbol(first, "*")) return [second, ...rest];
  const left = tokens.slice(1, Math.max(indexOfSymbol(tokens, "="), 1));
  const isDash = isSymbol(first, "-") && second.spaced && SOLUTION_LETTERS.includes(second.text);
  return isDash && valuesIn(left).length === 1 && outermost(left, "+", "-").length === 0
    ? [{ ...second, assumption: "the dash before the formula marks a list" }, ...rest]
    : tokens;
}

/** O(h^3), or a macro for it such as \order{h^3}. */
function isOrderSymbol(summand: readonly Token[]): boolean {
  const [name, ...rest] = summand.filter((token) => !isSymbol(token, "{", "}", "(", ")"));
  const isMacro = name?.kind === "unknown" && /^\\(?:[a-z]*O|o[a-z]*$|big)/.test(name.text);
  return (
    (isMacro || name?.text === "O" || name?.text === "o") && rest.length > 0 && valuesIn(rest).length === 0
  );
}

/** A name such as T_{n+1}, or a derivative at a point such as xi that stands nowhere else. */
function isErrorTerm(summand: readonly Token[], before: readonly Token[]): boolean {
  const partners = partnersIn(summand);
  const last = [...partners].find(([, closer]) => closer === summand.length - 1)?.[0] ?? summand.length - 1;
  const isNew = (letter: string): boolean => !before.some(({ text }) => text === letter);
  if (isSymbol(summand[last], "(")) {
    const inside = summand.slice(last + 1, -1);
    const isOneLetter = inside.length === 1 || isSymbol(inside[1], "_");
    return isOneLetter && MEAN_VALUE_POINTS.includes(inside[0].text) && isNew(inside[0].text);
  }
  const name = textOf(isSymbol(summand[last - 1], "_") ? summand.slice(0, last - 1) : summand);
  return (
    ERROR_NAMES.includes(name) && (name.length > 1 ? name !== "tau" || last > 0 : last > 0) && isNew(name)
  );
}

/** An equation without a last summand that is its error, which says nothing about the coefficients. */
export function withoutRemainder(tokens: Token[]): Token[] {
  const last = outermost(tokens, "+", "-").at(-1) ?? -1;
  if (last <= indexOfSymbol(tokens, "=") + 1) return tokens;
  const [[first, ...rest], summand] = [tokens.slice(0, last), tokens.slice(last + 1)];
  if (isOrderSymbol(summand)) return [first, ...rest];
  return isErrorTerm(summand, [first, ...rest])
    ? [{ ...first, assumption: "its remainder term is not checked" }, ...rest]
    : tokens;
}

export function trimmed(tokens: Token[]): Token[] {
  return withoutBullet(withoutOuterBraces(withoutName(tokens)));
}
