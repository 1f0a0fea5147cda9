// Sound tableaux are never accused, and single slips in them are found.
import fc from "fast-check";
import { expect, test } from "vitest";
import { parseRational, Q, rational, toDecimal } from "../../../derive/algebra/rational.ts";
import { parseScheme, verify } from "../../../derive/index.ts";
import { blankDefinition } from "../../../derive/notation/definition.ts";
import { readEquations } from "../../../derive/notation/printed/read.ts";
import { checkPrintedTableau } from "../../../derive/verify/tableaux/check.ts";
import { DORMAND_PRINCE, ROUNDED_SDIRK } from "../scheme/tableaux.ts";

const ONE = Q.one;
const over = (a, b) => Q.div(a, b);

/** Kutta's families of orders 2, 3 and 4 in the points u and v (Hairer, Norsett and Wanner, 1993, II.1). */
const FAMILIES = [
  (u) => ({ A: [[], [u]], b: [ONE.sub(over(ONE, u.mul(2))), over(ONE, u.mul(2))] }),
  (u, v) => {
    const [b2, b3] = [
      over(v.mul(3).sub(2), u.mul(6).mul(v.sub(u))),
      over(u.mul(-3).add(2), v.mul(6).mul(v.sub(u))),
    ];
    const a32 = over(ONE, b3.mul(u).mul(6));
    return { A: [[], [u], [v.sub(a32), a32]], b: [ONE.sub(b2).sub(b3), b2, b3] };
  },
  (u, v) => {
    const d = u.mul(v).mul(6).sub(u.add(v).mul(4)).add(3);
    const b2 = over(v.mul(2).sub(1), u.mul(12).mul(v.sub(u)).mul(ONE.sub(u)));
    const b3 = over(ONE.sub(u.mul(2)), v.mul(12).mul(v.sub(u)).mul(ONE.sub(v)));
    const b4 = over(d, ONE.sub(u).mul(ONE.sub(v)).mul(12));
    const a32 = over(v.mul(v.sub(u)), u.mul(2).mul(ONE.sub(u.mul(2))));
    const a43 = over(b3.mul(ONE.sub(v)), b4);
    const a42 = over(b2.mul(ONE.sub(u)).sub(b3.mul(a32)), b4);
    return {
      A: [[], [u], [v.sub(a32), a32], [ONE.sub(a42).sub(a43), a42, a43]],
      b: [ONE.sub(b2).sub(b3).sub(b4), b2, b3, b4],
    };
  },
];
const total = (row) => row.reduce(Q.add, Q.zero);
const dormandPrince = DORMAND_PRINCE.match(/\[.*\]/g).map((row) =>
  (row.match(/[-\d/]+/g) ?? []).map(parseRational),
);

/** Denominators of 7 and 11 meet none of the families' poles, and are never short decimals. */
const member = fc
  .tuple(fc.nat(2), fc.integer({ min: 1, max: 6 }), fc.integer({ min: 1, max: 10 }))
  .map(([k, u, v]) => FAMILIES[k](rational(u, 7), rational(v, 11)));
/** Consistent, and no more: any better tableau nearby is chance. */
const arbitrary = fc.array(fc.integer({ min: -4, max: 6 }), { minLength: 8, maxLength: 8 }).map((list) => {
  const x = list.map((n) => rational(n, 6));
  return {
    A: [[], x.slice(0, 1), x.slice(1, 3), x.slice(3, 6)],
    b: [ONE.sub(x[6]).sub(x[7]), x[6], Q.zero, x[7]],
  };
});
const published = fc.constant({ A: dormandPrince.slice(0, 7), b: dormandPrince[7] });
const digits = fc.constantFrom(0, 0, 5, 8, 16);

function printed({ A, b }, places, hasPoints) {
  const spelt = (x) => (places && x.d > 2n ? toDecimal(x, places) : Q.format(x));
  return [...A, b, ...(hasPoints ? [A.map(total)] : [])].map((row) => row.map(spelt));
}

function check(rows) {
  const stages = rows.at(-1).length;
  const lists = rows.map((row) => `[${row.join(", ") || 0}]`);
  const text = `A = [${lists.slice(0, stages).join(", ")}]\nb = ${lists[stages]}\n${lists[stages + 1] ? `c = ${lists[stages + 1]}` : ""}`;
  const [tableau] = readEquations({ text, place: { source: "p.py", line: 1 } }).tableaux;
  return checkPrintedTableau(
    { ...tableau, isEvident: true },
    { definition: blankDefinition("p"), isDocument: false },
  );
}

