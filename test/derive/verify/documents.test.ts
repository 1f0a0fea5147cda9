import fc from "fast-check";
import { expect, test } from "vitest";
import { Q, rational } from "../../../derive/algebra/rational.ts";
import { pastedDefinition } from "../../../derive/verify/pasted.ts";
import { verificationText } from "../../../derive/verify/text.ts";
import { verifyDefinition } from "../../../derive/verify/verify.ts";
import { derivedFormulas, NOTATIONS, partsOf } from "./notations.ts";

const r = String.raw;
const read = (text: string, name = "p.tex") => verifyDefinition(pastedDefinition(text, name));
const PROSE =
  "We now turn to the next method, which is derived by interpolation and collocation as before, and find";
const EULER = "y_{n+1} = y_n + h f_n";
const inDocument = (...formulas: string[]) =>
  [r`\begin{document}`, ...formulas.map((formula) => r`\[ ${formula} \] ${PROSE}`)].join("\n");

/** Each has the form of a formula, and none is a scheme's. */
const LOOK_ALIKES = [
  r`x_{k+1} = x_k - \frac{f(x_k)}{f'(x_k)}`,
  "x_{k+1} = g(x_k)",
  "x_{k+1} = x_k + f(x_k)",
  r`y_{n+1} = y_n + h \lambda y_n`,
  "y_{n+1} = y_n + h(x_n + y_n)",
  "y_{n+1} = y_n - 2h x_n y_n^2",
  "y_{n+1} = y_n + 0.05 (f_n + f_{n+1})",
  "y_{n+2} + 4y_{n+1} - 6y_n = 0",
  "e_{n+1} = e_n + h L e_n + T_n",
  "y_{n+1} = y_n + h(a f_n + b f_{n-1})",
  r`y_{n+1} = y_n + h(\beta_0 f_n + \beta_1 f_{n-1})`,
  r`y_{n+2} = y_{n+1} + h(a f_n + \frac23 f_{n+1} + \frac{5}{12} f_{n+2})`,
  r`y_{n+1} = y_n + h \Phi(t_n, y_n, h)`,
  r`y_{n+1} = y_n + \frac h2 (k_1 + 3k_2)`,
  "-u_{i+1} + 2u_i - u_{i-1} = h^2 f_i",
  r`\dot u_i = \frac{u_{i+1} - 2u_i + u_{i-1}}{h^2}`,
  r`u_j^{n+1} = u_j^n + r(u_{j+1}^n - 2u_j^n + u_{j-1}^n)`,
  r`y^{(2)}_{n+1} = y_n + \frac h2 (f_n + f(t_{n+1}, y^{(1)}_{n+1}))`,
  r`y(t_{n+1}) - y_{n+1} = y(t_n) - y_n + h y'(t_n) = \frac{h^2}{2} y''(t_n)`,
  r`R_n = \frac{y_{n+1} - y_n}{h} - 2f_n`,
  r`w_{i+1} = y_i + 2h f(t_i, y_i)`,
  r`|y_{n+1} - y_n| \le h |f_n|`,
  "x_{k+1} = x_k - h f'(x_k)",
  r`x_{k+1} = x_k - h \nabla f(x_k)`,
  "u_{n+1} = u_n + h f(u_n) + h g(u_{n+1})",
  r`y(x_{n+1}) - y_{n+1} = -\frac{h^3}{12} y'''(x_n)`,
  r`y_{n+1} = y_n + h (1 + \frac12 \nabla) f_n`,
  "y_1' = -y_1 + y_2",
  r`y_{n+2} \quad y_n + 2h f_{n+1}`,
];

test.each(LOOK_ALIKES)("%s is skipped, at its line", (text) => {
  expect(read(inDocument(EULER, text))).toMatchObject({
    ok: true,
    formulas: [{ line: 2 }],
    skipped: [{ line: 3 }],
  });
});

test.each([
  [r`u^{t+1} = u^t + \frac{\delta t}{2} (\dot u^t + \dot u^{t+1})`, "-1/12"],
  [r`q_{r+1} = q_r + \frac{k}{2} (F(q_r) + F(q_{r+1})) + \order{k^3}`, "-1/12"],
  [r`w_{n+1} = w_n + \frac h2 (g_n + g_{n+1}) - \frac{h^3}{12} w'''(z_1)`, "-1/12"],
  [r`\frac{x_{n+1} - x_n}{t_{n+1} - t_n} = \frac12 (v_n + v_{n+1})`, "-1/12"],
  [r`\by_{n+1} = \by_n + \frac h2 (\bfm{f}(x_n, \by_n) + \bfm{f}(x_{n+1}, \by_{n+1})) \stop`, "-1/12"],
  [r`y_{n+1} = y_n + \int_0^h f = y_n + \frac h2 (f_n + f_{n+1}) \quad (n = 0, 1, \dots)`, "-1/12"],
  [r`\begin{array}{l} {y_{n+1} = y_n + \frac h2 (f_n } \\ {+ f_{n+1})} \end{array}`, "-1/12"],
  [r`\begin{aligned} 2 & y_{n+1} = y_n + \frac h2 (f_n + f_{n+1}) & \frac{1}{12} \end{aligned}`, "-1/12"],
  [r`y_{n+1} = \underbrace{y_n + h f_n}_{\text{Euler}} + \frac{h^2}{2} g_n`, "1/6"],
  [r`p_{n+1} = y_{n-3} + \frac{4h}{3} (2f_{n-2} - f_{n-1} + 2f_n)`, "14/45"],
  [r`y^{(n+1)} = y^{(n)} + f^{(n)} h`, "1/2"],
])("%s is read with its own letters", (text, errorConstant) => {
  expect(read(inDocument(EULER, text))).toMatchObject({ ok: true, formulas: [{}, { errorConstant }] });
});

