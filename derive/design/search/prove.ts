// A candidate is accepted only when it is derived and analysed like any other scheme.
import { Q, type Rational, toDouble } from "../../algebra/rational.ts";
import { allOf, reaches } from "../../analysis/certainty.ts";
import { meets, meritsOf, orderIn } from "../../analysis/merits.ts";
import { normalisedError } from "../../analysis/order/error-constant.ts";
import { LimitError } from "../../errors.ts";
import { blankDefinition, withValues } from "../../notation/definition.ts";
import { TERM_LETTERS } from "../../notation/expression.ts";
import { deriveScheme } from "../../scheme/derive.ts";
import type { Scheme } from "../../scheme/types.ts";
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

function schemeOf(points: readonly Rational[], shape: Shape): Scheme {
  const collocated = [Q.zero, ...points].flatMap((point, i) =>
    Array.from({ length: shape[i] }, (_, d) => [{ point, derivative: d + 1 }]),
  );
  const conditions = [[{ point: Q.zero, derivative: 0 }], ...collocated];
  const groups = [{ conditions, targets: points.map((point) => [{ point, derivative: 0 }]) }];
  return deriveScheme(withValues(blankDefinition("candidate"), { field: Q, groups }));
}

/** The exact merits of a candidate, if it meets the requirements. A search lists nothing that is not proved. */
export function prove(
  search: Search,
  index: number,
  values: readonly Rational[],
  shape: Shape,
): Found | undefined {
  const scheme = schemeOf(values, shape);
  const merits = meritsOf(scheme);
  const [order, endOrder] = [orderIn(merits, "order"), orderIn(merits, "endOrder")];
  if (!scheme.linear || !order || !endOrder) return undefined;
  if (allOf([reaches(order, search.order), meets(merits, search.require)]) === false) return undefined;
  const points = values.map(Q.format);
  const conditions = conditionsOf(points, shape);
  if (
    !merits.stability ||
    meets(merits, ["aStable"]) === null ||
    meets(merits, ["a0Stable"]) === null ||
    order.isLowerBound ||
    endOrder.isLowerBound
  )
    throw new LimitError(
      `the candidate ${conditions.from} is undecided: ${merits.reason ?? "its merits are not proved"}`,
    );
  const { aStable, lStable, a0Stable, l0Stable, alpha, radiusAtInfinity } = merits.stability;
  if ((alpha ?? 0) < (search.alpha ?? 0)) return undefined;
  const { field } = scheme.linear;
  const constant = normalisedError(scheme.linear)?.value ?? field.zero;
  const cost = costOf(shape);
  return {
    name: `order${order.value}-cost${cost}-no${index}`,
    index,
    points,
    shape,
    ...conditions,
    order: order.value,
    endOrder: endOrder.value,
    errorConstant: field.format(constant),
    error: Math.abs(toDouble(field.approximate(constant, 64))),
    cost,
    stability: { aStable, lStable, a0Stable, l0Stable, alpha, radiusAtInfinity },
  };
}
