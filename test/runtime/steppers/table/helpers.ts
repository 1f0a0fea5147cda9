import { readFileSync } from "node:fs";
import { catalogueScheme } from "../../../../derive/catalogue/index.ts";
import { parseScheme } from "../../../../derive/notation/scheme-file.ts";
import { buildTable } from "../../../../derive/table/table.ts";
import type { CoefficientTable, Problem } from "../../../../runtime/index.ts";
import { parseModel } from "../../../../runtime/model/index.ts";

export const table = (name: string, digits?: number) => buildTable(catalogueScheme(name), digits);

export const ownTable = (text: string) => buildTable(parseScheme(`name: mine\n${text}`, "mine.yaml"));

export function model(equations: string[], initial: string, interval: string, exact?: string): Problem {
  const lines = equations.map((equation) => `  - ${equation}\n`).join("");
  const solution = exact ? `exact: { ${exact} }\n` : "";
  return parseModel(`equations:\n${lines}initial: { ${initial} }\ninterval: [${interval}]\n${solution}`);
}

/** Nonlinear and non-autonomous, of order m, and solved by y = 1 / (1 + t). */
export function reciprocal(m: number, end: number | string): Problem {
  const [equation, initial] = [
    ["y' = -(1 + t)*y^3", "y: 1"],
    ["y'' = 2*(1 + t)*y^4", "y: 1, y': -1"],
    ["y''' = 6*(1 + t)*y'*y^3", "y: 1, y': -1, y'': 2"],
  ][m - 1];
  return model([equation], initial, `0, ${end}`, "y: 1/(1 + t)");
}

export const largest = (rows: readonly (readonly (number | string)[])[] = []) =>
  Math.max(...rows.flat().map(Number));

export { failureOf } from "../../driver/helpers.ts";

export const RK4 = `
formulas:
  - given: y[a](1/2) = y(0) + 1/2*f(0)
  - given: y[b](1/2) = y(0) + 1/2*f[a](1/2)
  - given: y[c](1) = y(0) + f[b](1/2)
  - given: y(1) = y(0) + 1/6*f(0) + 1/3*f[a](1/2) + 1/3*f[b](1/2) + 1/6*f[c](1)
`;

export const NYSTROM = `
equationOrder: 2
from: y(0), y'(0), f(0, 1/2, 1)
evaluate: y(1/2, 1), y'(1/2, 1)
`;

export const generated = async (name: string): Promise<CoefficientTable> =>
  (await import(`../../../../generated/${name}.ts`)).default;

export const builtIn = (name: string, parameters = {}) =>
  parseModel(readFileSync(new URL(`../../../../runtime/problems/${name}.yaml`, import.meta.url), "utf8"), {
    parameters,
  });

export const robertson = (end: number) =>
  model(
    ["a' = -0.04*a + 1e4*b*c", "b' = 0.04*a - 1e4*b*c - 3e7*b^2", "c' = 3e7*b^2"],
    "a: 1, b: 0, c: 0",
    `0, ${end}`,
  );
