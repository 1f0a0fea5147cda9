// Whether the numbers of a tableau are wrong, on what evidence, and what was meant.
import { fromDouble } from "../../algebra/rational.ts";
import { type Condition, pointIndex, rowIndices, rowName, startIndex } from "./conditions.ts";
import { type TableauNumber, type TableauNumbers, totalOf } from "./numbers.ts";
import { repairOf, shown, type TableauRepair } from "./repair.ts";
import { editCount, Search } from "./search.ts";
import { Trial } from "./trial.ts";

/** More repairs than this that tie say nothing about the slip. */
const MAX_TIES = 4;
/** Sums that miss by less than this, with no slip to explain it, show only that the last digits are noise. */
const LOST_DIGITS = 1e-7;
const LONG_DENOMINATOR = 10_000n;

export interface TableauAssessment<T> {
  /** The numbers as they are taken. */
  readonly tableau: TableauNumbers<T>;
  /** Why it is wrong; empty if it is not. */
  readonly faults: readonly string[];
  /** More than one where they tie. */
  readonly repairs: readonly TableauRepair<T>[];
  /** Whether the repairs have evidence, and are slips of the hand or reach order 3, which a misreading would hardly do. */
  readonly isStriking: boolean;
  /** How many rows miss their sums. */
  readonly misses: number;
  readonly notes: readonly string[];
}

function faultIn<T>(tableau: TableauNumbers<T>, { kind, row }: Condition): string {
  const { field, shape, numbers } = tableau;
  if (kind === "start")
    return `the weights of the values in ${rowName(shape, row)} sum to ${shown(tableau, numbers[startIndex(shape, row)])}, not 1`;
  const entries = rowIndices(shape, row).map((i) => numbers[i]);
  const total = shown(tableau, totalOf(field, entries));
  if (kind === "sum")
    return `row ${row + 1} sums to ${total}, but c(${row + 1}) is ${shown(tableau, numbers[pointIndex(shape, row)])}`;
  return `the weights of ${rowName(shape, row)} sum to ${total}, not ${shape.totals[row - shape.stages]}`;
}

/**
 * Radau IA of one stage and Lobatto IIIB of two have points that are not their row sums. Such an implicit tableau has
 * order s with either as its points.
 */
function hasOwnPoints(trial: Trial, broken: readonly Condition[]): boolean {
  const { shape, values } = trial;
  const { stages } = shape;
  if (stages > 2 || broken.length < stages || broken.some(({ kind }) => kind !== "sum") || values[0] === 0n)
    return false;
  const moment = broken.reduce(
    (total, one) => total + Number(values[stages ** 2 + one.row]) * trial.residual(one),
    0,
  );
  const isBalanced =
    stages === 1 ? values[pointIndex(shape, 0)] === 0n : Math.abs(moment / Number(values[0])) < 1e-12;
  return isBalanced && trial.order(stages) >= stages;
}

/** The tableau with its long numbers trusted no further than this miss, if its sums then hold. */
function withLostDigits<T>(
  read: TableauNumbers<T>,
  miss: number,
): Pick<TableauAssessment<T>, "tableau" | "notes"> | undefined {
  const size = 10 ** Math.ceil(Math.log10(miss) + 0.5);
  const radius = fromDouble(size);
  const isLong = (one: TableauNumber<T>): boolean =>
    one.radius.n > 0n || (read.field.toRational(one.value)?.d ?? 1n) >= LONG_DENOMINATOR;
  const tableau = {
    ...read,
    numbers: read.numbers.map((one) => (isLong(one) && one.radius.lt(radius) ? { ...one, radius } : one)),
  };
  const note = `its sums miss by ${miss.toExponential(1)}, which no one slip explains, so its numbers are trusted only to ${size.toExponential(0)}`;
  return Trial.of(tableau).broken().length === 0 ? { tableau, notes: [note] } : undefined;
}

/** `claimed` is the order that the text gives it. */
export function assessTableau<T>(tableau: TableauNumbers<T>, claimed?: number): TableauAssessment<T> {
  const search = new Search(tableau);
  const { printed } = search;
  const broken = printed.broken();
  const [order] = printed.orders();
  const sound = { tableau, faults: [], repairs: [], isStriking: false, misses: 0, notes: [] };
  if (broken.length > 0 && hasOwnPoints(printed, broken))
    return { ...sound, notes: ["its points are not its row sums, which costs it no order"] };
  const best = search.best();
  const isExplained = best.length > 0 && best.every((one) => search.gain(one) > editCount(one));
  const reached = best[0]?.trial.orders() ?? [];
  const isTelling = best.length <= MAX_TIES && (broken.length > 0 || isExplained || reached[0] > order);
  const repairs = !isTelling ? [] : best.map((one) => repairOf(tableau, search, one));
  const miss = Math.max(...broken.map((one) => Math.abs(printed.residual(one))));
  const isSlip =
    repairs.length > 0 && repairs.every(({ isPlain }) => isPlain) && (isExplained || repairs.length === 1);
  const widened =
    broken.length > 0 && miss < LOST_DIGITS && !isSlip ? withLostDigits(tableau, miss) : undefined;
  if (widened) return { ...sound, ...widened };
  const isStriking = isExplained && (isSlip || reached[0] > 2);
  const wrong = { ...sound, repairs, isStriking, misses: broken.length };
  if (broken.length > 0) return { ...wrong, faults: broken.map((one) => faultIn(tableau, one)) };
  const keepsClaim = claimed !== undefined && claimed <= order && reached[0] !== order;
  if (
    claimed !== undefined &&
    claimed > order &&
    reached[0] >= claimed &&
    (isExplained || repairs.some(({ isPlain }) => isPlain))
  )
    return { ...wrong, faults: [`order ${claimed} is claimed for it`] };
  if (isExplained && !keepsClaim)
    return { ...wrong, faults: ["a repair gains more order conditions than it has edits"] };
  const [near] = repairs.filter(({ isPlain }) => isPlain && reached[0] > Math.max(order, 2));
  return {
    ...sound,
    notes: near
      ? [
          `it would have order ${reached[0]} if ${near.edits.join(" and ")}, but that is too little to show a slip`,
        ]
      : [],
  };
}
