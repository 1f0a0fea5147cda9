// One loop serves every stepper, so each feature must work with each kind of step at each precision.
import { describe, expect, test } from "vitest";
import { createIntegrator, ProblemError, solve } from "../../../runtime/index.ts";
import { wideArithmetic } from "../../../runtime/precision/wide.ts";
import { builtIn, failureOf, generated, model, reciprocal } from "../steppers/table/helpers.ts";

const schemes = await Promise.all(["bsbdf3", "bdf-k6", "vsbhm3"].map(generated));
const steps = { fixed: { step: "1/97" }, adaptive: { rtol: 1e-10, atol: 1e-10 } };
const runs = [undefined, ...schemes].flatMap((scheme) =>
  Object.entries(steps).flatMap(([kind, step]) =>
    [undefined, 20].map((digits) => [
      scheme?.name ?? "the default",
      kind,
      digits,
      { scheme, digits, ...step },
    ]),
  ),
);
runs.push(["bdf", "adaptive", undefined, { method: "bdf", ...steps.adaptive }]);
const near = (value: number) => expect.closeTo(value, 6);
const crossing = (level: number, terminal = false) => ({ when: (_, y) => y[0] - level, terminal });

describe.each(runs)("%s, %s, with digits: %s", (_, __, digits, options) => {
  const problem = reciprocal(1, 0.5);
  const type = digits ? "string" : "number";

  test("finds events, in the start too, and ends at a terminal one", () => {
    const events = [crossing(0.995), crossing(0.8), crossing(0.75, true), crossing(0.7)];
    const solution = solve(problem, { ...options, events });
    expect(solution.events.map(({ t, y }) => [Number(t), Number(y[0]), typeof t])).toEqual(
      [0.995, 0.8, 0.75].map((level) => [near(1 / level - 1), near(level), type]),
    );
    expect(solution.t.at(-1)).toBe(solution.events[2].t);
    expect(solution.y.at(-1)).toEqual(solution.events[2].y);
  });

  test("gives dense output that agrees with at", () => {
    const at = [0, 0.001, 0.015, 0.123, 0.499, 0.5];
    const { interpolate } = solve(problem, { ...options, dense: true });
    const dense = at.map((t) => Number(interpolate(t)[0]));
    expect(dense).toEqual(at.map((t) => near(1 / (1 + t))));
    expect(solve(problem, { ...options, at }).y.map(Number)).toEqual(dense.map((y) => expect.closeTo(y, 12)));
    expect(() => interpolate(0.501)).toThrow(ProblemError);
  });

  test.each([
    ["open", "if(t > 0.2, if(t < 0.203, 100, 0), 0)"],
    ["closed", "if(t >= 0.2, if(t <= 0.203, 100, 0), 0)"],
  ])("lands on stops, and sees one side of a short %s pulse", (_, term) => {
    const pulse = model([`y' = -y + ${term}`], "y: 1", "0, 0.3");
    const { t, y } = solve(pulse, { ...options, stops: [0.203, 0.2, 0.1 + 0.2] });
    expect(t.map(Number)).toEqual(expect.arrayContaining([0.2, 0.203, 0.3]));
    expect(Number(y.at(-1))).toEqual(near(Math.exp(-0.3) + 100 * (Math.exp(-0.097) - Math.exp(-0.1))));
  });

  test("is taken one step at a time, backward, to the same result", () => {
    const backward = model(["y' = -(1 + t)*y^3"], "y: 2/3", "0.5, 0.1");
    const run = createIntegrator(backward, options);
    while (run.step()) {
      expect([typeof run.t, Number(run.y)]).toEqual([type, near(1 / (1 + Number(run.t)))]);
      expect(run.interpolate(run.t)).toEqual(run.y);
    }
    expect([run.done, Number(run.t)]).toEqual([true, 0.1]);
    expect(run.solution()).toEqual(solve(backward, options));
  });

  test("interpolates within the last step, and keeps the dense output of a failed run", () => {
    const run = createIntegrator(problem, { ...options, dense: true, maxSteps: 1 });
    run.step();
    const middle = Number(run.t) / 2;
    expect(Number(run.interpolate(middle))).toEqual(near(1 / (1 + middle)));
    const { cause, solution } = failureOf(() => {
      while (run.step());
    });
    expect([cause, Number(solution.interpolate(middle))]).toEqual(["step-limit", near(1 / (1 + middle))]);
  });
});

