import { equal, isExactReal, type OrderedField } from "../algebra/field.ts";
import { once } from "../algebra/once.ts";
import type { SchemeDefinition } from "../notation/definition.ts";
import { fullName } from "../notation/overrides.ts";
import { solveBlock } from "./block.ts";
import { isSameCombination } from "./combination.ts";
import { continuousScheme } from "./continuous.ts";
import { deriveFormulas } from "./formulas.ts";
import { linearise } from "./linear-block.ts";
import { withOrder } from "./rounded.ts";
import { allGroups, type Setup, termOrder } from "./setup.ts";
import type { Block, Formula, Group, LinearBlock, Scheme } from "./types.ts";

/** Other ways to a scheme's parts than from its own field. */
export interface Route<T> {
  formulas?(group: Group<T>): Formula<T>[];
  linear?(): LinearBlock<unknown> | string;
  minimalPolynomial?: Scheme<T>["minimalPolynomial"];
}

/** Derives the formulas. The block is solved when it is first asked for. */
export function assemble<T>(definition: SchemeDefinition, setup: Setup<T>, route: Route<T> = {}): Scheme<T> {
  const { field, terms, rounded = null } = setup;
  const order = termOrder(setup);
  const formulasOf = (groups: readonly Group<T>[]): Formula<T>[] =>
    groups
      .flatMap((group) => {
        const found = route.formulas?.(group) ?? deriveFormulas(terms, group);
        const near = rounded?.orders(allGroups(setup).indexOf(group));
        return near
          ? found.map((formula, i) =>
              withOrder(field as OrderedField<T>, formula, near[i], terms.equationOrder),
            )
          : found;
      })
      .map((formula) => ({
        ...formula,
        coefficients: new Map([...formula.coefficients].sort((a, b) => order(a[0], b[0]))),
      }));
  const formulas = formulasOf(setup.groups);
  const exact = once(() => route.linear?.());
  const solved = once((): Block<T> | string => {
    const refusal = exact();
    return typeof refusal === "string" ? refusal : solveBlock(setup, formulas);
  });
  const linear = once((): LinearBlock<unknown> | null => {
    const block = solved();
    if (typeof block === "string") return null;
    const own = exact() as LinearBlock<unknown> | undefined;
    const found = own ?? (isExactReal(field) ? linearise(field, block, terms.equationOrder) : null);
    const near = rounded?.block;
    if (!found || !near) return found;
    const residual = Math.max(...formulas.map((formula) => formula.rounding?.residual ?? 0));
    return {
      ...found,
      rounded: () => linearise(Object.assign(rounded.field(), { residual }), near, terms.equationOrder),
    };
  });
  const estimate = once(() => formulasOf(setup.estimate)[0] ?? null);
  const predictors = once(() => formulasOf(setup.predict));
  return {
    definition,
    name: fullName(definition),
    field,
    parameters: setup.parameters,
    equationOrder: terms.equationOrder,
    stepRatio: setup.stepRatio,
    hasConstantStep: equal(field, setup.stepRatio, field.one),
    nodes: setup.ordered,
    groups: setup.groups,
    tableau: setup.tableau,
    formulas,
    rounded,
    continuous: once(() => distinctConditions(setup).map((group) => continuousScheme(field, group))),
    minimalPolynomial: route.minimalPolynomial ?? (() => undefined),
    get block() {
      const block = solved();
      return typeof block === "string" ? null : block;
    },
    get notRunnable() {
      const block = solved();
      return typeof block === "string" ? block : null;
    },
    get linear() {
      return linear();
    },
    get estimate() {
      return estimate();
    },
    get predictors() {
      return predictors();
    },
  };
}

function distinctConditions<T>({ field, groups }: Setup<T>): Group<T>[] {
  const isLike = (a: Group<T>, b: Group<T>): boolean =>
    a.conditions.length === b.conditions.length &&
    a.conditions.every((row, i) => isSameCombination(field, row, b.conditions[i]));
  return groups.filter(
    (group, i) => group.conditions.length > 0 && groups.findIndex((other) => isLike(group, other)) === i,
  );
}
