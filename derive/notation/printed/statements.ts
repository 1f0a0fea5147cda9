import { depthChange, hasEquals, isSymbol, partnersIn, type Token } from "./token.ts";
import { trimmed } from "./trimmings.ts";
import { valuesIn } from "./values.ts";

/** The tokens of what may be one equation, and its number in the paper. */
export interface Statement {
  readonly tokens: Token[];
  label?: string;
  /** The words, punctuation and gaps between the statement before it and this one. */
  readonly lead: readonly Token[];
  /** Whether loose terms stand right beside it, which may belong to it. */
  isCut?: boolean;
}

const OPERATORS = ["+", "-", "*", "/", "=", "^"];
const STRENGTH: Partial<Record<Token["kind"], number>> = { gap: 1, label: 1, stop: 2, symbol: 2, word: 3 };

const isOpen = (token?: Token): boolean => isSymbol(token, ...OPERATORS, "(", "[", "{", "\\{", "frac");
const hasValue = (tokens: readonly Token[]): boolean => valuesIn(tokens).length > 0;

function strongest(lead: readonly Token[]): Token | undefined {
  const strength = (token: Token): number => STRENGTH[token.kind] ?? 0;
  return lead.reduce<Token | undefined>(
    (best, one) => (best && strength(best) >= strength(one) ? best : one),
    undefined,
  );
}

/** The places of brackets around whole equations, as in expand(y[n+1] = …) or (n = 0, 1, …). */
function bracketsAroundEquations(tokens: readonly Token[]): Set<number> {
  const partners = partnersIn(tokens);
  const around = new Set<number>();
  const open: number[] = [];
  tokens.forEach((token, i) => {
    if (partners.has(i)) open.push(i);
    else if (partners.get(open.at(-1) ?? -1) === i) open.pop();
    if (!isSymbol(token, "=")) return;
    // The = of a sum's limit is its own.
    for (let depth = open.length - 1; depth >= 0 && !around.has(open[depth]); depth--) {
      if (isSymbol(tokens[open[depth] - 1], "_", "^")) break;
      around.add(open[depth]).add(partners.get(open[depth]) ?? i);
    }
  });
  return around;
}

/** Whether a label stands before its equation, as in "(7) y_{n+1} = …". */
function startsLine(tokens: readonly Token[], i: number): boolean {
  const next: Token | undefined = tokens[i + 1];
  const isFirst = i === 0 || tokens[i - 1].text === "\n" || tokens[i - 1].written === "";
  return isFirst && next !== undefined && next.kind !== "gap" && next.kind !== "stop";
}

/** The runs of tokens with no break in them. A word next to an operator is a name, and a comma may part arguments. */
function splitAtBreaks(tokens: readonly Token[]): Statement[] {
  const around = bracketsAroundEquations(tokens);
  const fragments: Statement[] = [];
  const holdsArguments: boolean[] = [];
  let current: Statement | undefined;
  let lead: Token[] = [];
  tokens.forEach((given, i) => {
    const token: Token = around.has(i) ? { ...given, kind: "stop" } : given;
    const before: Token | undefined = tokens[i - 1];
    if (depthChange(token) > 0) {
      const isFunction = before?.kind === "name" || (before?.kind === "word" && !token.spaced);
      holdsArguments.push(
        isFunction || isSymbol(before, "_", "'", "^") || (isSymbol(before, "}") && token.text === "("),
      );
    } else if (depthChange(token) < 0) holdsArguments.pop();
    else if (token.kind === "stop") holdsArguments.length = 0;
    const isName =
      token.kind === "word" &&
      /^\w+$/.test(token.text) &&
      (isSymbol(before, "+", "*", "/", "=") || isSymbol(tokens[i + 1], "*", "/", "=", "_"));
    // As in y_{\text{new}}.
    const isScript =
      token.kind === "word" && isSymbol(tokens[isSymbol(before, "{") ? i - 2 : i - 1], "_", "^");
    const isBreak = isSymbol(token, ",")
      ? !holdsArguments.at(-1)
      : token.kind !== "symbol" && token.kind in STRENGTH;
    if (token.kind === "label" && isOpen(before)) {
      current?.tokens.push({ ...token, kind: "number", text: token.text.slice(1, -1) });
    } else if (isBreak && !isName && !isScript) {
      lead.push(token);
      const last = fragments.at(-1);
      if (token.kind === "label" && last && !startsLine(tokens, i)) last.label ??= token.text;
      current = undefined;
    } else {
      if (!current) {
        const label = before?.kind === "label" && startsLine(tokens, i - 1) ? before.text : undefined;
        current = { tokens: [], lead, label };
        fragments.push(current);
        lead = [];
      }
      const text = isScript ? token.text.replace(/^\\\w+|\W/g, "") : token.text;
      current.tokens.push(isName || isScript ? { ...token, kind: "name", text } : token);
    }
  });
  return fragments;
}

