// The iterations on equations that have nothing to do with a step.
import fc from "fast-check";
import { expect, test } from "vitest";
import { dampedNewton } from "../../../runtime/nonlinear/damped.ts";
import { ConvergenceMonitor } from "../../../runtime/nonlinear/monitor.ts";
import { Newton } from "../../../runtime/nonlinear/newton.ts";
import { wideKernels } from "../../../runtime/precision/wide.ts";

test("a matrix in doubles gives the square root of 2 to 50 digits", () => {
  const kernels = wideKernels(50);
  const { sub, mul, fromNumber, toNumber, format } = kernels.scalars;
  const [x, residual, one] = [[fromNumber(1)], kernels.zeros(1), Float64Array.of(1)];
  const evaluate = () => {
    residual[0] = sub(fromNumber(2), mul(x[0], x[0]));
  };
  const system = { unknowns: [x], typical: [x], residuals: [residual], scales: one, weights: one, evaluate };
  let slope = 0;
  const matrix = {
    cost: 3,
    isBest: true,
    stiffness: 0,
    reuse: () => false,
    renew() {
      slope = 2 * toNumber(x[0]);
    },
    solve([change]) {
      change[0] /= slope;
    },
  };
  expect(new Newton(kernels, system, matrix).solve({ renewals: 9 })).toBeUndefined();
  expect(format(x[0])).toBe("1.4142135623730950488016887242096980785696718753769");
});

test("the monitor's remainder is the tail of a geometric series", () => {
  fc.assert(
    fc.property(fc.double({ min: 0.001, max: 0.9, noNaN: true }), fc.boolean(), (rate, isSimplified) => {
      const monitor = new ConvergenceMonitor(isSimplified);
      monitor.start(Infinity);
      monitor.observe(Number.NaN);
      expect(monitor.hasConverged(1e-9)).toBe(false);
      for (let k = 0; k < 3; k++) monitor.observe(rate);
      const tail = Array.from({ length: 400 }, (_, k) => rate ** (k + 1)).reduce((a, b) => a + b);
      expect([0.999, 1.001].map((error) => monitor.hasConverged(error / tail))).toEqual([true, false]);
      expect([1, 2].map((more) => monitor.isTooSlow(rate ** -1.5 / tail, more))).toEqual([true, false]);
    }),
    { seed: 1 },
  );
});

const damped = (f, slope, guess) =>
  dampedNewton(
    Float64Array.of(guess),
    ([at]) =>
      (y) =>
        y.map((x) => -f(x) / slope(at)),
    (_, [change]) => Math.abs(change) < 1e-12,
  );

test("damping finds the zero of atan from where Newton's method diverges", () => {
  const { y, correction } = damped(Math.atan, (x) => 1 / (1 + x * x), 100);
  expect([y[0], correction[0]]).toEqual([expect.closeTo(0, 11), expect.closeTo(0, 11)]);
});

test("an equation without a root is never solved", () => {
  const parabola = (x) => x * x + 1;
  expect(damped(parabola, (x) => 2 * x, 3).correction).toBeUndefined();
});
