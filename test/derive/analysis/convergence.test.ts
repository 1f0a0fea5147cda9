import fc from "fast-check";
import { expect, test } from "vitest";
import { derive, parseScheme } from "../../../derive/index.ts";

const given = (...formulas) =>
  parseScheme(`formulas:\n${formulas.map((text) => `  - given: ${text}\n`).join("")}`);
const orders = (scheme) => {
  const { order, endOrder } = derive(scheme, { stability: false });
  return [order, endOrder];
};

test("the classical Runge-Kutta method has order 4", () => {
  const scheme = given(
    "y[a](1/2) = y(0) + f(0)/2",
    "y[b](1/2) = y(0) + f[a](1/2)/2",
    "y[c](1) = y(0) + f[b](1/2)",
    "y(1) = y(0) + (f(0) + 2*f[a](1/2) + 2*f[b](1/2) + f[c](1))/6",
  );
  expect(derive(scheme)).toMatchObject({ order: 4, lowerBound: { order: false } });
});

test("a fifth-order tableau with an Euler stage has its order (Butcher, 1964)", () => {
  const scheme = given(
    "y[a](1/4) = y(0) + f(0)/4",
    "y[b](1/4) = y(0) + (f(0) + f[a](1/4))/8",
    "y[c](1/2) = y(0) - f[a](1/4)/2 + f[b](1/4)",
    "y[d](3/4) = y(0) + (3*f(0) + 9*f[c](1/2))/16",
    "y[e](1) = y(0) + (-3*f(0) + 2*f[a](1/4) + 12*f[b](1/4) - 12*f[c](1/2) + 8*f[d](3/4))/7",
    "y(1) = y(0) + (7*f(0) + 32*f[b](1/4) + 12*f[c](1/2) + 32*f[d](3/4) + 7*f[e](1))/90",
  );
  expect(derive(scheme)).toMatchObject({ order: 5, lowerBound: { order: false } });
});

test.each([
  [1, 2],
  [2, 3],
  [3, 4],
  [4, 4],
])("an Adams predictor of order %i under a corrector of order 4 gives order %i", (steps, order) => {
  const formulas = [
    { from: `y(0), f(${1 - steps}..0)`, evaluate: "y[p](1)" },
    { from: "y(0), f(-2..0), f[p](1)", evaluate: "y(1)" },
  ];
  expect(orders({ formulas })).toEqual([order, order]);
});

test("collocation ends with the order of its quadrature rule, with higher derivatives too", () => {
  expect(orders({ from: "y(0), f(0..4)", evaluate: "y(1..4)" })).toEqual([6, 6]);
  expect(orders({ from: "y(0), f(0..3)", evaluate: "y(1..3)" })).toEqual([4, 4]);
  // With double nodes at both ends, the zeros of the Jacobi polynomial P2^(2,2) give a rule of order 8.
  expect(
    orders({
      from: "y(0), f(0, 1), g(0, 1), f(1/2 - sqrt(7)/14, 1/2 + sqrt(7)/14)",
      evaluate: "y(1/2 - sqrt(7)/14, 1/2 + sqrt(7)/14, 1)",
    }),
  ).toEqual([7, 8]);
});

test("equations of higher order", () => {
  expect(orders("numerov")).toEqual([4, 4]);
  expect(orders("hobbdf")).toEqual([2, 2]);
  expect(orders("hobbdf:r=2")).toEqual([2, 2]);
  expect(
    orders({
      equationOrder: 2,
      from: "y(0), y'(0), f(gauss(3))",
      evaluate: "y(gauss(3), 1), y'(gauss(3), 1)",
    })[1],
  ).toBe(6);
});

test.each([
  ["adams-moulton:k=1", "-1/12"],
  ["bdf:k=4", "-1/5"], // -1/(k + 1)
  ["numerov", "-1/240"],
])("the normalised error constant of %s is %s", (name, value) => {
  expect(derive(name).normalisedErrorConstant.value).toBe(value);
});

test("the normalised error constant does not change when h is rescaled", () => {
  const at = (s) => derive({ from: "y(0), f(0, s, 3*s), g(3*s)", evaluate: "y(s, 3*s)", parameters: { s } });
  const expected = at("1").normalisedErrorConstant;
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 30 }), fc.integer({ min: 1, max: 30 }), (n, d) => {
      expect(at(`${n}/${d}`).normalisedErrorConstant).toEqual(expected);
    }),
    { numRuns: 10 },
  );
});

test("a block too large to analyse is refused by its counts", () => {
  expect(() => derive("chartier:k=27")).toThrow(/27 known and 27 unknown values.* may pass 26/);
  expect(() => derive("bdf:k=65")).toThrow(/65 known values, and the limit is 64/);
});
