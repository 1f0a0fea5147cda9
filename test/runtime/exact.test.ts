import { expect, test } from "vitest";
import { createIntegrator, solve } from "../../runtime/index.ts";
import { parseModel, problemNames, problemText } from "../../runtime/model/index.ts";

const notesOf = (problem, options = {}) =>
  solve(problem, options).notes.filter((note) => note.includes("exact"));
const model = (equation, initial, exact, end = 1) =>
  parseModel(`equations: [${equation}]\ninitial: { ${initial} }\ninterval: [0, ${end}]\nexact: { ${exact} }`);

test.each([
  [["y' = -y", "y: 1", "y: 2*exp(-t)"], /gives y = 2 at the start, not 1/],
  [["y' = -y", "y: 1", "y: exp(t)"], /equations at t = 0.382/],
  [["y' = -y/3", "y: 1", "y: exp(-0.33333*t)"], /equations/],
  [["y' = -1000*y", "y: 1", "y: exp(-100*t)", 100], /equations/],
  [["y' = -y", "y: 1", "y: exp(t)", -1], /equations/],
  [["y'' = -y", "y: 0, y': 1", "y: sin(2*t)"], /gives y' = 2 at the start/],
  [["y' = z, 0 = z + y", "y: 1, z: -1", "y: exp(-t), z: -exp(-2*t)"], /equations/],
])("a wrong exact solution gets a note: %j", (parts, note) => {
  for (const options of [{}, { step: 0.25 }, { step: 0.25, digits: 20 }])
    expect(notesOf(model(...parts), options)).toEqual([expect.stringMatching(note)]);
});

test.each([
  [["y' = -1e14*(y - sin(t)) + cos(t)", "y: 0", "y: sin(t)"]],
  [["y' = 1e4*cos(1e4*t)", "y: 0", "y: sin(1e4*t)"]],
  [["y' = 1e-9*exp(-t)", "y: 0", "y: (1 + 1e-9) - 1e-9*exp(-t) - 1"]],
  [["y' = abs(t - 0.382)", "y: 0", "y: ((t - 0.382)*abs(t - 0.382) + 0.382^2)/2"]],
  [["y' = y", "y: 1", "y: exp(t)", 300]],
  [["y' = cos(t + 1)", "y: 0.8414709848", "y: sin(t + 1)"]],
])("a right one gets none: %j", (parts) => {
  expect(notesOf(model(...parts), { step: (parts[3] ?? 1) / 1000 })).toEqual([]);
});

test("of the built-in problems, only the one whose exact solution is that of the PDE gets one", () => {
  const problems = problemNames().filter((name) => /^exact:/m.test(problemText(name)));
  expect(problems.length).toBeGreaterThan(10);
  const noted = problems.filter((name) => notesOf(parseModel(problemText(name)), { rtol: 1e-4 }).length > 0);
  expect(noted).toEqual(["heat-pde"]);
});

test("a problem given as functions is checked too, and its guess of an algebraic value is no fault", () => {
  const f = (_, [y, z], out) => out.set([z, y + z]);
  const dae = { f, y0: [1, 5], mass: [1, 0], interval: [0, 1] };
  const exact = (rate) => (t, out) => out.set([Math.exp(rate * t), -Math.exp(rate * t)]);
  expect(notesOf({ ...dae, exact: exact(-1) })).toEqual([]);
  expect(notesOf({ ...dae, exact: exact(-2) })).toEqual([expect.stringMatching(/equations/)]);
});

test("so is a run that is taken step by step, or fails", () => {
  const problem = model("y' = y^2", "y: 1", "y: exp(t)", 2);
  const notes = [expect.stringMatching(/equations/)];
  expect(createIntegrator(problem).solution().notes).toEqual(notes);
  expect(() => solve(problem)).toThrow(
    expect.objectContaining({ solution: expect.objectContaining({ notes }) }),
  );
});
