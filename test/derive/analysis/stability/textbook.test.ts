import { describe, expect, test } from "vitest";
import { Q } from "../../../../derive/algebra/rational.ts";
import { analyseConvergence } from "../../../../derive/analysis/order/convergence.ts";
import {
  analyseStability,
  boundaryLocus,
  describeStability,
  spectralRadius,
  stabilityPolynomial,
  stabilityVerdicts,
  summariseStability,
} from "../../../../derive/analysis/stability/index.ts";
import { testProblemOf } from "../../../../derive/analysis/stability/test-problem.ts";
import { blockOf } from "./blocks.ts";
import { multistep } from "./recurrences.ts";

const analyse = (scheme: string) => analyseStability(blockOf(scheme));
const degrees = (tangent: number) => (Math.atan(tangent) * 180) / Math.PI;

describe("BDF", () => {
  // Closed forms for k = 3, 4, 6: Akrivis and Katsoprinakis (2020). D: Hairer and Wanner, section V.2.
  test.each([
    [3, degrees((329 * Math.sqrt(7 / 5)) / 27), 1 / 12],
    [4, degrees((699 * Math.sqrt(3 / 2)) / 256), 2 / 3],
    [6, degrees(45503 / (10125 * Math.sqrt(195))), 6.075],
  ])("k = %i has the angle and abscissa of the closed form", (k, alpha, abscissa) => {
    const stability = analyse(`bdf:k=${k}`);
    expect(stability).toMatchObject({
      zeroStable: true,
      aStable: false,
      l0Stable: true,
      radiusAtInfinity: 0,
    });
    expect(stability.alpha).toBeCloseTo(alpha, 11);
    expect(stability.abscissa).toBeCloseTo(abscissa, 12);
  });

  test("k = 5 has the angle 51.839755836", () => {
    expect(analyse("bdf:k=5").alpha).toBeCloseTo(51.839755836, 8);
  });

  test("k = 2 is L-stable, and k = 7 is not zero-stable", () => {
    expect(analyse("bdf:k=2")).toMatchObject({
      lStable: true,
      alpha: 90,
      abscissa: 0,
      witness: null,
      function: null,
    });
    expect(analyse("bdf:k=7")).toMatchObject({
      zeroStable: false,
      aStable: false,
      a0Stable: false,
      alpha: null,
    });
  });

  test("the polynomial, locus and radius of k = 2", () => {
    const block = blockOf("bdf:k=2");
    const { polynomial } = stabilityPolynomial(block);
    expect(polynomial.map((row) => row.map(block.field.format))).toEqual([["1/3"], ["-4/3"], ["1", "-2/3"]]);
    const p = testProblemOf(block).floats;
    expect(spectralRadius(p, { re: -0.5, im: 0 })).toBeCloseTo(0.5, 6);
    for (const { angle, z } of boundaryLocus(p).flat())
      expect(z.re).toBeCloseTo((1 - Math.cos(angle)) ** 2, 12);
  });
});

describe("symmetric schemes", () => {
  test("the trapezoidal rule has exactly 90 degrees", () => {
    expect(analyse("from: y(0), f(0, 1)\nevaluate: y(1)")).toMatchObject({
      aStable: true,
      lStable: false,
      alpha: 90,
      radiusAtInfinity: 1,
      realInterval: { from: null, to: 0 },
      imaginaryInterval: { from: null, to: null },
      certificate: { ePolynomial: "0" },
    });
  });

  test.each([
    ["leapfrog", "f(1)", 1],
    ["Milne-Simpson", "f(0..2)", Math.sqrt(3)],
  ])("%s is stable only on part of the imaginary axis", (_, slopes, reach) => {
    const stability = analyse(`from: y(0), ${slopes}\nevaluate: y(2)\nadvance: 1`);
    expect(stability).toMatchObject({
      zeroStable: true,
      a0Stable: false,
      alpha: null,
      abscissa: null,
      realInterval: null,
    });
    expect(stability.imaginaryInterval?.to).toBeCloseTo(reach, 14);
  });

  test("equidistant blocks have E = 0, and from 9 points a pole on the left", () => {
    const block = (k: number) => analyse(`from: y(0), f(0..${k})\nevaluate: y(1..${k})`);
    expect(block(8).aStable).toBe(true);
    for (const stability of [block(9), block(10)]) {
      expect(stability).toMatchObject({ aStable: false, a0Stable: true, certificate: { ePolynomial: "0" } });
      expect(stability.witness).toMatchObject({ kind: "outside", re: expect.stringMatching(/^-/) });
    }
  });

  test("Numerov's interval of periodicity is (0, 6), and Stormer's (0, 4)", () => {
    expect(analyse("numerov")).toMatchObject({
      zeroStable: true,
      aStable: null,
      periodicityInterval: { from: 0, to: 6 },
    });
    expect(analyseStability(multistep([[1], [-2, -1], [1]], 2)).periodicityInterval).toEqual({
      from: 0,
      to: 4,
    });
  });

  test("the average-acceleration rule is P-stable, and a damped rule has no periodicity", () => {
    expect(
      analyseStability(
        multistep(
          [
            [4, -1],
            [-8, -2],
            [4, -1],
          ],
          2,
        ),
      ).periodicityInterval,
    ).toEqual({ from: 0, to: null });
    expect(analyseStability(multistep([[1], [-2], [1, -1]], 2))).toMatchObject({
      periodicityInterval: null,
      realInterval: { from: null },
    });
  });
});

