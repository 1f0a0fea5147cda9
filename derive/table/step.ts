import type {
  CoefficientTable,
  StepCoefficients,
  TableEstimator,
  TablePredictor,
  TableTerm,
} from "../../runtime/table.ts";
import { roundExactly } from "../algebra/compare.ts";
import type { OrderedField } from "../algebra/field.ts";
import { Q, toDecimal, toDouble } from "../algebra/rational.ts";
import { InputError } from "../errors.ts";
import type { Block, Formula, Node, Scheme, Term } from "../scheme/types.ts";
import { continuousOf } from "./dense.ts";
import { defaultEstimator } from "./estimator.ts";
import { splittingOf } from "./splitting.ts";
import { structureOf } from "./structure.ts";

type Step = Pick<
  CoefficientTable,
  | keyof StepCoefficients<number>
  | "equationOrder"
  | "values"
  | "carry"
  | "terms"
  | "exact"
  | "structure"
  | "continuous"
  | "estimator"
  | "predictors"
  | "splitting"
>;

/** Writes the numbers and terms of one scheme as a table holds them. */
class Writer<T> {
  /** The nodes that hold a value, from left to right. */
  readonly nodes: Node<T>[];
  isRounded = false;
  private readonly field: OrderedField<T>;
  private readonly digits: number;

  constructor(scheme: Scheme<T>, block: Block<T>, digits: number) {
    this.nodes = scheme.nodes.filter((node) => block.values.some((value) => value.term.node === node));
    this.field = scheme.field as OrderedField<T>;
    this.digits = digits;
  }

  readonly place = ({ node, derivative }: Term<T>): TableTerm => ({
    node: this.nodes.indexOf(node),
    derivative,
  });

  readonly double = (value: T): number => roundExactly(this.field, value, toDouble);

  readonly text = (value: T): string => {
    const { field, digits } = this;
    const exact = field.toRational(value);
    if (exact) return Q.format(exact);
    this.isRounded = true;
    return roundExactly(field, value, (x) => toDecimal(x, digits), Math.ceil(digits * Math.log2(10)) + 24);
  };
}

function mapNumbers<T, N>(
  { advance, nodes, weights }: StepCoefficients<T>,
  map: (value: T) => N,
): StepCoefficients<N> {
  return { advance: map(advance), nodes: nodes.map(map), weights: weights.map((row) => row.map(map)) };
}

/** Whether a step has the term, or can evaluate it. */
function isAtHand<T>({ equationOrder }: Scheme<T>, values: Block<T>["values"], term: Term<T>): boolean {
  return values.some((value) =>
    term.derivative < equationOrder ? value.term === term : value.term.node === term.node,
  );
}

function givenEstimator<T>(
  scheme: Scheme<T>,
  block: Block<T>,
  formula: Formula<T>,
  writer: Writer<T>,
): TableEstimator {
  const { field } = scheme;
  const terms = [formula.target, ...formula.coefficients.keys()];
  const weights = [field.one, ...[...formula.coefficients.values()].map((c) => field.neg(c))];
  const missing = terms.find((term) => !isAtHand(scheme, block.values, term));
  if (missing) {
    const group = scheme.definition.estimate;
    throw new InputError(
      `the estimate uses ${missing.label}, which a step of ${scheme.name} does not have; ` +
        "use the points of its formulas, or leave estimate out",
      group && ("given" in group ? group.given : group.from).place,
    );
  }
  return {
    degree: formula.order + scheme.equationOrder,
    terms: terms.map(writer.place),
    weights: weights.map(writer.double),
    exact: weights.map(writer.text),
  };
}

/** Those of the file's predictors that give an unknown value from known ones. */
function givenPredictors<T>(scheme: Scheme<T>, block: Block<T>, writer: Writer<T>): TablePredictor[] {
  const known = block.values.slice(0, block.carry.length);
  return scheme.predictors.flatMap(({ target, coefficients }) => {
    const value = block.values.findIndex(({ term }) => term === target);
    const terms = [...coefficients.keys()];
    if (value < known.length || !terms.every((term) => isAtHand(scheme, known, term))) return [];
    return [
      { value, terms: terms.map(writer.place), weights: [...coefficients.values()].map(writer.double) },
    ];
  });
}

/** All that the integrator needs for one step of a scheme of this order of convergence. */
export function stepOf<T>(scheme: Scheme<T>, block: Block<T>, order: number, digits: number): Step {
  const { field, equationOrder, estimate } = scheme;
  const writer = new Writer(scheme, block, digits);
  const numbers = { ...block, nodes: writer.nodes.map((node) => field.sub(node.point, block.origin)) };
  const text = mapNumbers(numbers, writer.text);
  const given = estimate && givenEstimator(scheme, block, estimate, writer);
  const step = {
    equationOrder,
    values: block.values.map(({ term, role }) => ({ label: term.label, role, ...writer.place(term) })),
    carry: block.carry,
    terms: block.terms.map(writer.place),
    ...mapNumbers(numbers, writer.double),
    exact: { digits: writer.isRounded ? digits : null, ...text },
  };
  const tags = writer.nodes.map((node) => node.tag);
  // Output between the points keeps the order if its polynomial is of one order less.
  const lowest = Math.min(order, ...scheme.formulas.map((formula) => formula.order));
  return {
    ...step,
    structure: structureOf(step),
    continuous: continuousOf(step, tags, Math.max(lowest, order - 1, 1) + equationOrder - 1),
    estimator: given ?? defaultEstimator(step, step.exact.digits, tags, order),
    predictors: givenPredictors(scheme, block, writer),
    splitting: splittingOf(step),
  };
}
