// A block in matrix form, and as a Runge-Kutta method.
import type { Derivation } from "../../derivation.ts";
import { derivativeName, derivativeOfLabel } from "../../scheme/terms.ts";
import type { Tableau } from "../../table/records.ts";
import { labelMath, valueMath } from "./equations.ts";
import { aligned, cells, columnWidths, environment, matrixDisplays, type NamedMatrix } from "./layout.ts";
import { added, bracketed, joined, juxtaposed, type Pieces, powerOf } from "./math.ts";
import { DISPLAY_WIDTH } from "./width.ts";

function tableauRows({ c, A, b, embedded }: Tableau): string[][] {
  const math = (value: string): string => joined(valueMath(value));
  return [
    ...A.map((row, i) => [c[i], ...row].map(math)),
    ...(embedded ? [b, embedded] : [b]).map((row) => ["", ...row.map(math)]),
  ];
}

export function tableauArray(tableau: Tableau): string {
  const rows = tableauRows(tableau);
  const body = `${cells(rows.slice(0, tableau.A.length))} \\\\[3pt] \\hline\n  \\rule{0pt}{12pt}${cells(rows.slice(tableau.A.length))}`;
  return environment("array", body, `{c|${"c".repeat(tableau.b.length)}}`);
}

export function tableauDisplays(tableau: Tableau): string[] {
  const width = columnWidths(tableauRows(tableau)).reduce((sum, column) => sum + column);
  if (width <= DISPLAY_WIDTH) return [`\\[ ${tableauArray(tableau)} \\]`];
  const column = (values: readonly string[]): Pieces[][] => values.map((value) => [valueMath(value)]);
  return matrixDisplays([
    ["c", column(tableau.c)],
    ["A", tableau.A.map((row) => row.map(valueMath))],
    ["b", column(tableau.b)],
    ...(tableau.embedded ? [["\\hat{b}", column(tableau.embedded)] as NamedMatrix] : []),
  ]);
}

/** The terms of one derivative at the unknown or at the known points, and the matrix that multiplies them. */
interface Part {
  readonly derivative: number;
  readonly matrix: string;
  readonly vector: string;
  readonly labels: string[];
}

function partsOf({ formulas, values, equationOrder }: Derivation): Part[] {
  const nodeOf = (label: string): string => label.replace(/^.'*/, "");
  const found = values.filter(({ role }) => role !== "known").map(({ term }) => term);
  const unknown = new Set((values.length > 0 ? found : formulas.map(({ target }) => target)).map(nodeOf));
  const nodes = values.map(({ term }) => nodeOf(term));
  const labels = [
    ...new Set(formulas.flatMap(({ target, coefficients }) => [target, ...Object.keys(coefficients)])),
  ];
  labels.sort((a, b) => nodes.indexOf(nodeOf(a)) - nodes.indexOf(nodeOf(b)));
  const parts: Part[] = [];
  for (const label of labels) {
    const derivative = derivativeOfLabel(label, equationOrder);
    const isKnown = !unknown.has(nodeOf(label));
    const name = derivativeName(derivative, equationOrder).toUpperCase();
    const slot = 2 * derivative + Number(isKnown);
    parts[slot] ??= {
      derivative,
      matrix: `${isKnown ? "B" : "A"}_{${derivative}}`,
      vector: isKnown ? `${name}_{0}` : name,
      labels: [],
    };
    parts[slot].labels.push(label);
  }
  return parts.flat();
}

/** A_0 Y = B_0 Y_0 + h (A_1 F + B_1 F_0) + …, with one row for each formula. */
export function blockDisplays(derivation: Derivation): string[] {
  const parts = partsOf(derivation);
  const [subject, ...others] = parts;
  const scaledSum = (group: readonly Part[]): Pieces => {
    const sum = added(group.map(({ matrix, vector }) => [`${matrix} ${vector}`]));
    const scale = powerOf("h", group[0].derivative);
    return juxtaposed([[scale], scale && group.length > 1 ? bracketed(sum) : sum]);
  };
  const derivatives = [...new Set(others.map(({ derivative }) => derivative))];
  const right = added(derivatives.map((d) => scaledSum(others.filter(({ derivative }) => derivative === d))));
  const matrixOf = (part: Part): Pieces[][] =>
    derivation.formulas.map(({ target, coefficients }) =>
      part.labels.map((label) => {
        const onRight = label === target ? "-1" : (coefficients[label] ?? "0");
        return valueMath(part === subject ? `-(${onRight})` : onRight);
      }),
    );
  return [
    aligned([{ left: joined(scaledSum([subject])), right }]),
    ...matrixDisplays([
      ...parts.map(
        ({ vector, labels }): NamedMatrix => [vector, labels.map((label) => [[labelMath(label)]])],
      ),
      ...parts.map((part): NamedMatrix => [part.matrix, matrixOf(part)]),
    ]),
  ];
}
