import { AlgebraicField } from "../algebra/algebraic.ts";
import type { Field } from "../algebra/field.ts";
import { RationalFunctionField } from "../algebra/rational-function.ts";
import { SchemeError } from "../errors.ts";
import type { SchemeDefinition } from "../notation/definition.ts";
import { descendants, type Equation, NotAFormula, placeAt } from "../notation/printed/syntax.ts";
import type { Scope } from "../scheme/evaluate.ts";
import { inSmallestField } from "../scheme/evaluator.ts";
import { resolveParameters } from "../scheme/resolve.ts";
import { Terms } from "../scheme/terms.ts";
import type { Node } from "../scheme/types.ts";
import { type Assessment, assessByOrder } from "./assess.ts";
import { equationOrders } from "./equation-order.ts";
import { type Job, type Outcomes, orFault, sidesOf, symbolsOf } from "./job.ts";
import { type Printed, toPrinted } from "./printed.ts";
import { withExactPoints } from "./repair/decimals.ts";
import { assessAtBestRatio, impliedRatio } from "./step-ratio.ts";

const MAX_SYMBOLS = 4;
/** How many formulas on either side lend their points to the search for a wrong subscript. */
const NEIGHBOURS = 6;
const MAX_NODES = 24;

function hasRoot({ left, right }: Equation): boolean {
  const all = [left, right].flatMap((side) => descendants(side));
  return all.some(
    (syntax) =>
      syntax.kind === "sqrt" || (syntax.kind === "power" && descendants(syntax.exponent).length > 1),
  );
}

/** Judges formulas without conditions, each in the smallest field that holds it. */
export function assessWithoutConditions(
  jobs: readonly Job[],
  definition: SchemeDefinition,
  isDocument: boolean,
): Outcomes {
  const outcomes: Outcomes = new Map();
  const groups = new Map<string, Job[]>();
  for (const job of jobs) {
    const key = symbolsOf(job.equation, definition).join();
    groups.set(key, groups.get(key) ?? []);
    groups.get(key)?.push(job);
  }
  for (const [key, group] of groups) {
    const symbols = key === "" ? [] : key.split(",");
    if (symbols.length > MAX_SYMBOLS) {
      const reason = `it has more than ${MAX_SYMBOLS} parameters without a value (${symbols.join(", ")}); give their values`;
      const Fault = isDocument ? NotAFormula : SchemeError;
      for (const job of group)
        outcomes.set(job, new Fault(reason, placeAt(job.equation.source, job.equation.offset)));
    } else if (symbols.length > 0) {
      const field = new RationalFunctionField(symbols);
      const variables = new Map([
        ...resolveParameters(definition, field),
        ...symbols.map((name) => [name, field.variable(name)] as const),
      ]);
      assessGroup(group, { field, variables }, definition, outcomes);
    } else {
      const field: Field<unknown> = group.some(({ equation }) => hasRoot(equation))
        ? new AlgebraicField()
        : inSmallestField<Field<unknown>>((tried) => resolveParameters(definition, tried) && tried);
      assessGroup(group, { field, variables: resolveParameters(definition, field) }, definition, outcomes);
    }
  }
  return outcomes;
}

function assessGroup<T>(
  jobs: readonly Job[],
  scope: Scope<T>,
  definition: SchemeDefinition,
  outcomes: Outcomes,
): void {
  const read = jobs.flatMap((job) => {
    const sides = orFault(() => sidesOf(job.equation, scope));
    if (!(sides instanceof SchemeError)) return [{ job, sides }];
    outcomes.set(job, sides);
    return [];
  });
  const orders =
    definition.equationOrder > 1
      ? []
      : equationOrders(
          scope.field,
          read.map(({ sides }) => sides),
        );
  const printed = read.map(({ sides }, i) =>
    withExactPoints(toPrinted(sides, new Terms(scope.field, orders[i] ?? definition.equationOrder))),
  );
  const ratios = printed.map(impliedRatio);
  read.forEach(({ job }, i) => {
    const nearby = <R>(list: readonly R[], reach: number): R[] => [
      list[i],
      ...list.slice(Math.max(0, i - reach), i),
      ...list.slice(i + 1, i + 1 + reach),
    ];
    const assess = (formula: Printed<T>): Assessment<T> =>
      assessByOrder(formula, nodesFor(formula, nearby(printed, NEIGHBOURS)), job.role);
    outcomes.set(
      job,
      orFault(() => assessAtBestRatio(printed[i], nearby(ratios, 2), assess)),
    );
  });
}

function nodesFor<T>({ terms, pieces }: Printed<T>, block: readonly Printed<T>[]): Node<T>[] {
  const own = pieces.map(({ term }) => term.node);
  const others = block.flatMap((formula) =>
    formula.pieces.map(({ term: { node } }) => terms.node(node.point, node.tag)),
  );
  return [...new Set([...own, ...others])].slice(0, Math.max(MAX_NODES, new Set(own).size));
}
