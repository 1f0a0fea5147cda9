import { equal, type Field } from "../algebra/field.ts";
import { moment, taylorBasis } from "../scheme/basis.ts";
import { type Assessment, fewestEdits } from "./assess.ts";
import { combinationOf, conditionsMet, type Printed, relocated } from "./printed.ts";
import { distinct } from "./repair/edits.ts";

/** Where a point before x_n really lies, if the previous step was `ratio` times this one. */
export function stretch<T>(field: Field<T>, point: T, ratio: T): T {
  return field.toRational(point)?.s === -1n ? field.mul(point, ratio) : point;
}

export function backPointsAre<T>(field: Field<T>, ratio: T): string {
  return `the previous step is ${field.format(ratio)} times this one, so n-1 stands for the point ${field.format(field.neg(ratio))}`;
}

function backPoints<T>({ field, pieces }: Printed<T>): number {
  return new Set(
    pieces.map(({ term }) => term.node).filter(({ point }) => field.toRational(point)?.s === -1n),
  ).size;
}

function atRatio<T>(printed: Printed<T>, ratio: T): Printed<T> {
  const moved = relocated(printed, ({ term: { node } }) => [
    stretch(printed.field, node.point, ratio),
    node.tag,
  ]);
  return { ...moved, assumptions: [...moved.assumptions, backPointsAre(printed.field, ratio)] };
}

/** Tables for a varying step keep the subscripts n-1, n-2. C_1 is linear in the ratio; later conditions confirm it. */
export function impliedRatio<T>(printed: Printed<T>): T | undefined {
  const { field } = printed;
  if (conditionsMet(printed) !== 1) return undefined;
  const [atZero, atOne] = [field.zero, field.one].map((ratio) =>
    moment(taylorBasis(field), combinationOf(field, atRatio(printed, ratio).pieces), 1),
  );
  if (equal(field, atZero, atOne) || field.isZero(atZero)) return undefined;
  const ratio = field.div(atZero, field.sub(atZero, atOne));
  return field.toRational(ratio)?.s !== -1n && conditionsMet(atRatio(printed, ratio)) >= 3
    ? ratio
    : undefined;
}

/** The ratio counts as one edit. Far below maximal order, a slip may have met its two conditions by luck. */
function assessAtRatioOrRepaired<T>(
  printed: Printed<T>,
  ratio: T,
  assess: (formula: Printed<T>) => Assessment<T>,
): Assessment<T> {
  const stretched = atRatio(printed, ratio);
  const met = conditionsMet(stretched);
  if (met + 2 >= printed.pieces.length || !printed.field.toRational(ratio)) return assess(stretched);
  const plain = assess(printed);
  const [repair] = plain.repairs;
  return repair?.q && repair.q - repair.edits.length >= met ? plain : assess(stretched);
}

/** `ratios` holds the formula's own, then its neighbours'. With one back point and no neighbour to agree, a slip is likelier. */
export function assessAtBestRatio<T>(
  printed: Printed<T>,
  ratios: readonly (T | undefined)[],
  assess: (formula: Printed<T>) => Assessment<T>,
): Assessment<T> {
  const { field } = printed;
  const [own, ...others] = ratios;
  const neighbours = others.filter((ratio) => ratio !== undefined);
  if (own !== undefined) {
    const isSymbolic = !field.toRational(own);
    if (isSymbolic || backPoints(printed) > 1 || neighbours.some((ratio) => equal(field, ratio, own)))
      return assessAtRatioOrRepaired(printed, own, assess);
  }
  const plain = assess(printed);
  if (plain.isRight || backPoints(printed) === 0) return plain;
  if (own !== undefined)
    return { ...plain, remarks: [...plain.remarks, `it is right if ${backPointsAre(field, own)}`] };
  return fewestEdits([plain, ...distinct(field, neighbours).map((ratio) => assess(atRatio(printed, ratio)))]);
}
