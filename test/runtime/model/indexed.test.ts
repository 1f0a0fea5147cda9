import { expect, test } from "vitest";
import { wideArithmetic } from "../../../runtime/precision/wide.ts";
import { loadProblem } from "../../../scripts/cli/problem-argument.ts";
import { denseJacobian, derivatives, differences, distance, model, rates } from "./helpers.ts";

// The smaller size is written out, and the larger runs in loops.
test.each([6, 80])("a periodic nonlinear system of %i unknowns", (n) => {
  const problem = model(
    "u[i]' = flux[i-1] - flux[i] + t*i/N for i = 1..N",
    "\n  u[i = 1..N]: sin(i)",
    `parameters: { N: ${n} }\ndefinitions:\n  u[0]: u[N]\n  u[N+1]: u[1]\n  flux[i = 0..N]: u[i]*u[i+1]`,
  );
  const y = Array.from({ length: n }, (_, i) => Math.sin(i + 1));
  const f = (u: number[], t = 0.5) =>
    u.map((x, i) => x * (u[(i + n - 1) % n] - u[(i + 1) % n]) + (t * (i + 1)) / n);
  expect(problem.variables.at(-1)).toBe(`u[${n}]`);
  expect(distance(rates(problem, 0.5), f(y))).toBeLessThan(1e-14);
  expect(distance(denseJacobian(problem, 0.5, y), differences(f, y))).toBeLessThan(1e-8);

  const levels = derivatives(problem, 3, 0.5);
  const along = (h: number) =>
    derivatives(
      problem,
      2,
      0.5 + h,
      y.map((x, i) => x + h * levels[0][i]),
    ).flat();
  const behind = along(-1e-6);
  expect(
    distance(
      levels.slice(1),
      along(1e-6).map((x, i) => (x - behind[i]) / 2e-6),
    ),
  ).toBeLessThan(1e-7);

  const arithmetic = wideArithmetic(25);
  const precise = problem.compiled?.precise(arithmetic);
  const wide = levels.map(() => [...(precise?.y0 ?? [])]);
  precise?.derivatives(3)(arithmetic.parse("1/2"), precise.y0, wide);
  expect(distance(levels, wide.flat().map(arithmetic.toNumber))).toBeLessThan(1e-12);
});

test("entries that fall on one column are added", () => {
  const problem = model("u[i]' = u[i] + 2*u[100-i] for i = 1..99", "\n  u[1..99]: 1");
  expect(denseJacobian(problem, 0, problem.y0)[49].filter(Boolean)).toEqual([3]);
});

test("the wave equation is of second order, and its exact velocity is derived", () => {
  const problem = model(
    "u''[i] = -k[1]*u[i] for i = 1..50",
    "\n  u[1..50]: 0\n  u[i = 1..50]': 2*i",
    "parameters: { k: [4, 9] }\nexact:\n  u[i = 1..50]: i*sin(2*t)",
  );
  const y = new Float64Array(100);
  problem.exact?.(0, y);
  expect([...y]).toEqual([...(problem.y0 as Float64Array)]);
  expect([problem.higherOrder?.slots[1][0], problem.higherOrder?.uses]).toEqual([50, [true, false]]);
});

test("100,000 unknowns have a tridiagonal pattern", async () => {
  const { sparsity, y0 } = await loadProblem("heat:N=100001");
  const { columns } = sparsity as { columns: Int32Array };
  expect([y0.length, columns.length]).toEqual([100_000, 299_998]);
  expect([...columns.slice(-5)]).toEqual([99_997, 99_998, 99_999, 99_998, 99_999]);
});

