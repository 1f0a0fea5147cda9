import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { analyseConvergence } from "../../../../derive/analysis/order/convergence.ts";
import { propertiesOf } from "../../../../derive/analysis/properties.ts";
import { stabilityVerdicts } from "../../../../derive/analysis/stability/index.ts";
import { attempt, SchemeError } from "../../../../derive/errors.ts";
import { parseScheme } from "../../../../derive/index.ts";
import { deriveScheme } from "../../../../derive/scheme/derive.ts";
import * as files from "../../scheme/tableaux.ts";
import { observedOrders } from "./observed.ts";

/**
 * A term of the next order can outweigh a small leading one, so the steps are halved until the orders agree.
 * They cannot then agree with a wrong order, except by chance at one step size.
 */
function expectObserved(scheme) {
  const { order, endOrder, lowerBound } = analyseConvergence(scheme.linear);
  expect(lowerBound).toEqual({ order: false, endOrder: false });
  const usesSlope = propertiesOf(scheme).argumentsOfF === 2;
  const isNear = (orders) => Math.abs(orders[0] - order) < 0.2 && Math.abs(orders[1] - endOrder) < 0.2;
  let observed = observedOrders(scheme, usesSlope, 8);
  for (let steps = 32; steps <= 512 && !isNear(observed); steps *= 4)
    observed = observedOrders(scheme, usesSlope, steps);
  expect(observed.map(Math.round)).toEqual([order, endOrder]);
}

const POINTS = ["1/4", "1/3", "1/2", "2/3", "3/4", "1"];

/** Each stage interpolates some of what is at hand, and the result integrates f at some of the stages. */
const chains = ({ header = "", known, terms, start, results }) =>
  fc
    .array(fc.record({ point: fc.constantFrom(...POINTS), mask: fc.nat(255), own: fc.nat(3) }), {
      minLength: 2,
      maxLength: 4,
    })
    .chain((stages) => fc.tuple(fc.constant(stages), fc.nat(255)))
    .map(([stages, last]) => {
      const all = [...known];
      const some = (mask) => {
        const chosen = all.filter((_, i) => (mask >> (i % 8)) & 1 || i === all.length - 1);
        return [start, ...new Map(chosen.map((term) => [term.replace(/\[.*\]/, ""), term])).values()].join(
          ", ",
        );
      };
      const groups = stages.map(({ point, mask, own }, i) => {
        const [at, before] = [`[s${i}](${point})`, some(mask)];
        all.push(...terms.map((letter) => letter + at));
        return `{ from: "${own === 0 ? some(mask) : before}", evaluate: "${results.stage.map((name) => name + at)}" }`;
      });
      return `${header}\nformulas: [${groups}, { from: "${some(last | 170)}", evaluate: "${results.end}" }]`;
    });

const FIRST = { start: "y(0)", results: { stage: ["y"], end: "y(1)" } };
const SECOND = { header: "equationOrder: 2", known: ["f(0)"], terms: ["f"] };

describe("the order from the trees is the one observed", () => {
  test.each([
    ["Runge-Kutta", { ...FIRST, known: ["f(0)"], terms: ["f"] }],
    ["two-derivative", { ...FIRST, known: ["f(0)", "g(0)"], terms: ["f", "g"] }],
    ["two-step", { ...FIRST, known: ["f(-1)", "f(0)"], terms: ["f"] }],
    ["Nystrom", { ...SECOND, start: "y(0), y'(0)", results: { stage: ["y"], end: "y(1), y'(1)" } }],
    [
      "Nystrom with y'",
      { ...SECOND, start: "y(0), y'(0)", results: { stage: ["y", "y'"], end: "y(1), y'(1)" } },
    ],
    ["Numerov-type", { ...SECOND, known: ["f(-1)", "f(0)"], start: "y(-1, 0)", results: FIRST.results }],
    [
      "stage-carrying",
      {
        ...FIRST,
        header: "advance: 1",
        known: ["f[prev](1/2)", "f(0)"],
        terms: ["f"],
        results: { stage: ["y"], end: "y(1, 3/2)" },
      },
    ],
  ])("on random %s schemes", (_, kind) => {
    fc.assert(
      fc.property(chains(kind), (text) => {
        const scheme = attempt(() => deriveScheme(parseScheme(text)));
        fc.pre(!(scheme instanceof SchemeError) && scheme.linear !== null);
        fc.pre(stabilityVerdicts(scheme.linear).zeroStable === true);
        expectObserved(scheme);
      }),
      { numRuns: 8, endOnFailure: true },
    );
  });

  test.each(Object.entries(files).filter(([name]) => !name.startsWith("ROUNDED")))("on %s", (_, text) => {
    expectObserved(deriveScheme(parseScheme(text)));
  });
});
