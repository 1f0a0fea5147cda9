import type { Terms } from "./terms.ts";
import type { Combination, Group } from "./types.ts";

/** No file can write this tag. */
const RESULT = "*";

/** The formulas of the embedded scheme. The estimate's targets end the step, and the scheme's own result is a stage. */
export function embeddedGroups<T>(
  terms: Terms<T>,
  groups: readonly Group<T>[],
  estimate: readonly Group<T>[],
): Group<T>[] {
  const { field, equationOrder } = terms;
  const subjects = estimate.map(({ targets: [[[term]]] }) => term);
  const end = subjects[0].node;
  const stage = terms.node(end.point, RESULT);
  const moved = (row: Combination<T>): Combination<T> =>
    new Map([...row].map(([term, c]) => [term.node === end ? terms.term(stage, term.derivative) : term, c]));
  const withSubject = (row: Combination<T>): Combination<T> => {
    const [subject, ...rest] = row;
    return new Map([subject, ...moved(new Map(rest))]);
  };
  const copies = Array.from({ length: equationOrder }, (_, derivative) => terms.term(end, derivative))
    .filter((term) => !subjects.includes(term))
    .map(
      (term) =>
        new Map([
          [term, field.one],
          [terms.term(stage, term.derivative), field.neg(field.one)],
        ]),
    );
  return [
    ...groups.map((group) => ({
      ...group,
      conditions: group.conditions.map(moved),
      targets: group.targets.map(moved),
    })),
    ...estimate.map((group) => ({
      ...group,
      conditions: group.conditions.map(moved),
      targets: group.targets.map(withSubject),
    })),
    ...copies.map((copy) => ({ conditions: [], targets: [copy], place: estimate[0].place })),
  ];
}
