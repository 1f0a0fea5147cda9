import { equal, isOrdered } from "../algebra/field.ts";
import type { Node, Scheme } from "../scheme/types.ts";
import { type Printed, relocated } from "./printed.ts";
import { withExactPoints } from "./rounded.ts";
import { backPointsAre, stretch } from "./step-ratio.ts";

/**
 * Papers bar any kind of stage, number the back points -1, -2 whatever the step ratio, and start their
 * count where they like. These are the readings that put about as many terms on the scheme's nodes as any.
 */
export function alignments<T>(
  printed: Printed<T>,
  scheme: Scheme<T>,
  nodes: readonly Node<T>[],
): Printed<T>[] {
  const { field } = printed;
  const exact = withExactPoints(printed, nodes);
  const reading = (move: (point: T) => T, assumption?: string): Printed<T> => {
    const moved = relocated(exact, ({ term: { node } }) => {
      const point = move(node.point);
      const there = nodes.filter((other) => equal(field, other.point, point));
      const match =
        there.find(({ tag }) => tag === node.tag) ?? there.find(({ tag }) => tag !== "") ?? there[0];
      return [point, match?.tag ?? node.tag];
    });
    return assumption ? { ...moved, assumptions: [...moved.assumptions, assumption] } : moved;
  };
  const misses = ({ pieces }: Printed<T>): number =>
    pieces.filter(({ term }) => !nodes.includes(term.node)).length;
  const plain = reading((point) => point);
  if (misses(plain) === 0) return [plain];
  const ratio = scheme.stepRatio;
  const stretched = reading((point) => stretch(field, point, ratio), backPointsAre(field, ratio));
  if (misses(stretched) < misses(plain)) return [stretched];
  if (!isOrdered(field)) return [plain];
  const last = (points: readonly T[]): T =>
    points.reduce((a, b) => (field.sign(field.sub(a, b)) < 0 ? b : a));
  const shift = field.sub(
    last(nodes.map(({ point }) => point)),
    last(exact.pieces.map(({ term }) => term.node.point)),
  );
  const shifted = reading(
    (point) => field.add(point, shift),
    `its subscripts are those of the conditions less ${field.format(shift)}`,
  );
  if (field.isZero(shift) || misses(shifted) > misses(plain)) return [plain];
  return misses(shifted) === 0 ? [shifted, plain] : [plain, shifted];
}
