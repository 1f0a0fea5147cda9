// A scheme whose given formulas hold rounded numbers. Its coefficients stay as they are printed. Beside them
// it is derived once more in affine arithmetic, which tells what vanishes to rounding.
import { type Affine, AffineField, isRounded, spreadOf } from "../algebra/approximate/affine.ts";
import { BALL_BITS, BALLS, encloseAffine } from "../algebra/approximate/affine-balls.ts";
import type { Enclosure } from "../algebra/approximate/enclosure.ts";
import { RoundingField } from "../algebra/approximate/rounding-field.ts";
import type { Field, OrderedField } from "../algebra/field.ts";
import { parseDecimal, Q, rational, toDouble } from "../algebra/rational.ts";
import { LimitError } from "../errors.ts";
import type { FormulaGroup, SchemeDefinition, Source, TableauGroup } from "../notation/definition.ts";
import { fractionRounding, lastPlace, looksRounded, roundingOf } from "../notation/rounding.ts";
import { entriesOf, tableauGroupOf } from "../notation/tableau.ts";
import { tokenize } from "../notation/tokens.ts";
import { conditionLimit, moment, residualOf, taylorBasis, type Weights } from "./basis.ts";
import { solveBlock } from "./block.ts";
import type { PrintedNumbers } from "./evaluator.ts";
import { deriveFormulas } from "./formulas.ts";
import { allGroups, convertSetup, numbersOf, numericSetup, type Setup } from "./setup.ts";
import type { Formula, Group, RoundedScheme, Term } from "./types.ts";

/** Each number in affine arithmetic holds a slope for every one of them. */
const MAX_ROUNDED = 1000;
/** Two decimals of up to this many characters may agree by chance; longer ones stand for one number. */
const MAX_CHANCE_LENGTH = 10;
/** Below this uncertainty, terms of second order hide nothing. */
const NEGLIGIBLE = 1e-9;
const MAX_CORRECTIONS = 3;

function sourcesOf(group: FormulaGroup | TableauGroup): Source[] {
  if ("tableau" in group) return entriesOf(group.tableau).filter((entry) => "text" in entry);
  return "given" in group ? [group.given] : [group.from, group.evaluate];
}

/** The numbers that are printed together, and so are about equally precise. */
function printedNumbers({ groups, estimate, predict, parameters, values }: SchemeDefinition): string[] {
  const all = [...(values?.groups ? [] : groups), ...predict, ...(estimate ? [estimate] : [])];
  if (all.every((group) => "from" in group)) return [];
  const defaults = [...parameters.values()].flatMap((value) =>
    "by" in value
      ? [...value.cases.map(([, source]) => source), ...(value.otherwise ? [value.otherwise] : [])]
      : value,
  );
  return [...all.flatMap(sourcesOf), ...defaults]
    .flatMap(tokenize)
    .flatMap(({ kind, text }) => (kind === "number" ? text : []));
}

/**
 * Whether any number may be rounded. They are plainly exact if, as they stand, decimals of two places make every
 * formula consistent and none rounds a simple fraction; or if long fractions give every formula order 2.
 */
function mayBeRounded<T>(
  definition: SchemeDefinition,
  numbers: readonly string[],
  { terms, groups, estimate }: Setup<T>,
): boolean {
  const radiusOf = roundingOf(numbers);
  const distinct = [...new Set(numbers)];
  const decimals = distinct.filter((text) => !Q.isZero(radiusOf(text)));
  const long = distinct.filter((text) => /^\d+$/.test(text) && !Q.isZero(fractionRounding(BigInt(text))));
  const values = (definition.values?.groups ?? [])
    .flatMap((group) => [...group.conditions, ...group.targets].flat())
    .filter(({ radius = Q.zero, pointRadius = Q.zero }) => !Q.isZero(radius) || !Q.isZero(pointRadius));
  const entries = entriesOf(tableauGroupOf(definition)?.tableau ?? { A: [] });
  const given = values.length + entries.filter((entry) => "value" in entry && entry.radius?.n).length;
  const count = decimals.length + long.length / 2 + given;
  const areShort = decimals.every((text) => lastPlace(text).d <= 100n && !looksRounded(text));
  const reaches = (group: Group<T>): boolean =>
    group.conditions.length > 0 ||
    deriveFormulas(terms, group).every(({ order }) => order >= (long.length > 0 ? 2 : 1));
  if (count === 0 || (given === 0 && areShort && [...groups, ...estimate].every(reaches))) return false;
  if (count <= MAX_ROUNDED) return true;
  throw new LimitError(
    `the limit is ${MAX_ROUNDED} rounded numbers. Write exact: true to take them as they stand`,
    groups[0].place,
  );
}

function affineSetup<T>(
  definition: SchemeDefinition,
  numbers: readonly string[],
  exact: OrderedField<T>,
): Setup<Affine<T>> {
  const radiusOf = roundingOf(numbers);
  const field = new AffineField(exact);
  const printed: PrintedNumbers<Affine<T>> = {
    decimal(text) {
      const value = parseDecimal(text);
      return field.input(
        exact.fromRational(value),
        Q.isZero(value) ? Q.zero : radiusOf(text),
        text.length > MAX_CHANCE_LENGTH ? text : undefined,
      );
    },
    // p/q moves by r where q moves by r q^2 / p.
    denominator: (p, q) =>
      field.input(
        exact.fromInteger(q),
        p === 0n ? Q.zero : Q.mul(fractionRounding(q), rational(q * q, p)),
        `${p}/${q}`,
      ),
    value(value, radius) {
      const own = definition.values?.field === exact ? (value as T) : exact.fromRational(value as never);
      return field.input(own, radius);
    },
  };
  return numericSetup(definition, Object.assign(field, { printed }));
}

