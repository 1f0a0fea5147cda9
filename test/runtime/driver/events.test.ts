import fc from "fast-check";
import { describe, expect, it } from "vitest";
import bdf from "../../../generated/bdf-k3.ts";
import bsbdf3 from "../../../generated/bsbdf3.ts";
import { type EventSpecification, type Options, type Problem, solve } from "../../../runtime/index.ts";
import { model } from "../steppers/table/helpers.ts";
import { oscillator, scalar } from "./helpers.ts";

type Doubles = Options & { digits?: undefined };
const line = (end: number) => scalar(() => 1, 0, 0, end);
const timesOf = (problem: Problem, when: EventSpecification["when"], options: Doubles = {}) =>
  (solve(problem, { ...options, events: [{ when }] }).events ?? []).map(({ t }) => t);

describe("an event function that oscillates within a step", () => {
  it.each<Doubles>([{}, { firstStep: 100 }, { step: 48 }, { step: 24 }, { scheme: bdf }])(
    "is resolved, run %#",
    (options) => {
      const times = timesOf(line(96.5), (_, y) => Math.sin(Math.PI * y[0]), options);
      expect(times).toEqual(Array.from({ length: 96 }, (_, i) => expect.closeTo(i + 1, 9)));
    },
  );

  it("gives every crossing, at any frequency and level", () => {
    const part = fc.integer({ min: -999, max: 999 }).map((k) => k / 1000);
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 300 }), part, fc.boolean(), (periods, level, isOneStep) => {
        const when = (_: number, y: Float64Array) => Math.cos(2 * Math.PI * periods * y[0]) - level;
        expect(timesOf(line(1), when, isOneStep ? { firstStep: 1 } : {})).toHaveLength(2 * periods);
      }),
      { seed: 13, numRuns: 60 },
    );
  });

  it("is followed through a chirp and a square wave", () => {
    expect(timesOf(line(30), (_, y) => Math.cos(y[0] ** 2))).toHaveLength(Math.round(900 / Math.PI));
    expect(timesOf(line(40.5), (_, y) => (Math.floor(y[0]) % 2 ? 1 : -1))).toHaveLength(40);
  });

  it("gets a note if it cannot be followed", () => {
    const events = [{ when: (t: number) => 1.5 + Math.sin(1e7 * t) }];
    expect(solve(line(1), { events }).notes.join()).toMatch(/too fast to follow/);
  });
});

describe.each<[string, Doubles]>([
  ["the default", {}],
  ["bsbdf3", { scheme: bsbdf3 }],
  ["bdf", { scheme: bdf }],
])("with %s", (_, options) => {
  const zero = (_: number, y: Float64Array) => y[0];

  it("a decay never reaches its limit", () => {
    expect(timesOf(model(["y' = -y"], "y: 1", "0, 1000"), zero, options)).toEqual([]);
    expect(timesOf(model(["y' = y*(1 - y)"], "y: 0.1", "0, 1000"), (_, y) => y[0] - 1, options)).toEqual([]);
    expect(timesOf(model(["y' = -z", "z = y"], "y: 1, z: 1", "0, 1000"), zero, options)).toEqual([]);
  });

  it("a stiff solution has no crossing between its steps that is not there", () => {
    const stiff = model(["y' = -1e6*(y - sin(5t)) + 5cos(5t)"], "y: 0", "0, 5");
    expect(timesOf(stiff, (_, y) => y[0] - 1.001, options)).toEqual([]);
    expect(timesOf(stiff, (_, y) => y[0] - 0.999, options)).toHaveLength(8);
  });

  it("a quantity far below atol has its crossings, if the equations confirm them", () => {
    const tiny = model(["y' = 1e-12*x", "x' = -v", "v' = x"], "y: 0, x: 1, v: 0", "0, 10");
    expect(timesOf(tiny, zero, options)).toEqual([1, 2, 3].map((k) => expect.closeTo(k * Math.PI, 3)));
  });
});

it("finds when a tank runs dry, although its level only touches zero", () => {
  const tank = scalar((_, y) => -Math.sqrt(Math.abs(y)), 1, 0, 5);
  const { events } = solve(tank, { events: [{ when: (_, y) => y[0], terminal: true }] });
  expect(events?.[0].t).toBeCloseTo(2, 3);
});

it("says so when a change of sign is within the tolerance", () => {
  const events = [{ when: (_: number, y: Float64Array) => y[0] ** 2 + y[1] ** 2 - 1 + 1e-14 }];
  const solution = solve(oscillator, { events });
  expect(solution.events).toEqual([]);
  expect(solution.notes.join()).toMatch(/less than the tolerance/);
});
