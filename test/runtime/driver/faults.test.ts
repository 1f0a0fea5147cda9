// Faults that users report of other solvers. Each must give the right answer or a prompt, named failure.
import { describe, expect, it } from "vitest";
import abios from "../../../generated/abios-k4.ts";
import bbdf2 from "../../../generated/bbdf2.ts";
import { type Problem, solve } from "../../../runtime/index.ts";
import { decay, failureOf, last, scalar } from "./helpers.ts";

describe.each([
  ["the default scheme", undefined, undefined],
  ["BDF of variable order", undefined, "bdf"],
  ["a one-step block", abios, undefined],
  ["a multistep block", bbdf2, undefined],
])("%s", (_, scheme, method) => {
  const tight = { scheme, method, rtol: 1e-9, atol: 1e-11 };

  it("fails at once if f gives NaN at the start", () => {
    const failure = failureOf(() =>
      solve(
        scalar(() => NaN, 1, 0, 1),
        tight,
      ),
    );
    expect(failure).toMatchObject({ cause: "not-finite", time: 0, solution: { t: [0], y: [[1]] } });
  });

  it("fails where f turns to NaN, with the solution so far", () => {
    const { cause, time, solution, message } = failureOf(() =>
      solve(
        scalar((t) => Math.sqrt(0.5 - t), 0, 0, 1),
        tight,
      ),
    );
    expect(cause).toBe("not-finite");
    expect(time).toBeCloseTo(0.5, 9);
    expect(message).toContain(`t = ${time}`);
    expect(last(solution)[0]).toBeCloseTo((2 / 3) * 0.5 ** 1.5, 6);
  });

  it("recovers when a trial step leaves the domain of f", () => {
    let undefinedCalls = 0;
    const rate = (_: number, y: number) => {
      if (y < 0) undefinedCalls++;
      return -Math.sqrt(y);
    };
    expect(last(solve(scalar(rate, 1, 0, 1.9), { ...tight, firstStep: 1.9 }))[0]).toBeCloseTo(0.0025, 7);
    if (!scheme && !method) expect(undefinedCalls).toBeGreaterThan(0);
  });

  it.each([
    [0.1, 0.7],
    [0.7, 0.1],
    [0, 1e-9],
  ])("never calls f outside [%d, %d]", (start, end) => {
    const times: number[] = [];
    const { t } = solve(
      scalar((time, y) => times.push(time) * 0 - y, 1, start, end),
      tight,
    );
    expect([Math.min(...times), Math.max(...times)]).toEqual([Math.min(start, end), Math.max(start, end)]);
    expect(t.at(-1)).toBe(end);
  });

  it("names a blow-up, and does not step over the pole", () => {
    const { cause, time } = failureOf(() =>
      solve(
        scalar((_, y) => y * y, 1, 0, 2),
        { scheme, method },
      ),
    );
    expect(cause).toBe("blow-up");
    expect(time).toBeCloseTo(1, 3);
  });

  it("fails when t + h = t for the step that it needs", () => {
    const failure = failureOf(() =>
      solve(
        scalar((t, y) => (t < 1e17 ? 0 : 2 + Math.sin(y)), 0, 0, 2e17),
        tight,
      ),
    );
    expect(failure.time / 1e17).toBeCloseTo(1, 13);
    expect(failure.cause).toMatch(/step-too-small|newton-failed/);
  });

  it("returns the start for an empty interval, without calling f", () => {
    const solution = solve(
      scalar(() => NaN, 2, 1, 1),
      { ...tight, dense: true },
    );
    expect(solution).toMatchObject({ t: [1], y: [[2]], stats: { steps: 0, evaluations: 0 } });
    expect(solution.interpolate?.(1)).toEqual([2]);
  });

  it("stops at an event before the first output time", () => {
    const events = [{ when: (_: number, y: Float64Array) => y[0] - 0.9, terminal: true }];
    const solution = solve(decay, { ...tight, at: [0.5, 1], events });
    expect(solution.t).toEqual([]);
    expect(solution.events).toMatchObject([
      { event: 0, t: expect.closeTo(-Math.log(0.9), 6), terminal: true },
    ]);
  });

  it("finds three roots of a cubic", () => {
    const cubic = scalar((t) => 3 * t * t + 12 * t - 4, -120, -8, 4);
    const { events } = solve(cubic, { ...tight, firstStep: 12, events: [{ when: (_, y) => y[0] }] });
    expect(events?.map(({ t }) => t)).toEqual([-6, -2, 2].map((t) => expect.closeTo(t, 6)));
  });

  it.each([
    ["open", (t: number) => t > 50 && t < 50.001],
    ["closed", (t: number) => t >= 50 && t <= 50.001],
  ])("sees a short %s pulse between stops", (_, isOn) => {
    const solution = solve(
      scalar((t) => (isOn(t) ? 1000 : 0), 0, 0, 100),
      { ...tight, stops: [50.001, 50] },
    );
    expect(last(solution)[0]).toBeCloseTo(1, 9);
    expect(solution.stats.rejected).toBe(0);
  });

  it("takes a stop, an output, an event and the end at one time", () => {
    const solution = solve(decay, { ...tight, stops: [0, 1, 1], at: [1], events: [{ when: (t) => t - 1 }] });
    expect(solution).toMatchObject({ t: [1], y: [[expect.closeTo(Math.exp(-1), 6)]], events: [{ t: 1 }] });
  });

  it("takes stops that differ only by rounding", () => {
    const solution = solve(decay, { ...tight, stops: [0.3, 0.1 + 0.2, 1 - 1e-16], dense: true });
    expect(last(solution)[0]).toBeCloseTo(Math.exp(-1), 6);
    expect(solution.interpolate?.(0.1 + 0.2)[0]).toBeCloseTo(Math.exp(-0.3), 6);
  });

  it("is not upset by an f that writes into y or keeps its buffers", () => {
    let kept: Float64Array[] = [];
    const f: Problem["f"] = (_, y, dy) => {
      const value = y[0];
      for (const buffer of kept) buffer.fill(NaN);
      kept = [y, dy];
      dy[0] = -value;
      y[0] = 1e9;
    };
    expect(solve({ ...decay, f }, tight)).toEqual(solve(decay, tight));
  });
});

it("finds all three roots within a single step", () => {
  const cubic = scalar((t) => 3 * t * t + 12 * t - 4, -120, -8, 1000);
  const { events, stats } = solve(cubic, { firstStep: 1008, events: [{ when: (_, y) => y[0] }] });
  expect(stats.steps).toBe(1);
  expect(events?.map(({ t }) => t)).toEqual([-6, -2, 2].map((t) => expect.closeTo(t, 5)));
});

it("does not skip an interval that is only a few units of t long", () => {
  expect(last(solve(scalar(() => 1, 0, 1e16, 1e16 + 4)))[0]).toBeCloseTo(4, 9);
});

it("names an overflow as a blow-up", () => {
  expect(failureOf(() => solve(scalar((_, y) => y, 1, 0, 1000))).cause).toBe("blow-up");
});

it("lets an error thrown by f pass", () => {
  const f = () => {
    throw new SyntaxError("mine");
  };
  expect(() => solve({ ...decay, f })).toThrow(SyntaxError);
});
