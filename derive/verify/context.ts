// What the rest of a text says about one formula.
import { descendants, type Equation, namesIn } from "../notation/printed/syntax.ts";
import { claimedOrders } from "./claims/order.ts";
import type { Member } from "./entries.ts";
import type { Job } from "./job.ts";

/** How many formulas on either side show whether a text prints its h. */
const STEP_NEIGHBOURS = 2;

/** The items within `reach` of item i, without it. */
export function neighboursOf<Item>(list: readonly Item[], i: number, reach: number): Item[] {
  return [...list.slice(Math.max(0, i - reach), i), ...list.slice(i + 1, i + 1 + reach)];
}

function hasDerivatives({ left, right }: Equation): boolean {
  const all = [left, right].flatMap((side) => descendants(side));
  return new Set(all.flatMap((one) => (one.kind === "term" ? [one.letter + one.primes] : []))).size > 1;
}

/** The formulas of whose neighbours at least half print h. If they lack it, it is lost, and not left out by custom. */
export function jobsThatNeedStep(jobs: readonly Job[]): Set<Job> {
  const telling = jobs.filter(({ equation }) => hasDerivatives(equation));
  const printsStep = telling.map(({ equation: { left, right, step } }) => namesIn([left, right]).has(step));
  return new Set(
    telling.filter((_, i) => {
      const neighbours = neighboursOf(printsStep, i, STEP_NEIGHBOURS);
      return neighbours.length > 0 && 2 * neighbours.filter(Boolean).length >= neighbours.length;
    }),
  );
}

/** The order that is claimed for each formula of the block: by a list, or by one order for them all. */
export function ordersClaimedFor(jobs: readonly Job[], { claims }: Member): Map<Job, number> {
  const own = jobs.filter(({ role }) => role === "formula");
  const lists = claims.flatMap(({ name, value }) => (name === "order" ? [claimedOrders(value)] : []));
  const list = lists.find(({ length }) => length === own.length) ?? lists.find(({ length }) => length === 1);
  return new Map(list ? own.map((job, i) => [job, list[i] ?? list[0]]) : []);
}

/** The one order that is claimed for the whole scheme, if there is one. */
export function claimedOrderOf({ claims }: Member): number | undefined {
  const lists = claims.flatMap(({ name, value }) => (name === "order" ? [claimedOrders(value)] : []));
  return lists.find(({ length }) => length === 1)?.[0];
}
