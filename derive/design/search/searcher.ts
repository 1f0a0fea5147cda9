import { parseRational, Q, toDouble } from "../../algebra/rational.ts";
import type { Found } from "./found.ts";
import { byMerit, frontOf, isOutclassed, type Standing } from "./front.ts";
import { prove } from "./prove.ts";
import { screen } from "./screen.ts";
import { advancePlacement, placementAt, type Search, shapesOf } from "./space.ts";

/** Goes through the candidates numbered from `start` up to `end`, and merges the best into a front. */
export type Searcher = (start: number, end: number, front: readonly Found[]) => Found[];

/** Candidate i has placement floor(i / shapes) and shape i mod shapes. */
export function searcherOf(search: Search): Searcher {
  const shapes = shapesOf(search);
  const grid = search.points.map(parseRational);
  const scaled = grid.map((point) => toDouble(Q.div(point, grid[grid.length - 1])));
  return (start, end, known) => {
    let front = [...known];
    const isBeaten = (merits: Standing): boolean => isOutclassed(merits, front, search.keep);
    const hopefuls: Standing[] = [];
    const positions = placementAt(search, Math.floor(start / shapes.length));
    for (let index = start; index < end; advancePlacement(positions)) {
      const points = [0, ...positions.map((position) => scaled[position])];
      do {
        const merits = screen(search, index, points, shapes[index % shapes.length], isBeaten);
        if (merits) hopefuls.push(merits);
      } while (++index < end && index % shapes.length > 0);
    }
    // With the most promising proved first, most of the others need no proof.
    for (const merits of hopefuls.sort(byMerit)) {
      if (isBeaten(merits)) continue;
      const { index } = merits;
      const points = placementAt(search, Math.floor(index / shapes.length)).map((i) => grid[i]);
      const found = prove(search, index, points, shapes[index % shapes.length]);
      if (found) front = frontOf([...front, found], search.keep);
    }
    return front;
  };
}
