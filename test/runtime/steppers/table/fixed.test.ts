import { describe, expect, test } from "vitest";
import { solve } from "../../../../runtime/index.ts";
import { conditionNumber } from "../../../../runtime/linear/condition.ts";
import { builtIn, generated, largest, model, NYSTROM, ownTable, reciprocal } from "./helpers.ts";

const [euler, trapezoid, bdf2, bdf4, bsbdf3, numerov] = await Promise.all(
  ["bdf-k1", "adams-moulton-k1", "bdf-k2", "bdf-k4", "bsbdf3", "numerov"].map(generated),
);
const decay = (end: number) => model(["y' = -y"], "y: 1", `0, ${end}`, "y: exp(-t)");

describe("the grid", () => {
  test.each([
    [1, 0.8 / 1.2],
    [-1, 1.2 / 0.8],
  ])("in direction %i a step multiplies by R(z), and the end is interpolated", (sign, factor) => {
    const { t, y, stats } = solve(decay(sign), { scheme: trapezoid, step: 0.4 });
    expect(t).toEqual([0, 0.4 * sign, 0.8 * sign, sign]);
    expect(y[2][0]).toBeCloseTo(factor ** 2, 14);
    expect(y[3][0] / Math.exp(-sign)).toBeCloseTo(1, 1);
    expect(stats.steps).toBe(3);
  });

  test("times do not gather rounding errors", () => {
    const { t } = solve(decay(100), { scheme: euler, step: 0.1 });
    expect(t).toEqual(Array.from({ length: 1001 }, (_, i) => i / 10));
  });

  test("a step longer than the interval still gives its end", () => {
    const block = solve(decay(0.05), { scheme: bsbdf3, step: 0.1 });
    const multistep = solve(decay(0.05), { scheme: bdf4, step: 0.1 });
    for (const { t, y } of [block, multistep]) {
      expect(t).toEqual([0, 0.05]);
      expect(y[1][0]).toBeCloseTo(Math.exp(-0.05), 10);
    }
    expect(multistep.notes.join()).toMatch(/took no step/);
  });

  test("a run too long to take or to keep is refused at once", () => {
    expect(() => solve(decay(1), { step: 1e-12, at: [1] })).toThrow(/limit is 1e9/);
    expect(() => solve(decay(1), { step: 1e-8 })).toThrow(/name the times/);
  });

  test("a table for another step ratio says that it is not run as it stands", async () => {
    const { notes, maxError } = solve(decay(1), { scheme: await generated("bbdf2-r2"), step: 0.01 });
    expect(notes.join()).toMatch(/made for a changing step/);
    expect(maxError).toBeLessThan(1e-8);
    expect(solve(decay(1), { scheme: await generated("bbdf2-r1"), step: 0.01 }).notes).toEqual([]);
  });
});

describe("the start", () => {
  test("exact values give the recurrence of BDF2, worked by hand", () => {
    const { y } = solve(decay(0.2), { scheme: bdf2, step: 0.1, start: "exact" });
    expect(y[2][0]).toBeCloseTo((4 * Math.exp(-0.1) - 1) / 3.2, 15);
  });

  test.each(["bdf-k6", "tdbdf-k8", "nbbdf3", "vsbhm3", "chartier-k6", "adams-bashforth-k5", "hobbdf"])(
    "%s is as accurate from its own start",
    async (name) => {
      const scheme = await generated(name);
      const options = { scheme, step: "1/50", digits: 30, at: [] };
      const [own, exact] = (["self", "exact"] as const).map((start) =>
        Number(solve(reciprocal(scheme.equationOrder, 1), { ...options, start }).maxError),
      );
      expect(own / exact).toBeCloseTo(1, 2);
    },
  );

  test("it crosses a transient far shorter than the step", () => {
    const problem = model(["y' = -1e3*y^2"], "y: 1", "0, 0.3", "y: 1/(1 + 1000*t)");
    expect(solve(problem, { scheme: bdf4, step: 0.1 }).maxError).toBeLessThan(1e-10);
  });

  test("an exact start needs an exact solution", () => {
    const problem = model(["y' = -y"], "y: 1", "0, 1");
    expect(() => solve(problem, { scheme: bdf2, step: 0.1, start: "exact" })).toThrow(/exact solution/);
  });
});

describe("a shortened last step", () => {
  test("is the scheme's own step, and f is not called past the end", () => {
    const f = (t: number, y: Float64Array, dy: Float64Array) => dy.set([t > 1 ? Number.NaN : -y[0]]);
    const { t, y } = solve(
      { f, y0: [1], interval: [0, 1] },
      { scheme: euler, step: 0.4, shortenLastStep: true },
    );
    expect(t).toEqual([0, 0.4, 0.8, 1]);
    expect(y[3][0]).toBeCloseTo(1 / (1.4 * 1.4 * 1.2), 14);
  });

  test.each(["bdf-k4", "nbbdf3", "chartier-k4", "numerov", "hobbdf"])(
    "costs %s no accuracy, however little is left",
    async (name) => {
      const scheme = await generated(name);
      const error = (end: number) =>
        Number(
          solve(reciprocal(scheme.equationOrder, end), { scheme, step: 0.01, shortenLastStep: true })
            .maxError,
        );
      for (const end of [0.6000000001, 0.6004, 0.607]) expect(error(end)).toBeLessThan(1.5 * error(0.6));
    },
  );
});

