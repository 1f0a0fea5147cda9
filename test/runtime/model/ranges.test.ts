import fc from "fast-check";
import { expect, test } from "vitest";
import { apply, type Operation } from "../../../runtime/model/operations.ts";
import { rangeOf } from "../../../runtime/model/ranges.ts";

const OPERATIONS =
  "add sub mul div max atan2 neg abs sign floor sqrt exp log sin cos tan cosh sech asin acos acosh atanh";
const triple = fc
  .array(fc.integer({ min: -600, max: 600 }), { minLength: 3, maxLength: 3 })
  .map((values) => values.map((value) => value / 97).sort((a, b) => a - b));

test("the range of an operation holds its value at every inner point", () => {
  fc.assert(
    fc.property(triple, triple, (a, b) => {
      for (const op of OPERATIONS.split(" ") as Operation[]) {
        const [low, high] = rangeOf(op, [a[0], a[2]], [b[0], b[2]]);
        const value = apply(op, a[1], b[1]);
        expect(value < low || value > high, op).toBe(false);
      }
    }),
    { numRuns: 300 },
  );
});