/** Whether a fragment carries on the statement before it, whose last token is `end`. */
function continues(fragment: Statement, end: Token, isEquation: boolean, next?: Statement): boolean {
  const { tokens, lead } = fragment;
  const [after, beforeNext] = [strongest(lead), strongest(next?.lead ?? [])];
  const startsWithEquals = isSymbol(tokens[0], "=");
  const signed = isSymbol(tokens[0], "+", "-");
  // Between delimiters a new line is only a space, unless it parts two whole equations.
  const isSpace = lead.every(({ text, mode }) => text === "\n" && mode === "math");
  if (isEquation && !startsWithEquals && hasEquals(tokens))
    return (
      after?.kind === "gap" &&
      (isOpen(end) || isSymbol(tokens[0], "+") || (signed && isSpace)) &&
      end.mode === "math"
    );
  const isLeftSide = beforeNext?.kind === "gap" && isSymbol(next?.tokens[0], "=");
  if (
    isEquation &&
    isLeftSide &&
    !isOpen(end) &&
    !hasEquals(tokens) &&
    !(signed && next?.lead.some(({ text }) => text === "\\\\" || text === "\n"))
  )
    return false;
  if (isSpace) return true;
  if (after?.kind !== "gap" && after?.kind !== "label") {
    return (
      isEquation &&
      (signed || (isOpen(end) && after?.text === "$")) &&
      hasValue(tokens) &&
      lead.filter(({ kind }) => kind === "word").length <= 1
    );
  }
  if (isOpen(end) || startsWithEquals || isSymbol(tokens[0], "*", "/", ")", "]", "}")) return true;
  if (signed)
    return (
      (tokens.length === 1 ? end.isFlattened === true || (isEquation && tokens[0].text === "+") : true) &&
      (isEquation || end.kind === "symbol")
    );
  // A factor on a line of its own; a term there starts the left side of the next formula.
  const isFactor = tokens.every((token) => token.kind !== "unknown" && token.kind !== "general");
  if (!isEquation || !isFactor || end.mode === "code") return false;
  if (hasValue(tokens)) {
    const startsSentence =
      beforeNext?.kind === "word" &&
      !next?.lead
        .slice(0, next.lead.indexOf(beforeNext))
        .some(({ kind, text }) => kind !== "word" || text === "\n") &&
      !isSymbol(tokens[0], "(", "[");
    return !startsSentence && !(next && isSymbol(next.tokens[0], "+", "-") && hasEquals(next.tokens));
  }
  if (next?.lead[0]?.kind === "word") return false;
  return tokens[0].text === "h" ? true : isSymbol(tokens[0], "frac", "matrix", "\\}", "(", "[");
}

/** Two statements with only a gap between them, or in mathematics a word, may be one if either lacks an =. */
function markCuts(statements: readonly Statement[]): void {
  statements.forEach((after, i) => {
    const before: Statement | undefined = statements[i - 1];
    const isTight = after.lead.every(({ kind, mode, text }) =>
      kind === "word" ? mode === "math" && !text.startsWith("\\") : kind === "gap" && mode !== "code",
    );
    if (!before || !isTight) return;
    const isLoose = ({ tokens }: Statement): boolean =>
      !hasEquals(tokens) && (hasValue(tokens) || tokens.some(({ text }) => text === "h"));
    // A line of an alignment that starts with a minus may go on with the one above.
    const mayGoOn =
      isSymbol(after.tokens[0], "-") &&
      after.lead.some(({ text }) => text === "&") &&
      !before.lead.some(({ text }) => text === "&");
    before.isCut ||= isLoose(after) || mayGoOn;
    after.isCut ||=
      (isLoose(before) && (after.tokens[0].mode === "math" || isSymbol(after.tokens[0], "+", "-"))) ||
      mayGoOn;
  });
}

/** Finds the equations in a stream of tokens, joining those that are broken across lines. */
export function splitStatements(tokens: readonly Token[]): Statement[] {
  const statements: Statement[] = [];
  const fragments = splitAtBreaks(tokens);
  let isEquation = false;
  fragments.forEach((fragment, i) => {
    const last = statements.at(-1);
    if (last && continues(fragment, last.tokens[last.tokens.length - 1], isEquation, fragments[i + 1])) {
      const word = fragment.lead.find(({ kind }) => kind === "word");
      if (word) last.tokens.push({ ...word, kind: "unknown" });
      for (const token of fragment.tokens) last.tokens.push(token);
      last.label ??= fragment.label;
      isEquation ||= hasEquals(fragment.tokens);
    } else {
      statements.push({ ...fragment, tokens: [...fragment.tokens] });
      isEquation = hasEquals(fragment.tokens);
    }
  });
  markCuts(statements);
  return statements.map((statement) => ({ ...statement, tokens: trimmed(statement.tokens) }));
}