test("no sound tableau is accused", () => {
  const property = fc.property(
    fc.oneof(member, member, arbitrary, published),
    digits,
    fc.boolean(),
    (tableau, places, hasPoints) => {
      expect(check(printed(tableau, places, hasPoints)).faults).toEqual([]);
    },
  );
  fc.assert(property, { seed: 14, numRuns: 150 });
});

test("one wrong digit above the rounding is put right", () => {
  const cases = fc.sample(
    fc.tuple(fc.oneof(member, member, published), digits, fc.nat(), fc.nat(), fc.integer({ min: 1, max: 8 })),
    { seed: 14, numRuns: 150 },
  );
  const counts = { alone: 0, tied: 0, passed: 0, unexplained: 0, mistaken: 0 };
  for (const [tableau, places, which, at, shift] of cases) {
    const rows = printed(tableau, places, true);
    const cells = rows.flatMap((row, i) => row.map((_, j) => [i, j]));
    const [i, j] = cells[which % cells.length];
    // The last digits of a decimal are within its rounding.
    const spots = [...rows[i][j].matchAll(/\d/g)].slice(
      0,
      places ? places - (places > 8 ? 5 : 2) : undefined,
    );
    const { index, 0: digit } = spots[at % spots.length];
    const slipped =
      rows[i][j].slice(0, index) + (1 + ((Number(digit) + 8 + shift) % 9)) + rows[i][j].slice(index + 1);
    const { faults, repairs } = check(rows.with(i, rows[i].with(j, slipped)));
    const stages = tableau.b.length;
    const name = i < stages ? `a(${i + 1},${j + 1})` : `${i === stages ? "b" : "c"}(${j + 1})`;
    const size = (text) =>
      text
        .split("/")
        .map(Number)
        .reduce((a, b) => a / b);
    const isRight = ({ entries: [{ entry, correct }, other] }) =>
      !other &&
      entry === name &&
      Math.abs(size(correct) - size(rows[i][j])) <= (places ? 10 ** (4 - Math.min(places, 13)) : 0);
    if (faults.length === 0) counts.passed++;
    else if (repairs.length === 0) counts.unexplained++;
    else counts[repairs.some(isRight) ? (repairs.length > 1 ? "tied" : "alone") : "mistaken"]++;
  }

  expect(counts).toEqual({ alone: 150, tied: 0, passed: 0, unexplained: 0, mistaken: 0 });
});

test.each([
  [
    DORMAND_PRINCE.replace("64448", "64484"),
    ["a(5,3) on line 7 has 64484/6561 for 64448/6561 (digit 4 of the numerator and the next are exchanged)"],
    5,
  ],
  [
    DORMAND_PRINCE.replace("-355", "355").replace(/ {2}c: .*/, ""),
    ["a(6,2) on line 8 has 355/33 for -355/33 (the sign)"],
    5,
  ],
  [
    DORMAND_PRINCE.replace("32/9", "23/9").replace("49/176", "49/167"),
    [expect.stringContaining("for 32/9"), expect.stringContaining("for 49/176")],
    5,
  ],
  [
    ROUNDED_SDIRK.replace("0.282066739246", "0.282065739246"),
    ["a(2,1) on line 4 has 0.282065739246 for 0.282066739246 (decimal 6 is 5 for 6)"],
    3,
  ],
])("a slip in a scheme file is named with its digit (%#)", (text, edits, order) => {
  const { ok, tableaux, claims } = verify(parseScheme(`${text}\nclaims: { order: ${order} }`));
  expect({ ok, tableaux, claims }).toMatchObject({
    ok: false,
    tableaux: [{ corrections: [{ edits, order }] }],
    claims: [{ holds: true }],
  });
});

test("an embedded row may be rounded where all else is exact", () => {
  // The weights 1/sqrt(2) and 1 - 1/sqrt(2), as fractions of two different approximations.
  const text = "tableau: { A: [[], [1]], b: [1/2, 1/2], embedded: [470832/665857, 470832/1607521] }";
  expect(verify(parseScheme(text)).tableaux).toMatchObject([{ ok: true, order: 2, embeddedOrder: 1 }]);
});
