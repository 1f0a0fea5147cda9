import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { OrderedField } from "../../../derive/algebra/field.ts";
import { Q, type Rational, rational, toDecimal } from "../../../derive/algebra/rational.ts";
import type { Derivation } from "../../../derive/derivation.ts";
import { schemeFromConditions } from "../../../derive/notation/conditions.ts";
import { deriveScheme } from "../../../derive/scheme/derive.ts";
import { generalLinear, rungeKutta } from "../../../derive/scheme/general-linear.ts";
import { type Measurement, OFFSTEP, ratio, runProgram, timeNode } from "./harness.ts";

const DIGITS = 40;

/**
 * So many equal steps of a collocation method as one tableau of decimals. Euler stages of no weight make up the
 * count, and bring the stage order down to 1, so that no tree can be left out.
 */
function composed(nodes: string, steps: number, stages: number): string {
  const { field, block } = deriveScheme(
    schemeFromConditions({
      from: `y(0), f(${nodes})`,
      evaluate: nodes.startsWith("radau") ? `y(${nodes})` : `y(${nodes}, 1)`,
    }),
  );
  const method = block && rungeKutta(field, generalLinear(field, block, 1));
  if (!method) throw new Error(`${nodes} gives no Runge-Kutta method`);
  const scaled = (row: readonly unknown[]): Rational[] =>
    row.map((entry) =>
      Q.div((field as OrderedField<unknown>).approximate(entry, 4 * DIGITS), rational(steps)),
    );
  const repeated = (count: number): Rational[] =>
    Array.from({ length: count }, () => scaled(method.b)).flat();
  const rows = Array.from({ length: steps }, (_, step) =>
    method.A.map((row) => [...repeated(step), ...scaled(row)]),
  );
  const euler = Array.from({ length: stages - steps * method.b.length }, (_, k) => [rational(1, k + 3)]);
  const text = (row: readonly Rational[]): string => `[${row.map((entry) => toDecimal(entry, DIGITS))}]`;
  const weights = [...repeated(steps), ...euler.map(() => Q.zero)];
  return `tableau:\n  A: [${[...rows.flat(), ...euler].map(text)}]\n  b: ${text(weights)}\n`;
}

export function measure(): Measurement[] {
  const folder = mkdtempSync(join(tmpdir(), "offstep-trees-"));
  const bare = timeNode(["-e", "0"], 15);
  const timed = (what: string, text: string, order: number, flags: string[], bar?: number): Measurement => {
    const file = join(folder, "tableau.yaml");
    writeFileSync(file, text);
    const args = [OFFSTEP, "derive", file, ...flags];
    const { endOrder, lowerBound } = runProgram(process.execPath, [...args, "--json"]) as Derivation;
    if (endOrder !== order || lowerBound?.endOrder) throw new Error(`${what}: order ${order} was not found`);
    return ratio(
      `${what}, order ${order}, ${DIGITS} digits / node -e 0`,
      [timeNode(args, bar ? 5 : 1), bare],
      bar,
    );
  };
  try {
    return [
      timed("16 stages", composed("radau(5)", 3, 16), 9, [], 20),
      timed("35 stages without stability", composed("gauss(7)", 4, 35), 14, ["--no-stability"]),
    ];
  } finally {
    rmSync(folder, { recursive: true });
  }
}