describe("bounded regions", () => {
  test.each([
    ["adams-bashforth:k=1", -2],
    ["adams-bashforth:k=3", -6 / 11],
    ["adams-bashforth:k=4", -0.3],
    ["adams-moulton:k=2", -6],
    ["adams-moulton:k=4", -90 / 49],
  ])("%s has the real interval of Lambert's table", (scheme, from) => {
    const stability = analyse(scheme);
    expect(stability).toMatchObject({ a0Stable: false, alpha: null, abscissa: null });
    expect(stability.realInterval?.from).toBeCloseTo(from, 14);
  });

  test("the Taylor polynomial of degree 4 has the intervals of the classical Runge-Kutta method", () => {
    const stability = analyseStability(multistep([[-24, -24, -12, -4, -1], [24]]));
    expect(stability.radiusAtInfinity).toBeNull();
    expect(stability.realInterval?.from).toBeCloseTo(-2.785293563405282, 13);
    expect(stability.imaginaryInterval?.to).toBeCloseTo(Math.sqrt(8), 14);
    expect(stability.certificate.ePolynomial).toBe("-1/576*y^6*(y^2 - 8)");
  });

  test("Adams-Moulton with 10 steps is zero-stable and of order 11", () => {
    const block = blockOf("adams-moulton:k=10");
    expect(analyseConvergence(block).order).toBe(11);
    expect(stabilityVerdicts(block)).toMatchObject({ zeroStable: true, aStable: false, a0Stable: false });
  });
});

describe("the papers", () => {
  test("Chartier's M(9) is L-stable, and M(10) fails by less than a plot can show", () => {
    expect(stabilityVerdicts(blockOf("chartier:k=9")).lStable).toBe(true);
    const block = blockOf("chartier:k=10");
    const { aStable, alpha, witness } = summariseStability(block);
    expect(aStable).toBe(false);
    expect(witness?.excess).toBeLessThan(1e-8);
    expect(alpha).toBeGreaterThan(89.9999);
    expect(alpha).toBeLessThan(90);
    expect(spectralRadius(testProblemOf(block).floats, { re: 0, im: 4 / 39 })).toBeCloseTo(1, 7);
  });

  test("a verdict in a cubic field", () => {
    const block = blockOf("chartier-order3");
    expect(block.field).not.toBe(Q);
    expect(analyseStability(block)).toMatchObject({ lStable: true, alpha: 90 });
  });

  test("the edge of A-stability is not blurred by an irrational point", () => {
    const at = (p: string) => analyse(`from: y(0), f(0, ${p}, 2), g(2), l(2)\nevaluate: y(${p}, 2)`);
    expect(at("2/3 - sqrt(2)/10^9").aStable).toBe(true);
    expect(at("2/3 + sqrt(2)/10^9")).toMatchObject({ aStable: false, witness: { kind: "outside" } });
  });

  test("tom3 as a person reads it", () => {
    const text = describeStability(analyse("tom3")).join("\n");
    expect(text).toContain("*y^8*(y^2 - 4)");
    expect(text).toMatch(/^A-stable +no: at z = i a root has modulus 1\.00/m);
    expect(text).toMatch(/^alpha +89\.4733/m);
  });
});

test.each(["chartier:k=32", "adams-moulton:k=80"])("%s is refused, with a way out", (scheme) => {
  expect(() => analyse(scheme)).toThrow(/past the limit .* --no-stability/);
});
