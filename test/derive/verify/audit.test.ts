// The expected findings were computed apart from offstep, with sympy, FLINT and mpmath.
import { expect, test } from "vitest";
import { auditCatalogue } from "../../../derive/verify/audit.ts";

const audit = new Map(auditCatalogue().map((entry) => [entry.name, entry]));
const entry = (name: string) => audit.get(name) ?? expect.unreachable(name);

test("every entry is read and every claim decided", () => {
  expect(new Set([...audit.values()].map(({ source }) => source)).size).toBe(25);
  for (const { errors, claims } of audit.values()) {
    expect(errors).toEqual([]);
    expect(claims.filter(({ holds }) => holds === null)).toEqual([]);
  }
});

test.each([
  ["hobbdf", "f(1)", "y(-2) has -1/2 for 1/2"],
  ["tom3", "y(1)", "f(3) has -1/180 for -1/108"],
  ["rho-asdibbdf", "y(2)", "2*(3*rho - 5)/(6*rho - 19)"],
  ["rho-asdibbdf", "y(1)", "y(-4) has 3/2 for 3/8; y(0) has 15/2 for 15/8"],
  ["rho-asdibbdf", "y(2)", "for -(r + 2)*(rho*r + rho + r + 2)/"],
  ["vsbhm3", "f(5/2)", "y(1) has -5*(2*r + 5)/(48*(r + 1)) for 5*(2*r + 5)/(48*(r + 1))"],
  ["ehbbdf", "y(3/2)", "y(0) has 1939/5729 for -1939/5729"],
  ["ehbbdf", "g(1)", "wrong sign"],
  ["ehbbdf", "g(3/2)", "g(2) has -71427 for 1212"],
  ["bsdf5", "y(1)", "g(5) has 863/197 for -863/10080"],
  ["bsdf5", "y(4)", "f(1) has -52/35 for 52/35; f(5) has -548/4725 for 548/4725"],
  ["ctdbm", "y(3)", "y(3) on the left should be y(0); f(4) has -29083/26880 for 29083/26880"],
  ["tdbdf", "y(5)", "-2466000 for -246600"],
  ["etdbdf", "y(6)", "13629168000 for -13629168000"],
  ["butcher-hybrid", "y(1)", "the terms from f(0) to f(2) have the wrong sign"],
  ["quarter-step", "y(1/6)", "f(1/8) has 9/1120 for 188/2835"],
])("%s, the formula for %s: %s", (name, target, slip) => {
  const found = entry(name).formulas.filter((formula) => formula.target === target);
  expect(found.flatMap(({ corrections }) => corrections.map(({ edits }) => edits.join("; ")))).toContainEqual(
    expect.stringContaining(slip),
  );
});

test.each(["nbbdf3", "rho-dibbdf", "bbdf2", "ebbdf3", "bsbdf3", "chartier", "lbios"])(
  "the formulas of %s are right",
  (name) => {
    expect(new Set(entry(name).formulas.map(({ ok }) => ok))).toEqual(new Set([true]));
  },
);

test("Table 1 of vsbhm3 is right, and ebbdf3 lacks its h", () => {
  expect(entry("vsbhm3").formulas.filter(({ cite, ok }) => cite?.startsWith("Table 1") && ok)).toHaveLength(
    12,
  );
  expect(entry("ebbdf3").formulas[0].notes.join()).toMatch(/h is not printed/);
});

test.each(["abios", "chartier", "areo7"])("the damaged scan in %s is left out, with the reason", (name) => {
  expect(entry(name).skipped[0].reason).toMatch(/scan/);
});

type Row = [name: string, claim: string, at: Record<string, string>, holds: boolean, evidence?: RegExp];
const each = (key: string, values: string, row: (at: Record<string, string>) => Row) =>
  values.split(" ").map((value) => row({ [key]: value }));