function holdsRounded<T>({ conditions, targets }: Group<Affine<T>>): boolean {
  return [...conditions, ...targets].some((row) =>
    [...row].some(([term, c]) => isRounded(c) || isRounded(term.node.point)),
  );
}

/** The formulas of a group, each with the order that it has to rounding. */
function roundedFormulas<T>(
  setup: Setup<Affine<T>>,
  group: Group<Affine<T>>,
  field: RoundingField<T>,
): Formula<Affine<T>>[] {
  const basis = taylorBasis(new AffineField(BALLS));
  return deriveFormulas(setup.terms, group, undefined, () => false).map((formula) => {
    const residual = centred(field, basis.field, residualOf(field, formula));
    const limit = conditionLimit([formula.target, ...formula.coefficients.keys()]);
    for (let q = group.conditions.length; ; q++) {
      const near = moment(basis, residual, q);
      const valueTo = (bits: number): Affine<T> => ({
        ...near,
        value: field.exact.fromRational(BALLS.approximate(near.value, bits)),
      });
      // What passed the last condition too would be an identity, so that one is not excused.
      if (q < limit && (q < limit - 1 ? field : setup.field).isZero(valueTo(53))) continue;
      return { ...formula, order: q - setup.terms.equationOrder, errorConstant: valueTo(BALL_BITS) };
    }
  });
}

/** The terms in balls, with their points measured from their middle, where rounding disturbs it least. */
function centred<T>(
  field: AffineField<T>,
  balls: Field<Affine<Enclosure>>,
  weights: readonly [Term<Affine<T>>, Affine<T>][],
): Weights<Affine<Enclosure>> {
  const points = weights.map(([term]) => toDouble(field.approximate(term.node.point, 53)));
  const middle = balls.fromRational(
    rational(Math.round(8 * (Math.min(...points) + Math.max(...points))), 16),
  );
  return weights.map(([{ node, ...term }, c]) => [
    { ...term, node: { ...node, point: balls.sub(encloseAffine(field.exact, node.point), middle) } },
    encloseAffine(field.exact, c),
  ]);
}

/** A formula as it stands, given the order that it has to rounding, with its error constant and what is neglected. */
export function withOrder<T>(
  field: OrderedField<T>,
  formula: Formula<T>,
  order: number,
  equationOrder: number,
): Formula<T> {
  const [basis, residual] = [taylorBasis(field), residualOf(field, formula)];
  const lower = Array.from({ length: order + equationOrder }, (_, q) => moment(basis, residual, q));
  const sizes = lower.flatMap((c) => (field.isZero(c) ? [] : Math.abs(toDouble(field.approximate(c, 53)))));
  const rounding = sizes.length > 0 ? { residual: Math.max(...sizes, Number.MIN_VALUE) } : null;
  return { ...formula, order, errorConstant: moment(basis, residual, lower.length), rounding };
}

/**
 * With few digits, the bound on terms of second order can hide a small error constant. So the numbers are
 * corrected until the conditions that they were seen to meet hold to first order, which shrinks that bound.
 */
function corrected<T>(printed: Setup<Affine<T>>, exact: OrderedField<T>): Setup<Affine<T>> {
  let setup: Setup<Affine<T>> = { ...printed, tableau: undefined };
  for (let step = 0; step < MAX_CORRECTIONS; step++) {
    const numbers = numbersOf(setup);
    if (numbers.every(({ slopes }) => spreadOf(slopes) < NEGLIGIBLE)) break;
    const field = new RoundingField(exact);
    for (const group of setup.groups.filter(holdsRounded)) roundedFormulas(setup, group, field);
    const inputs = numbers.reduce((most, { slopes }) => Math.max(most, slopes.length), 0);
    setup = convertSetup(setup, setup.field, (value) => field.corrected(value, inputs));
  }
  return setup;
}

/** Undefined where every number is exact, or the file says `exact: true`. */
export function roundedScheme(
  definition: SchemeDefinition,
  exact: OrderedField<unknown>,
  asItStands: Setup<unknown>,
): RoundedScheme | undefined {
  const numbers = printedNumbers(definition);
  if (definition.exact || !mayBeRounded(definition, numbers, asItStands)) return undefined;
  const printed = affineSetup(definition, numbers, exact);
  if (!allGroups(printed).some(holdsRounded)) return undefined;
  const setup = corrected(printed, exact);
  const field = new RoundingField(exact);
  const own = setup.groups.some(holdsRounded)
    ? setup.groups.map((group) => roundedFormulas(setup, group, field))
    : [];
  const block = own.length > 0 ? solveBlock(setup, own.flat()) : "";
  return {
    orders(index) {
      const group = allGroups(setup)[index];
      return holdsRounded(group)
        ? (own[index] ?? roundedFormulas(setup, group, field.copy())).map(({ order }) => order)
        : undefined;
    },
    block: typeof block === "string" ? null : block,
    field: () => field.copy(),
    tableau: printed.tableau,
  };
}
