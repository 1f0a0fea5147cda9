import { expect, test } from "vitest";
import { type Problem, solve } from "../../../../runtime/index.ts";
import { generated, model } from "./helpers.ts";

/** Nonlinear, of index 1, 2 and 3. */
const DAES = [
  model(["x' = z*cos(t)", "z^3 + z = x^3 + x"], "x: 1, z: 1", "0, 0.6", "x: exp(sin(t)), z: exp(sin(t))"),
  model(["x' = z*x", "x = exp(sin(t))"], "x: 1, z: 1", "0, 0.6", "x: exp(sin(t)), z: cos(t)"),
  model(
    ["x' = v", "v' = z*x", "x = exp(sin(t))"],
    "x: 1, v: 1, z: 1",
    "0, 0.6",
    "x: exp(sin(t)), v: cos(t)*exp(sin(t)), z: cos(t)^2 - sin(t)",
  ),
];

// BDF keeps its order at any index (Brenan, Campbell and Petzold 1996, section 3.2), once errors of the start
// have died out. Radau IIA of s stages has order s in the variable of index 2, and s - 1 in that of index 3
// (Hairer and Wanner 1996, chapter VII). A differentiated DAE is an ODE.
test.each([
  ["bdf-k3", "direct", [3, 3, 3]],
  ["lbios-k3", "direct", [5, 3, 2]],
  ["ebbdf3", "differentiate", [4, 4, 4]],
  ["bsbdf3", undefined, [7, 7, 7]],
] as const)("%s, %s, has its order at index 1, 2 and 3", async (name, dae, orders) => {
  const scheme = await generated(name);
  DAES.forEach((problem, i) => {
    const run = (step: string, digits?: number) => solve(problem, { scheme, dae, step, digits, at: ["0.6"] });
    const [coarse, fine, double] = [run("1/80", 30), run("1/160", 30), run("1/80")];
    const [a, b] = [coarse, fine].map(({ error }) => Number(error?.[0].at(-1)));
    expect(Math.abs(Math.log2(a / b) - orders[i])).toBeLessThan(0.4);
    expect(Number(double.y[0].at(-1))).toBeCloseTo(Number(coarse.y[0].at(-1)), 9);
    expect(coarse.index).toBe(i + 1);
    if (dae === "direct") expect(Number(coarse.drift)).toBeLessThan(1e-29);
    else expect(coarse.notes.join()).toMatch(/differentiated/);
  });
});

test("a differentiated DAE reports how far it has left its constraint", async () => {
  const { t, y, drift } = solve(DAES[1], {
    scheme: await generated("bdf-k2"),
    step: 0.1,
    dae: "differentiate",
  });
  expect(drift).toBeGreaterThan(1e-5);
  expect(drift).toBeCloseTo(Math.max(...y.map(([x], i) => Math.abs(x - Math.exp(Math.sin(t[i]))))), 14);
});

test("a scheme that cannot take a DAE directly says why", async () => {
  const options = { scheme: await generated("adams-bashforth"), step: 0.1, dae: "direct" } as const;
  expect(() => solve(DAES[0], options)).toThrow(/not stiffly accurate/);
});

/** Both are solved by x = cos t and z = sin t. */
const WITH_MASS: Record<string, Pick<Problem, "f" | "mass">> = {
  regular: {
    mass: [
      [2, 1],
      [1, 1],
    ],
    f: (_, [x, z], out) => out.set([x - 2 * z, x - z]),
  },
  singular: { mass: [1, 0], f: (t, [x, z], out) => out.set([-z, z * x - Math.sin(2 * t) / 2]) },
};

test.each([
  ["regular", "adams-bashforth-k4"],
  ["regular", "ebbdf3"],
  ["singular", "bdf-k4"],
  ["singular", "lbios-k3"],
  ["singular", "chartier-k4"],
])("a plain function with a %s mass matrix runs with %s", async (kind, name) => {
  const problem = { ...WITH_MASS[kind], y0: [1, 0], interval: [0, 0.5] } as const;
  const scheme = await generated(name);
  for (const control of [{ step: 0.005 }, { rtol: 1e-9, atol: 1e-9 }]) {
    const [[x, z]] = solve(problem, { scheme, at: [0.5], ...control }).y;
    expect(Math.hypot(x - Math.cos(0.5), z - Math.sin(0.5))).toBeLessThan(1e-7);
  }
});

// The transistor amplifier of the Test Set for IVP Solvers (Mazzia and Magherini 2008), with its reference values.
const AMPLIFIER = model(
  [
    "1e-6*(y2' - y1') = (y1 - sin(200*pi*t)/10)/1000",
    "1e-6*(y1' - y2') = (2*y2 - 6)/9000 + 1e-8*(exp((y2 - y3)/0.026) - 1)",
    "-2e-6*y3' = y3/9000 - 1e-6*(exp((y2 - y3)/0.026) - 1)",
    "3e-6*(y5' - y4') = (y4 - 6)/9000 + 0.99e-6*(exp((y2 - y3)/0.026) - 1)",
    "3e-6*(y4' - y5') = (2*y5 - 6)/9000 + 1e-8*(exp((y5 - y6)/0.026) - 1)",
    "-4e-6*y6' = y6/9000 - 1e-6*(exp((y5 - y6)/0.026) - 1)",
    "5e-6*(y8' - y7') = (y7 - 6)/9000 + 0.99e-6*(exp((y5 - y6)/0.026) - 1)",
    "5e-6*(y7' - y8') = y8/9000",
  ],
  "y1: 0, y2: 3, y3: 3, y4: 6, y5: 3, y6: 3, y7: 6, y8: 0",
  "0, 0.2",
);

test.each(["abios", "ebbdf3", "quarter-step", "rho-dibbdf"])(
  "%s, which uses f at a known point, does not pile up the residuals of a circuit's constraints",
  async (name) => {
    const options = {
      scheme: await generated(name),
      rtol: 1e-6,
      atol: 1e-6,
      at: [0.2],
      dae: "direct",
    } as const;
    const [y] = solve(AMPLIFIER, options).y;
    expect(y[0]).toBeCloseTo(-0.5562145012262709e-2, 5);
    expect(y[7]).toBeCloseTo(1.236995868091548, 2);
  },
);