test.each<Row>([
  ["vsbhm3", "aStable", { r: "1" }, false, /89\.92[5-9]/],
  ["vsbhm3", "roots", { r: "1" }, false, /0\.00019497 for -1\/5129/],
  ["tom3", "order", {}, false, /order 6.*understated/],
  ["tom3", "aStable", {}, false, /89\.47/],
  ["rho-asdibbdf", "alphaStable", { r: "1" }, true, /85\.0[23]/],
  ["rho-asdibbdf", "alphaStable", { r: "2" }, true, /90°/],
  ["rho-asdibbdf", "alphaStable", { r: "5/8" }, true, /69\.4[34]/],
  ["nbbdf3", "stabilityPolynomial", {}, false, /558\/665 for -558\/655/],
  ["nbbdf3", "order", {}, true],
  ["nbbdf3", "aStable", {}, true],
  ["rho-dibbdf", "aStable", {}, true],
  ["rho-dibbdf", "roots", {}, false, /0\.01122 for 4\/165/],
  ["bbdf2", "order", { r: "1" }, true, /have order 4.*has order 5/],
  ["ebbdf3", "aStable", {}, true],
  ["ebbdf3", "lStable", {}, false],
  ["ebbdf3", "errorConstants", {}, false, /^\S+ has -13\/170 for -3\/170$/],
  ["ehbbdf", "order", {}, true],
  ["ehbbdf", "aStable", {}, false, /85\.27/],
  ["ehbbdf", "lStable", {}, false],
  ["ehbbdf", "stabilityFunction", {}, false],
  ["ehbbdf", "errorConstants", {}, false, /^[^;]+;[^;]+$/],
  ["bsdf5", "order", {}, true],
  ["bsdf5", "aStable", {}, false, /89\.39[5-9]/],
  ...each("k", "2 3 4", (at) => ["ctdbm", "order", at, true]),
  ...each("k", "2 3 4", (at) => ["ctdbm", "lStable", at, false]),
  ["ctdbm", "aStable", { k: "2" }, false, /89\.93/],
  ["ctdbm", "aStable", { k: "3" }, false, /89\.64/],
  ["ctdbm", "aStable", { k: "4" }, false, /89\.09[5-9]/],
  ["bsbdf3", "order", {}, true],
  ["bsbdf3", "l0Stable", {}, true],
  ["bsbdf3", "errorConstants", {}, false, /61\/2444440 for 61\/244440/],
  ...each("k", "2 3 4", (at) => ["tdbdf", "aStable", at, true]),
  ...each("k", "6 7 8 9 10 11 12 14", (at) => ["tdbdf", "alpha", at, false]),
  ["tdbdf", "alpha", { k: "5" }, true],
  ["tdbdf", "alpha", { k: "13" }, false, /47\.40[5-9]/],
  ...each("k", "3 4 5", (at) => ["etdbdf", "aStable", at, true]),
  ["etdbdf", "aStable", { k: "1" }, false, /84\.31[5-9]/],
  ["etdbdf", "aStable", { k: "2" }, false, /89\.44/],
  ["abios", "aStable", {}, true],
  ["abios", "order", {}, true],
  ["lbios", "lStable", {}, true],
  ["lbios", "order", {}, true],
  ...each("k", "2 3 4 5 6 7 8 9", (at) => ["chartier", "lStable", at, true]),
  ["chartier", "lStable", { k: "10" }, false],
  ["butcher-hybrid", "alphaStable", {}, true, /alpha is [1-8]/],
  ["butcher-hybrid", "errorConstants", { p: "5/2" }, false, /5\.1663e-3 for 0\.0051978/],
  ["quarter-step", "order", {}, false, /7, 7, 7, 7, 7, 8/],
  ["quarter-step", "aStable", {}, true],
  ["quarter-step", "lStable", {}, false],
  ["areo7", "order", {}, true],
  ["areo7", "errorConstants", {}, false, /33411\/\d+ for 3341\//],
])("%s: %s at %j is %s", (name, claim, at, holds, evidence = /./) => {
  const found = entry(name).claims.filter(
    (one) => one.claim === claim && Object.entries(at).every(([key, value]) => one.at?.[key] === value),
  );
  expect(found.length).toBeGreaterThan(0);
  for (const one of found) expect(one).toMatchObject({ holds, evidence: expect.stringMatching(evidence) });
});
