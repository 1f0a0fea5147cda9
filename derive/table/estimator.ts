// The error estimator of a scheme that gives none: a combination of a step's terms that vanishes on
// polynomials below some degree.
import type { TableTerm } from "../../runtime/table.ts";
import type { OrderedField } from "../algebra/field.ts";
import { dot, nullSpace } from "../algebra/matrix.ts";
import { toDouble } from "../algebra/rational.ts";
import { taylorBasis } from "../scheme/basis.ts";
import type { Block } from "../scheme/types.ts";
import { nodesByNearness } from "./dense.ts";
import type { SolvedBlock } from "./structure.ts";

/** A combination that shows less of the true local error than this part has nearly cancelled. Tuned on the catalogue. */
const MAX_SCALE = 10;

/** The sum of weight times term is of the size of h^degree y^(degree). */
export interface Estimator<T> {
  readonly degree: number;
  readonly terms: readonly TableTerm[];
  readonly weights: readonly T[];
}

/** The lowest derivatives first. F can be evaluated at any node, at the step's start as well as at its end. */
function candidates(step: SolvedBlock, tags: readonly string[]): TableTerm[][] {
  const nearest = nodesByNearness(step, tags);
  const own = [...step.values, ...step.terms];
  const highest = Math.max(step.equationOrder, ...own.map((term) => term.derivative));
  const isAtHand = ({ node, derivative }: TableTerm): boolean =>
    derivative === step.equationOrder ||
    own.some((term) => term.node === node && term.derivative === derivative);
  const listed = (nodes: readonly number[]): TableTerm[] =>
    Array.from({ length: highest + 1 }, (_, derivative) => nodes.map((node) => ({ node, derivative })))
      .flat()
      .filter(isAtHand);
  const reached = nearest.filter((node) => step.nodes[node] <= step.advance);
  const lists = [nearest, reached].flatMap((nodes) => [
    listed(nodes),
    listed([...nodes.slice(0, 2).reverse(), ...nodes.slice(2)]),
  ]);
  // An end at which F is not used, as in Gauss collocation, may lie on the polynomial through the other values.
  // F there then takes its place, and shows a stiff error in the step that makes it.
  const used = nearest.filter((node) => step.terms.some((term) => term.node === node));
  if (step.carry.length > 1 || used.includes(nearest[0])) return lists;
  const values = used.map((node) => ({ node, derivative: 0 })).filter(isAtHand);
  return [...lists, [...values, { node: nearest[0], derivative: step.equationOrder }]];
}

/**
 * The residual of a formula of one order less than the scheme, or of the highest order that its terms allow.
 * Up to order 2 that would take far too many steps, so the scheme's own local error is estimated.
 * Its largest weight on a value is 1, or more if it would else understate the true local error.
 */
export function defaultEstimator<T>(
  field: OrderedField<T>,
  block: Block<T>,
  step: SolvedBlock,
  tags: readonly string[],
  order: number,
): Estimator<T> | null {
  const basis = taylorBasis(field);
  const nodes = tags.map((_, node) => {
    const own = block.values[step.values.findIndex((value) => value.node === node)].term.node;
    return { ...own, point: field.sub(own.point, block.origin) };
  });
  const exact = ({ node, derivative }: TableTerm, q: number): T =>
    basis.at({ node: nodes[node], derivative }, q);
  const allExact = (terms: readonly TableTerm[], q: number): T[] => terms.map((term) => exact(term, q));
  // The term as one step from exact values computes it, where F is the right function of x alone.
  const computed = (term: TableTerm, q: number): T => {
    const value = step.values.findIndex(
      ({ node, derivative }) => node === term.node && derivative === term.derivative,
    );
    const row = block.weights[value - step.carry.length];
    return row ? dot(field, row, allExact(step.terms, q)) : exact(term, q);
  };
  const size = (a: T): number => Math.abs(toDouble(field.approximate(a, 64)));
  const largest = (items: readonly T[]): T => items.reduce((a, b) => (size(b) > size(a) ? b : a), field.zero);
  const outputs = step.values.filter(({ role, derivative }) => role === "output" && derivative === 0);
  const lists = candidates(step, tags);

  for (let degree = order + step.equationOrder - (order > 2 ? 1 : 0); degree > 0; degree--) {
    const error = largest(outputs.map((value) => field.sub(computed(value, degree), exact(value, degree))));
    for (const list of lists.filter(({ length }) => length > degree)) {
      const terms = list.slice(0, degree + 1).sort((a, b) => a.derivative - b.derivative || a.node - b.node);
      const moments = Array.from({ length: degree }, (_, q) => allExact(terms, q));
      for (const vector of nullSpace(field, moments)) {
        const onValues = largest(vector.filter((_, j) => terms[j].derivative === 0));
        const unit = field.isZero(onValues) ? largest(vector) : onValues;
        const shown = dot(
          field,
          vector,
          terms.map((term) => computed(term, degree)),
        );
        const response = field.div(shown, unit);
        if (field.isZero(response) || size(error) > MAX_SCALE * size(response)) continue;
        const scale = size(error) > size(response) ? field.div(error, shown) : field.div(field.one, unit);
        const used = vector.flatMap((weight, j) => (field.isZero(weight) ? [] : [j]));
        return {
          degree,
          terms: used.map((j) => terms[j]),
          weights: used.map((j) => field.mul(vector[j], scale)),
        };
      }
    }
  }
  return null;
}
