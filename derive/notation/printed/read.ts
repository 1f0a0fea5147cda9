import { LimitError, SchemeError } from "../../errors.ts";
import type { Source } from "../definition.ts";
import { Cursor } from "./cursor.ts";
import { equationsOf } from "./equations.ts";
import { tokenize } from "./lexer.ts";
import { withMatricesWrittenOut } from "./named-matrices.ts";
import { Parser } from "./parser.ts";
import { withUsualLetters } from "./stand-ins.ts";
import { type Statement, splitStatements } from "./statements.ts";
import type { Equation, Syntax } from "./syntax.ts";
import { countIndexedTerms, countTerms, INDEX_LETTERS, isSymbol, type Token } from "./token.ts";

const MAX_CHARACTERS = 2_000_000;
/** A text with more words than this is a document, in which most equations are not formulas. */
const DOCUMENT_WORDS = 15;
/** What a text holds. A `NotAFormula` among the faults was passed over; any other could not be read. */
interface Reading {
  readonly equations: readonly Equation[];
  readonly faults: readonly SchemeError[];
  readonly isDocument: boolean;
}

function tokensOf(source: Source, declared: readonly string[]): Token[] {
  if (source.text.length > MAX_CHARACTERS) {
    throw new LimitError(`the text is too long; the limit is ${MAX_CHARACTERS} characters`, source.place);
  }
  return tokenize(source.text, declared);
}

/** Whether there is a sign other than that of a subscript, which f_{n+1} = f(x_{n+1}, y_{n+1}) lacks. */
function addsTerms({ tokens }: Statement): boolean {
  const followsIndex = (i: number): boolean =>
    INDEX_LETTERS.includes(tokens[i - 1]?.text) && !isSymbol(tokens[i - 2], "_");
  return tokens.some((token, i) => isSymbol(token, "+", "-") && !followsIndex(i));
}

function mayBeFormula(statement: Statement, isDocument: boolean): boolean {
  const count = (symbol: string): number =>
    statement.tokens.filter((token) => isSymbol(token, symbol)).length;
  const isEquation = count("=") > 0;
  if (isDocument) return isEquation && addsTerms(statement) && countIndexedTerms(statement.tokens) >= 3;
  return countTerms(statement.tokens) >= (isEquation ? 2 : 3) || (isEquation && count("_") >= 3);
}

/** Finds and parses the formulas in a text: bare equations, or a whole document. `declared` names parameters. */
export function readEquations(source: Source, declared: readonly string[] = []): Reading {
  const tokens = withUsualLetters(tokensOf(source, declared));
  const isDocument =
    source.text.includes("\\begin{document}") ||
    tokens.filter((token) => token.kind === "word").length > DOCUMENT_WORDS;
  const equations: Equation[] = [];
  const faults: SchemeError[] = [];
  for (const statement of withMatricesWrittenOut(splitStatements(tokens), source)) {
    if (!mayBeFormula(statement, isDocument)) continue;
    try {
      equations.push(...equationsOf(statement, { source, declared, isDocument }));
    } catch (error) {
      if (!(error instanceof SchemeError)) throw error;
      faults.push(error);
    }
  }
  // Beside formulas in n, y_1' = y_2 is a test problem and not a formula.
  const indexed = equations.filter((equation) => equation.index);
  return { equations: isDocument || indexed.length > 0 ? indexed : equations, faults, isDocument };
}

/** An expression in numbers and names, such as a claimed stability function. */
export function readExpression(source: Source, declared: readonly string[]): Syntax {
  const cursor = new Cursor(
    tokensOf(source, declared).filter(({ kind, text }) => kind !== "gap" && text !== "$"),
    source,
  );
  const expression = new Parser(cursor, declared, false).sum();
  cursor.finish();
  return expression;
}
