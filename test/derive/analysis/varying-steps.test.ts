import fc from "fast-check";
import { expect, test } from "vitest";
import { derive, parseScheme, SchemeError, toLatex, toText } from "../../../derive/index.ts";

const scheme = (text) => parseScheme(`parameters: { r: 1 }\nstepRatio: r\n${text}`);
const under = (input, ratios) => derive(input, { ratios }).stability.varyingSteps;
const BDF2 = scheme("from: y(-r, 0), f(1)\nevaluate: y(1)");

test.each(["bbdf2", "hobbdf", "rho-asdibbdf", "vsbhm3"])("the policy of %s is zero-stable", (name) => {
  const { ratios, zeroStable } = under(name);
  expect([ratios.slice(0, 2), zeroStable]).toEqual([["1", "2"], true]);
});

// The second root of a step of BDF2 is 1/(r^2 + 2r), which is 1 at Grigorieff's growth of 1 + sqrt(2).
test("BDF2 is zero-stable just when every ratio is above sqrt(2) - 1", () => {
  fc.assert(
    fc.property(fc.array(fc.integer({ min: 30, max: 300 }), { minLength: 1, maxLength: 4 }), (hundredths) => {
      const found = under(
        BDF2,
        hundredths.map((n) => `${n}/100`),
      );
      expect(found.zeroStable).toBe(Math.min(...hundredths) >= 42);
    }),
    { numRuns: 25 },
  );
  expect(under(BDF2, "1, sqrt(2) - 1")).toMatchObject({ zeroStable: false, witness: ["-1 + sqrt(2)"] });
});

/** Runs the formulas on y' = 0 in doubles, from known values that differ, and gives their spread at the end. */
function spreadAfter(input, sequence, rounds) {
  const steps = sequence.map((r) => derive(input, { parameters: { r }, stability: false }));
  const number = (text) => text.split("/").reduce((a, b) => a / b);
  let known = steps[0].values.filter(({ role }) => role === "known").map((_, i) => Math.sin(i + 1));
  for (const { values, formulas } of Array(rounds).fill(steps).flat()) {
    const y = Object.fromEntries(known.map((value, i) => [values[i].term, value]));
    for (const { target, coefficients } of formulas)
      y[target] = Object.entries(coefficients).reduce(
        (sum, [term, c]) => sum + number(c) * (y[term] ?? 0),
        0,
      );
    known = known.map((_, i) => y[values[i].carriedFrom]);
  }
  return Math.max(...known) - Math.min(...known);
}

test("ratios that are each zero-stable may fail in turn", () => {
  // On y(-2r) - y(0) and y(-r) - y(0), the step is near [[0, 2], [0, 0]] at r = 1, and its transpose at r = 2.
  const alternating = scheme(`formulas:
  - given: y(1) = y(0) + (2*r - 99/50)*(y(-2*r) - y(0)) + (2*r - 201/50)*(y(-r) - y(0)) + f(0)
  - given: y(2) = y(0) + (2*r - 201/50)*(y(-r) - y(0)) + f(0)`);
  const found = ["1", "2", "1, 2"].map((ratios) => under(alternating, ratios));
  expect(found.map(({ zeroStable }) => zeroStable)).toEqual([true, true, false]);
  expect(spreadAfter(alternating, found[2].witness, 20)).toBeGreaterThan(1e3);
});

test("each verdict on a random family agrees with running the formulas", () => {
  const ratios = fc.uniqueArray(fc.constantFrom("1/4", "1/3", "1/2", "5/8", "1", "2", "3"), {
    minLength: 1,
    maxLength: 3,
  });
  fc.assert(
    fc.property(
      fc.integer({ min: -9, max: 8 }),
      ratios,
      fc.array(fc.nat(), { minLength: 5 }),
      (rho, list, picks) => {
        const input = `rho-asdibbdf:rho=${rho}/10`;
        const { zeroStable, witness } = under(input, list);
        if (zeroStable === false) expect(spreadAfter(input, witness, 200)).not.toBeLessThan(1);
        if (zeroStable)
          expect(
            spreadAfter(
              input,
              picks.map((i) => list[i % list.length]),
              100,
            ),
          ).toBeLessThan(1e-2);
      },
    ),
    { numRuns: 10 },
  );
});

test("values from two earlier steps lie elsewhere after a change, so only a constant step is decided", () => {
  const bdf = (k) =>
    scheme(`from: y(${Array.from({ length: k }, (_, i) => `-${i}*r`)}), f(1)\nevaluate: y(1)`);
  expect(under(bdf(3), "1").zeroStable).toBe(true);
  expect(under(bdf(3), "1, 2")).toMatchObject({
    zeroStable: null,
    evidence: expect.stringMatching(/interpolated/),
  });
  expect(under(bdf(7), "1, 2")).toMatchObject({ zeroStable: false, witness: ["1"] });
});

test("Adams' and Nystrom's formulas only copy a value, whatever the steps", () => {
  expect(under(scheme("from: y(0), f(-2*r, -r, 0)\nevaluate: y(1)"), "1, 1/10, 7").zeroStable).toBe(true);
  expect(under(scheme("from: y(-r), f(-r, 0)\nevaluate: y(1)"), "1, 1/10, 7").zeroStable).toBe(true);
});

test("a carried derivative is rescaled with the step", () => {
  const nystrom = scheme("equationOrder: 2\nfrom: y(0), y'(0), f(0, 1)\nevaluate: y(1), y'(1)");
  expect(under(nystrom, "1/3, 3").zeroStable).toBe(true);
});

test("irrational points are exact too", () => {
  const hybrid = scheme("from: y(-r, 0), f(sqrt(2)/2, 1)\nevaluate: y(sqrt(2)/2, 1)");
  expect(under(hybrid, "1, 2, 2/3").zeroStable).toBe(true);
});

test("what cannot be tested says so", () => {
  expect(under("bdf")).toBeNull();
  expect(under("rho-dibbdf")).toMatchObject({ ratios: [], zeroStable: null });
  expect(under(scheme("from: y(-r, 0), f(-1)\nevaluate: y(1)"), "1, 2").zeroStable).toBeNull();
  for (const [input, ratios] of [
    ["bdf", "1"],
    ["bbdf2", "1, 0"],
    ["bbdf2", ""],
    ["bbdf2", "1..99"],
  ])
    expect(() => under(input, ratios)).toThrow(SchemeError);
});

test("text and LaTeX give the sequence", () => {
  const derivation = derive("bbdf2", { ratios: [1, 2, 0.5] });
  for (const text of [toText(derivation), toLatex(derivation)])
    expect(text.replace(/\s+/g, " ")).toMatch(
      /not zero-stable under every sequence .* the ratio 1\/2 is repeated/,
    );
});