type Formula = (u: number[], i: number) => number;
const total = (u: number[], term: Formula) => u.reduce((sum, _, j) => sum + term(u, j), 0);
const SYSTEMS: [right: string, definitions: string, formula: Formula][] = [
  [
    "sum((u[j] - u[i])/(1 + (i - j)^2) for j = 1..N)",
    "",
    (u, i) => total(u, (_, j) => (u[j] - u[i]) / (1 + (i - j) ** 2)),
  ],
  [
    "u[i]*sum(sin(u[N+1-j] - u[i])*j for j = 1..N)^2/N^3",
    "",
    (u, i) =>
      (u[i] * total(u, (_, j) => Math.sin(u[u.length - 1 - j] - u[i]) * (j + 1)) ** 2) / u.length ** 3,
  ],
  ["sum(u[i]/j + t*u[j] for j = 1..N)", "", (u, i) => total(u, (_, j) => u[i] / (j + 1) + u[j] / 2)],
  ["sum(u[j]^2 for j = 1..i)", "", (u, i) => total(u, (_, j) => (j <= i ? u[j] ** 2 : 0))],
  [
    "sum((u[j] - mean)^2 for j = 1..N)*u[i]",
    "mean: sum(u[j] for j = 1..N)/N",
    (u, i) => total(u, (_, j) => (u[j] - total(u, (_, k) => u[k]) / u.length) ** 2) * u[i],
  ],
  ["sum(u[j+1]*u[j] for j = 1..N)", "u[N+1]: 2", (u) => total(u, (_, j) => (u[j + 1] ?? 2) * u[j])],
  [
    "sum(if(abs(i - j) < 0.5, 0, 1/(u[j] - u[i] + 3(j - i))) for j = 1..N)",
    "",
    (u, i) => total(u, (_, j) => (i === j ? 0 : 1 / (u[j] - u[i] + 3 * (j - i)))),
  ],
  [
    "if(i > 1, u[i-1]/(i - 1), 0) + if(t > 1, 1/(N - N), u[i])",
    "",
    (u, i) => (i > 0 ? u[i - 1] / i : 0) + u[i],
  ],
  [
    "p[i]",
    "p[i = 1..N]: if(i < N, sin(p[i+1]), 0) + u[i]",
    (u, i) => u.slice(i).reduceRight((p, x) => Math.sin(p) + x, 0),
  ],
];

test.each(SYSTEMS)("u[i]' = %s, written out and in loops", (right, definitions, formula) => {
  for (const n of [5, 67]) {
    const more = `parameters: { N: ${n} }\ndefinitions:\n  ${definitions}`;
    const problem = model(`u[i]' = ${right} for i = 1..N`, "\n  u[i = 1..N]: sin(i)", more);
    const y = Array.from(problem.y0);
    const f = rates(problem, 0.5);
    expect(
      distance(
        f,
        y.map((_, i) => formula(y, i)),
      ),
    ).toBeLessThan(1e-13);
    expect(
      distance(
        denseJacobian(problem, 0.5, y),
        differences((u) => rates(problem, 0.5, u), y),
      ),
    ).toBeLessThan(1e-6);

    const levels = derivatives(problem, 2, 0.5);
    const along = (h: number) =>
      rates(
        problem,
        0.5 + h,
        y.map((x, i) => x + h * f[i]),
      );
    const behind = along(-1e-7);
    expect(distance(levels, [f, along(1e-7).map((x, i) => (x - behind[i]) / 2e-7)])).toBeLessThan(1e-6);
    if (n > 5 && right.includes("sin")) continue;
    const arithmetic = wideArithmetic(20);
    const wide = levels.map(() => y.map(arithmetic.fromNumber));
    problem.compiled?.precise(arithmetic).derivatives(2)(
      arithmetic.parse("1/2"),
      y.map(arithmetic.fromNumber),
      wide,
    );
    expect(distance(levels, wide.flat().map(arithmetic.toNumber))).toBeLessThan(1e-11);
  }
});

test("a recurrence may be longer than the stack is deep", () => {
  const more = "definitions:\n  p[0]: y\n  p[i = 1..5000]: p[i-1]*(i + 1)/i";
  expect(rates(model("y' = p[5000]", "{ y: 2 }", more))[0]).toBeCloseTo(10002, 6);
});

test("a condition that doubles cannot decide is decided at the working precision", () => {
  const arithmetic = wideArithmetic(40);
  const out = [arithmetic.pi];
  model("y' = if(1 + 1e-30 > 1, 1, 2)").compiled?.precise(arithmetic).f(arithmetic.pi, out, out);
  expect(arithmetic.toNumber(out[0])).toBe(1);
});
