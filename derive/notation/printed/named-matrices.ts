import { LimitError } from "../../errors.ts";
import type { Source } from "../definition.ts";
import type { Statement } from "./statements.ts";
import { placeAt } from "./syntax.ts";
import { hasEquals, indexOfSymbol, isSymbol, type Token, textOf } from "./token.ts";

/** In tokens: F(Y_{m-1}) has nine. */
const LONGEST_NAME = 12;
const LONGEST_EQUATION = 120;
const MAX_DEFINITIONS = 200;
const MAX_SYMBOLS = 200_000;

interface Definition {
  readonly statement: Statement;
  readonly name: string;
  readonly matrix: readonly Token[];
}

/** Y_{m} and Y_m are one name. */
function nameOf(tokens: readonly Token[]): string {
  return textOf(tokens).replace(/\{(\w)\}/g, "$1");
}

function definitionIn(statement: Statement): Definition[] {
  const { tokens } = statement;
  const at = indexOfSymbol(tokens, "=");
  const [head, matrix] = [tokens.slice(0, at), tokens.slice(at + 1)];
  if (at < 1 || at > LONGEST_NAME || head.some((token) => isSymbol(token, "matrix"))) return [];
  const [start, end] = [indexOfSymbol(matrix, "matrix"), indexOfSymbol(matrix, "endmatrix")];
  const around = nameOf([...matrix.slice(0, start), ...matrix.slice(end + 1)]);
  return end > 0 && /^(?:\(\)|\[\])?(?:\^T)?$/.test(around)
    ? [{ statement, name: nameOf(head), matrix }]
    : [];
}

type Definitions = ReadonlyMap<string, readonly Definition[]>;

/** The longest name of a matrix that starts here. Of several matrices with that name, the next in the text counts. */
function matrixAt(
  tokens: readonly Token[],
  at: number,
  definitions: Definitions,
): [length: number, matrix: readonly Token[]] | undefined {
  for (let length = Math.min(LONGEST_NAME, tokens.length - at); length > 0; length--) {
    const rivals = definitions.get(nameOf(tokens.slice(at, at + length))) ?? [];
    const chosen = rivals.find(({ matrix }) => matrix[0].offset > tokens[at].offset) ?? rivals.at(-1);
    if (chosen) return [length, chosen.matrix];
  }
  return undefined;
}

/** The pieces of an equation in which every name but the step's is that of a matrix. */
function writtenOut(tokens: readonly Token[], definitions: Definitions): (readonly Token[])[] | undefined {
  if (tokens.length > LONGEST_EQUATION || !hasEquals(tokens)) return undefined;
  const pieces: (readonly Token[])[] = [];
  for (let at = 0; at < tokens.length; ) {
    const token = tokens[at];
    const found =
      token.kind !== "name" || token.text === "h"
        ? ([1, [token]] as const)
        : matrixAt(tokens, at, definitions);
    if (!found) return undefined;
    pieces.push(found[1]);
    at += found[0];
  }
  return pieces;
}

/** Puts each matrix in place of its name in A Y_m = B Y_{m-1} + h C F_m, and drops the statements that define them. */
export function withMatricesWrittenOut(
  statements: readonly Statement[],
  source: Source,
): readonly Statement[] {
  const all = statements.flatMap(definitionIn).slice(0, MAX_DEFINITIONS);
  if (all.length === 0) return statements;
  const definitions = new Map(all.map(({ name }) => [name, all.filter((other) => other.name === name)]));
  const defining = new Map(all.map(({ statement, matrix }) => [statement, matrix]));
  const used = new Set<readonly Token[] | undefined>();
  let size = 0;
  const written = statements.map((statement) => {
    if (defining.has(statement)) return statement;
    const pieces = writtenOut(statement.tokens, definitions);
    if (!pieces) return statement;
    for (const piece of pieces) used.add(piece);
    size += pieces.reduce((total, piece) => total + piece.length, 0);
    if (size > MAX_SYMBOLS) {
      const reason = `the named matrices are too many or too large; written out, the limit is ${MAX_SYMBOLS} symbols`;
      throw new LimitError(reason, placeAt(source, statement.tokens[0].offset));
    }
    return { ...statement, tokens: pieces.flat() };
  });
  return written.filter((statement) => !used.has(defining.get(statement)));
}
