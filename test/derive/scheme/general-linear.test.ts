import { expect, test } from "vitest";
import { Q } from "../../../derive/algebra/rational.ts";
import { parseScheme } from "../../../derive/notation/scheme-file.ts";
import { deriveScheme } from "../../../derive/scheme/derive.ts";
import { generalLinear, rungeKutta } from "../../../derive/scheme/general-linear.ts";

function methodOf(text) {
  const { block, equationOrder } = deriveScheme(parseScheme(text));
  return generalLinear(Q, block, equationOrder);
}

const texts = (value) => (Array.isArray(value) ? value.map(texts) : Q.format(value));

test("Simpson's block over two steps is Lobatto IIIA", () => {
  const { c, A, b } = rungeKutta(Q, methodOf("from: y(0), f(0..2)\nevaluate: y(1, 2)"));
  expect(texts([c, A[1], b])).toEqual([
    ["0", "1/2", "1"],
    ["5/24", "1/3", "-1/24"],
    ["1/6", "2/3", "1/6"],
  ]);
});

test("BDF2 carries two values through one stage", () => {
  const method = methodOf("from: y(0, 1), f(2)\nevaluate: y(2)");
  expect(method).toMatchObject({ stages: [[2]], carry: [1, 2] });
  expect(texts([method.c, method.U[2], method.A[0][2]])).toEqual([
    ["-1", "0", "1"],
    ["-1/3", "4/3"],
    ["2/3"],
  ]);
  expect(rungeKutta(Q, method)).toBeNull();
});

test("the weights of each derivative do not depend on the unit of the points", () => {
  const taylor = (end) =>
    methodOf(`equationOrder: 2\nfrom: y(0), y'(0), f(0), g(0)\nevaluate: y(${end}), y'(${end})`);
  const { U, A, stages } = taylor(3);
  expect(stages).toEqual([[0, 1]]);
  expect(texts([U[2], U[3], A[0][2], A[1][2], A[1][3]])).toEqual([
    ["1", "1"],
    ["0", "1"],
    ["1/2"],
    ["1/6"],
    ["1/2"],
  ]);
  expect(taylor(1)).toEqual(taylor(3));
});
