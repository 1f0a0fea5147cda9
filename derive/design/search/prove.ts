// A candidate is accepted only as its scheme file: parsed, derived and analysed like any other.
import { toDouble } from "../../algebra/rational.ts";
import { analyseConvergence } from "../../analysis/order/convergence.ts";
import { normalisedError } from "../../analysis/order/error-constant.ts";
import { stabilityPolynomial, summariseStability } from "../../analysis/stability/index.ts";
import { TERM_LETTERS } from "../../notation/expression.ts";
import { parseScheme } from "../../notation/scheme-file.ts";
import { deriveScheme } from "../../scheme/derive.ts";
import type { Found } from "./found.ts";
import { costOf, type Search, type Shape } from "./space.ts";

function conditionsOf(points: readonly string[], shape: Shape): Pick<Found, "from" | "evaluate"> {
  const conditions = ["y(0)"];
  for (let derivative = 1; derivative <= Math.max(...shape); derivative++) {
    const where = ["0", ...points].filter((_, i) => shape[i] >= derivative);
    conditions.push(`${TERM_LETTERS[derivative] ?? `y${"'".repeat(derivative)}`}(${where.join(", ")})`);
  }
  return { from: conditions.join(", "), evaluate: `y(${points.join(", ")})` };
}

/** The exact merits of a candidate, if it meets the requirements. */
export function prove(
  search: Search,
  index: number,
  points: readonly string[],
  shape: Shape,
): Found | undefined {
  const conditions = conditionsOf(points, shape);
  const { linear } = deriveScheme(
    parseScheme(`from: ${conditions.from}\nevaluate: ${conditions.evaluate}\n`),
  );
  if (!linear) return undefined;
  const { order, endOrder } = analyseConvergence(linear);
  if (order < search.order) return undefined;
  const { aStable, lStable, a0Stable, l0Stable, alpha, radiusAtInfinity } = summariseStability(linear);
  const stability = { aStable, lStable, a0Stable, l0Stable, alpha, radiusAtInfinity };
  if (!search.require.every((name) => stability[name]) || (alpha ?? 0) < (search.alpha ?? 0))
    return undefined;
  const { field, advance } = linear;
  const constant =
    normalisedError(field, stabilityPolynomial(linear).polynomial, advance, 1)?.value ?? field.zero;
  const cost = costOf(shape);
  return {
    name: `order${order}-cost${cost}-no${index}`,
    index,
    points,
    shape,
    ...conditions,
    order,
    endOrder,
    errorConstant: field.format(constant),
    error: Math.abs(toDouble(field.approximate(constant, 64))),
    cost,
    stability,
  };
}