test("the prose gives values to symbols, but only one value and only in its own sentence", () => {
  const rule = r`\[ y_{n+1} = y_n + \frac h2 (f_{n+r} + f_{n+s}), \]`;
  const [r1, s1] = [r`$r = \frac{3 - \sqrt3}{6}$`, r`$s = \frac{3 + \sqrt3}{6}$`];
  const orderOf = (text: string) => read(text).formulas[0].order;
  expect(read(`${rule} where ${r1} and\n${s1}.`).formulas).toMatchObject([
    { order: 4, notes: [expect.stringMatching(/^r .* line 1/), expect.stringMatching(/^s .* line 2/)] },
  ]);
  expect(orderOf(`Let ${r1} and ${s1}. Then ${rule}`)).toBe(4);
  expect(orderOf(`${rule} where the points are free. Gauss took ${r1} and ${s1}.`)).toBe(1);
  expect(orderOf(`${rule} where $r = 0, 1$ and $s = 1$.`)).toBe(1);
});

test("one unreadable line does not hide the rest, nor one slip the next, and the last line counts all", () => {
  const result = read(
    inDocument(
      "y_{n+2} = y_n + h/3 (f_n + 5f_{n+1} + f_{n+2})",
      "y_{n+1} = y_n + h/2 (f_n + f_{n+1}",
      "y_{n+2} = 4/3 y_{n+1} - 1/2 y_n + 2/3 h f_{n+2}",
      "y_{n+1} = y_n + h/2 (f_n f_{n+1})",
      r`y_{n+1} = y_n + h \sum_j b_j f_{n-j}`,
      EULER,
    ),
  );
  expect(result.unreadable.map(({ line }) => line)).toEqual([3, 5]);
  expect(verificationText(result)).toMatch(/2 of 3 formulas wrong, 1 skipped, 2 unreadable\.$/);
});

test("a family that is inconsistent for every value of its parameter is wrong, with or without a repair", () => {
  const family = r`y_{n+1} = (3 + \rho) y_n + 5 \rho y_{n-1} + 7 \rho^2 h f_n`;
  expect(read(inDocument(family)).formulas).toMatchObject([{ ok: false }]);
});

test("a starter is checked, and is no part of the block", () => {
  const { formulas, blocks } = read("y_1 = y_0 + h f_0\ny_{n+1} = y_{n-1} + 2h f_n");
  expect({ formulas, blocks }).toMatchObject({
    formulas: [{ order: 1 }, { order: 2 }],
    blocks: [{ order: 2 }],
  });
});

const OTHER_FORMULAS = [
  "U^{n+1} = U^n + k F(U^n)",
  "z_{j+1} - 2z_j + z_{j-1} = h^2 f_j",
  "w_{n+1} - 2w_n + w_{n-1} = h^2/12 (w''_{n+1} + 10w''_n + w''_{n-1})",
  "w_{n+1} = w_n + h/2 (w'_n + w'_{n+1})",
  "x_{m+1} = x_m + h/6 (g_m + 4g_{m+1/2} + g_{m+1})",
  "y_{n+1} = y_n + h f_n + h^2/2 g_n + h^3/6 T_n",
  r`y_{n+1} = y_n + h(\theta f_{n+1} + (1 - \theta) f_n)`,
  "y_{n+1} - 2y_n + y_{n-1} = h^2/12 (f_{n+1} + 11f_n + f_{n-1})",
];
const neighbours = fc.constantFrom(...OTHER_FORMULAS, ...LOOK_ALIKES, "y_{n+1} = y_n + (h f_n");

/** A derived formula, at times with one coefficient doubled, or else one of the others. */
const formulas = fc.oneof(
  fc.constantFrom(...OTHER_FORMULAS),
  fc
    .tuple(derivedFormulas(4), fc.constantFrom(...Object.values(NOTATIONS)), fc.boolean())
    .map(([formula, write, hasSlip]) => {
      const [subject, first, ...rest] = partsOf(formula);
      const coefficient = Q.mul(first.coefficient, rational(hasSlip ? 2 : 1));
      return write([subject, { ...first, coefficient }, ...rest]);
    }),
);

const displayed = (text: string) => (text.includes(r`\begin`) ? text : `$$ ${text} $$`);
const SETTINGS: Record<string, (texts: string[]) => string> = {
  "p.tex": (texts) => `\\begin{document}\n${texts.map(displayed).join(`\n${PROSE}\n`)}\n\\end{document}`,
  "tight.tex": (texts) => `\\begin{document}${texts.map(displayed).join("\n")}`,
  "p.md": (texts) => texts.map((text) => `## ${PROSE}\n\n${displayed(text)}`).join("\n\n"),
  "p.txt": (texts) => texts.map((text) => `${PROSE}\n\n${text}`).join("\n\n"),
  "p.ipynb": (texts) =>
    JSON.stringify(
      { cells: texts.map((text) => ({ cell_type: "markdown", source: displayed(text) })) },
      null,
      1,
    ),
};

test.each(Object.keys(SETTINGS))(
  "a formula reads in %s, between any two others, as it does alone",
  (name) => {
    fc.assert(
      fc.property(neighbours, formulas, neighbours, (before, text, after) => {
        const [{ formula, ok, order, errorConstant, equationOrder }] = read(text).formulas;
        const result = read(SETTINGS[name]([before, text, after]), name);
        expect(result.formulas).toContainEqual(
          expect.objectContaining({ formula, ok, order, errorConstant, equationOrder }),
        );
        expect(result.formulas.length + result.skipped.length + result.unreadable.length).toBe(3);
      }),
      { numRuns: 20 },
    );
  },
);