describe("a fixed step", () => {
  const decay = model(["y' = -y"], "y: 1", "0, 1");

  test("is shortened before a stop, and its grid begins again there", async () => {
    const { t, y } = solve(decay, { scheme: await generated("bdf-k1"), step: 0.25, stops: [0.375] });
    expect(t).toEqual([0, 0.25, 0.375, 0.625, 0.875, 1]);
    expect(y[4][0]).toBeCloseTo(1 / (1.25 ** 3 * 1.125), 14);
  });

  test("is not changed by events or dense output", () => {
    const options = { scheme: schemes[0], step: 0.07 };
    expect(solve(decay, { ...options, dense: true, events: [crossing(0.5)] }).y).toEqual(
      solve(decay, options).y,
    );
  });

  test("says that a scheme which looks ahead sees past a stop", async () => {
    const { notes } = solve(decay, { scheme: await generated("chartier"), step: 0.01, stops: [0.5] });
    expect(notes.join()).toMatch(/beyond its step/);
  });

  test("gives a variable of index 3 just after a starting point", async () => {
    const options = { scheme: await generated("bdf-k4"), step: 0.01, dense: true };
    const problem = builtIn("dae-index3-linear");
    const { interpolate } = solve(problem, options);
    const exact = new Float64Array(3);
    for (const t of [1e-12, 1e-7, 0.0100001].map((span) => problem.interval[0] + span)) {
      problem.exact(t, exact);
      expect(interpolate(t)).toEqual([...exact].map(near));
    }
  });

  test("of a scheme for y'' gives y' to events and dense output", async () => {
    const oscillator = model(["y'' = -y"], "y: 0, y': 1", "0, 2");
    const options = { step: 0.01, dense: true, events: [{ when: (_, y) => y[1] }] };
    const { events, interpolate } = solve(oscillator, { ...options, scheme: await generated("numerov") });
    expect(events.map(({ t }) => t)).toEqual([near(Math.PI / 2)]);
    expect(interpolate(1.234)).toEqual([near(Math.sin(1.234)), near(Math.cos(1.234))]);
  });
});

describe("with digits", () => {
  test("a stop is exact, and a DAE meets its constraint after it to all of them", async () => {
    // The trapezoidal rule uses f at the stop, and is exact here: z is 1, then the root 4/3.
    const dae = model(["x' = z", "z^3 = if(t < 1/3, 1, 64/27)"], "x: 0, z: 1", "0, 1");
    const scheme = await generated("adams-moulton-k1");
    const { y } = solve(dae, { scheme, step: 0.25, digits: 50, stops: ["1/3"], shortenLastStep: true });
    expect(y.at(-1)).toEqual([`1.${"2".repeat(49)}`, `1.${"3".repeat(49)}`]);
  });

  test("an event says how well it is located, and its state belongs to its time", () => {
    const options = { digits: 30, rtol: 1e-28, atol: 1e-28, events: [crossing(0.9, true)] };
    const { events, notes } = solve(reciprocal(1, 1), options);
    const { parse, add, sub, mul, toNumber } = wideArithmetic(30);
    const [t, y, one] = [events[0].t, events[0].y[0], "1"].map(parse);
    expect(Math.abs(toNumber(sub(mul(y, add(one, t)), one)))).toBeLessThan(1e-27);
    expect(notes.join()).toMatch(/located to about 16 digits/);
  });

  test("the default scheme has as many as are asked for", () => {
    const cubic = model(["y' = 3*t^2"], "y: 1/7", "0, 1", "y: t^3 + 1/7");
    for (const options of [{ step: "1/9" }, { rtol: 1e-79, atol: 1e-79 }])
      expect(Number(solve(cubic, { ...options, digits: 80 }).maxError)).toBeLessThan(1e-79);
  });
});