describe("an equation of higher order", () => {
  const oscillator = model(["y'' = -y"], "y: 1, y': 0", "0, 2", "y: cos(t)");

  test("solved directly follows Numerov's recurrence", () => {
    const h = 0.25;
    const y = solve(oscillator, { scheme: numerov, step: h, start: "exact" }).y.map(([value]) => value);
    const twiceCosine = (2 * (1 - (5 * h * h) / 12)) / (1 + (h * h) / 12);
    for (let n = 2; n < y.length; n++) expect(y[n]).toBeCloseTo(twiceCosine * y[n - 1] - y[n - 2], 14);
  });

  test("is reduced for a first-order scheme: the trapezoidal rule turns by 2 atan(h/2)", () => {
    const { variables, y } = solve(oscillator, { scheme: trapezoid, step: 0.25, at: [2] });
    const angle = 8 * 2 * Math.atan(0.125);
    expect(variables).toEqual(["y", "y'"]);
    expect(y[0]).toEqual([expect.closeTo(Math.cos(angle), 14), expect.closeTo(-Math.sin(angle), 14)]);
  });

  test("may be a stiff system, or a plain function", () => {
    const scheme = ownTable("equationOrder: 2\nfrom: y(-2..1)\nevaluate: y'(1), f(1)");
    const exact = "x: sin(t), z: cos(t)";
    const equations = ["x'' = -1e6*(x' - z) - x", "z'' = -z*(x^2 + z^2)"];
    const stiff = model(equations, "x: 0, x': 1, z: 1, z': 0", "0, 1", exact);
    expect(solve(stiff, { scheme, step: 0.01 }).maxError).toBeLessThan(1e-4);
    const f = (_: number, y: Float64Array, dy: Float64Array) => dy.set([y[1], -y[0]]);
    const plain = { f, y0: [1, 0], interval: [0, 2], higherOrder: { slots: [[0], [1]] } } as const;
    expect(solve(plain, { scheme: ownTable(NYSTROM), step: 0.01, at: [2] }).y[0][0]).toBeCloseTo(
      Math.cos(2),
      9,
    );
  });

  test("is refused by a scheme of another order, or one that lacks y'", () => {
    expect(() => solve(decay(1), { scheme: numerov, step: 0.1 })).toThrow(/every equation has order 2/);
    const damped = model(["y'' = -y' - y"], "y: 1, y': 0", "0, 1");
    expect(() => solve(damped, { scheme: numerov, step: 0.1 })).toThrow(/depend on y'/);
  });
});

describe("higher derivatives of a plain function", () => {
  const times = (factor: number) => (_: number, y: Float64Array, out: Float64Array) =>
    out.set([factor * y[0]]);
  const plain = { f: times(-1), y0: [1], interval: [0, 1] } as const;

  test("are used where given", () => {
    const { y } = solve({ ...plain, g: times(1) }, { scheme: bsbdf3, step: 0.05, at: [1] });
    expect(y[0][0]).toBeCloseTo(Math.exp(-1), 12);
  });

  test("are asked for where missing", () => {
    expect(() => solve(plain, { scheme: bsbdf3, step: 0.05 })).toThrow(/give the problem g/);
  });
});

describe("digits", () => {
  test("read the step and the problem exactly", () => {
    const { t, y } = solve(decay(1), { scheme: euler, step: "1/3", digits: 40 });
    expect(t[1]).toBe(`0.${"3".repeat(40)}`);
    expect(y.flat()).toEqual(["1", "0.75", "0.5625", "0.421875"]);
  });

  test.each([
    ["adams-bashforth-k1", 9, "1e+400"],
    ["bdf-k1", -9, "1e-400"],
  ])("carry %s past the range of doubles", async (name, rate, expected) => {
    const problem = model([`y' = ${rate}*y`], "y: 1", "0, 400");
    expect(solve(problem, { scheme: await generated(name), step: 1, digits: 20, at: [400] }).y).toEqual([
      [expected],
    ]);
  });

  test("are refused for a plain function, and beyond those of the table", async () => {
    const scheme = await generated("lbios-k3");
    expect(() => solve({ ...decay(1), compiled: undefined }, { step: 0.1, digits: 30 })).toThrow(
      /parseModel/,
    );
    expect(() => solve(decay(1), { scheme, step: 0.1, digits: 80 })).toThrow(/holds 50 digits/);
  });
});

test("the Newton matrix of backward Euler is I - h J", () => {
  const problem = model(["x' = -10*x + y", "y' = -y"], "x: 1, y: 1", "0, 1/2");
  const seen: number[][][] = [];
  solve(problem, { scheme: euler, step: 0.5, onNewtonMatrix: (_, rows) => seen.push(rows) });
  expect(seen.flat(2)).toEqual([6, -0.5, 0, 1.5]);
  // From the trace 38.5 and the determinant 81 of its square.
  expect(conditionNumber(seen[0])).toBeCloseTo((38.5 + Math.sqrt(38.5 ** 2 - 4 * 81)) / 18, 12);
});

test("a large system, whose Newton matrix is split, has the errors of its one mode", async () => {
  // sin(pi i/N) is an eigenvector of the second difference.
  const line = builtIn("heat", { N: 60 });
  const rate = "-4*3600*sin(pi/120)^2";
  const mode = model([`y' = ${rate}*y`], "y: 1", "0, 1");
  const y0 = Array.from(line.y0, (_, i) => Math.sin((Math.PI * (i + 1)) / 60));
  for (const scheme of await Promise.all(["bsbdf3", "ctdbm", "lbios", "chartier"].map(generated))) {
    const options = { scheme, step: 0.02, at: [0.3] };
    const [[amplitude]] = solve(mode, options).y;
    const [values] = solve({ ...line, y0 }, options).y;
    expect(largest([values.map((value, i) => Math.abs(value - amplitude * y0[i]))])).toBeLessThan(1e-9);
  }
});
