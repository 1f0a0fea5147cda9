import { describe, expect, test } from "vitest";
import { verify } from "../../../../derive/index.ts";

const read = (formulas: string) => verify({ formulas });
const r = String.raw;

describe("the BDF of order 2 has the error constant -2/9", () => {
  test.each([
    r`$$y_{n+2} = \dfrac43 y_{n+1} - \tfrac{1}{3}y_{n} + \frac{2h}{3} f_{n+2}, \quad (7)$$`,
    r`\begin{equation} u_{n+2} = \frac{1}{3}\left[4u_{n+1} - u_n + 2h\,f_{n+2}\right]. \label{eq:m} \end{equation}`,
    r`x_{k+2} = {4 \over 3} x_{k+1} - {1\over 3}x_k + {2h \over 3} f(t_{k+2}, x_{k+2})`,
    r`{{y}_{n+2}}=\frac{4}{3}{{y}_{n+1}}-\frac{1}{3}{{y}_{n}}+\frac{2}{3}h{{{y}'}_{n+2}}`,
    r`\mathbf{y}_{j+1} - \frac43 \mathbf{y}_j + \frac13 \mathbf{y}_{j-1} = \frac23 \Delta t\, \dot{\mathbf{y}}_{j+1}`,
    r`\frac{3y^{n+1} - 4y^n + y^{n-1}}{2\tau} = f^{n+1}`,
    r`\begin{IEEEeqnarray}{rCl} 3y_{n+2} &=& 4y_{n+1} - y_n \IEEEnonumber\\ && +\> 2hf_{n+2} \end{IEEEeqnarray}`,
    r`{y_{n+2}} = {\raise0.5ex\hbox{$\scriptstyle 4$}\kern-0.1em/\kern-0.15em\lower0.25ex\hbox{$\scriptstyle 3$}}{y_{n+1}}
      - {1 \mathord{\left/ {\vphantom {1 3}} \right. \kern-\nulldelimiterspace} 3}{y_n} + \frac{{2h}}{3}{f_{n+2}}`,
    "3y_{n+2} - 4y_{n+1} + y_n = 2hf_{n+2}",
    "y(x+2h) = 4/3 y(x+h) - 1/3 y(x) + 2/3 h y'(x+2h) + O(h^3)",
    "eq1 := y[n+2] = (4/3)*y[n+1]-(1/3)*y[n]+(2/3)*h*f[n+2]:",
    "y(:,i+2) = 4/3*y(:,i+1) - 1/3*y(:,i) ...\n + 2/3*h.*f(t(i+2),y(:,i+2)); % BDF",
    "y[n + 2] == (4 y[1 + n])/3 - y[n]/3 + (2 h f[2 + n])/3 (* BDF *)",
    "\ufeffyₙ₊₂ = ⁴⁄₃ yₙ₊₁ − ⅓\u00a0yₙ + ⅔ h·fₙ₊₂\r\n",
    "𝑦𝑛+2 = 4/3 𝑦𝑛+1 − 1/3 𝑦𝑛 + 2/3 ℎ𝑓𝑛+2 (12)",
    "y_{n+2} = 1.3333 y_{n+1} - 0.3333 y_n + 0.6666 h f_{n+2}",
    "y_{n+2} = 4,000/3,000 y_{n+1} - 1/3 y_n + 2/3 f_{n+2}",
    "(a) y(n+2) = 4/3 y(n+1) - 1/3 y(n) + 2h/3 f(n+2) ...... (3)",
    "- y(n+2) = 4/3 y(n+1) - 1/3 y(n) + 2h/3 f(n+2)",
    "• 3y n+2 − 4y n+1 + y n = 2h f n+2",
    "yn+2 =\n4\n3\nyn+1 − 1\n3 yn +\n2h\n3\n\x10\nfn+2\n\x11\n(2)",
    "3y<sub>n+2</sub> - 4y<sub>n+1</sub> + y<sub>n</sub> = 2h f<sub>n+2</sub>",
    "〖3y〗_(n+2)-〖4y〗_(n+1)+y_n=〖2hf〗_(n+2)",
    r`{3y}_{n+2}{-4y}_{n+1}+y_n=\textcolor{red}{2h_n} \vec f_{n+2}`,
    r`\frac{3U^{n+1} - 4U^n + U^{n-1}}{2k} = F(U^{n+1}, t^{n+1})`,
    r`\nabla z_{n+1} + \frac12 \nabla^2 z_{n+1} = h f_{n+1}`,
    r`3y_{n+2} - 4y_{n+1} + y_n = 2h y'_{n+2} - \frac23 h^3 y^{iii}(\xi)`,
    "3y_{n+2,c} - 4y_{n+1} + y_n = 2h f_{n+2} + T_{n+2}",
    "3*y(x+2*h) - 4*y(x+h) + y(x) = 2*h*D(y)(x+2*h);",
    "3 y[x + 2 h] - 4 y[x + h] + y[x] == 2 h Derivative[1][y][x + 2 h]",
    "Y(k+2,:) = (4*Y(k+1,:) - Y(k,:) + 2*h*feval(f,t(k+2),Y(k+2,:)))/3;",
    "y_{n+2} = \frac{4}{3} y_{n+1} - \tfrac13 y_n + \frac{2h}{3} f_{n+2}",
    r`\def\y#1{y_{n+#1}} \newcommand{\third}[1]{\frac#13} \newcommand\rest{\third{2} h f_{n+2}}
      % \def\y#1{0}
      \y2 = \third4 \y{1} - \third1 y_n + \rest`,
  ])("%s", (text) => {
    expect(read(text)).toMatchObject({ ok: true, formulas: [{ order: 2, errorConstant: "-2/9" }] });
  });
});

test.each(["T", "w", "m"])(
  "%s after h^3 is the third derivative of Obreshkov's formula of order 6",
  (letter) => {
    const text = `y_{n+1} = y_n + h/2 (f_n + f_{n+1}) + h^2/10 (g_n - g_{n+1}) + h^3/120 (${letter}_n + ${letter}_{n+1})`;
    expect(read(text).formulas).toMatchObject([
      { ok: true, order: 6, errorConstant: "-1/100800", notes: [`${letter} is the derivative of g`] },
    ]);
  },
);

test("a truncation error called T is no third derivative, though an h^3 comes before it", () => {
  const taylor = "y_{n+1} = y_n + h f_n + h^2/2 g_n + O(h^3)";
  const { ok, formulas } = read(`${taylor}\nT_{n+1} = y_{n+1} - y_n - h f_n - h^2/2 g_n`);
  expect(ok).toBe(true);
  expect(formulas.flatMap(({ notes }) => notes)).toEqual([]);
});

test("a document gives its formulas, with their numbers and lines, and nothing else", () => {
  const { ok, formulas, skipped, blocks } = read(r`\documentclass{article}
\newcommand{\R}{\mathbb{R}}
\begin{document}
${"We solve the problem $y' = f(x, y)$, $y(x_0) = y_0$, where $f_n = f(x_n, y_n)$ as usual. ".repeat(12)}
\[ \sum_{j=0}^2 \alpha_j y_{n+j} = h \beta_2 f_{n+2} + h \beta_1 f_{n+1} \]
% y_{n+1} = y_n + 7 h f_n
\begin{align}
  y_{n+1} &= y_n + \frac{h}{12} \left( 5f_n + 8f_{n+1} \right. \nonumber \\
    &\quad \left. - f_{n+2} \right), \tag{3a} \\
  y_{n+2} &= y_n + \frac{h}{3}(f_n + 4f_{n+1}
    + f_{n+2}). \tag{3b}
\end{align}
The test problem is $y_1' = -y_1 + y_2$.
\end{document}`);
  expect(ok).toBe(true);
  expect(formulas).toMatchObject([
    { cite: "(3a)", line: 8, errorConstant: "1/24" },
    { cite: "(3b)", line: 10, errorConstant: "-1/90" },
  ]);
  expect(skipped).toMatchObject([{ line: 5 }, { line: 13 }]);
  expect(blocks).toMatchObject([{ order: 4, stability: { aStable: true, lStable: false } }]);
});

test("a formula that cannot be read fails the text, but the others are still checked", () => {
  const { ok, formulas, errors } = read("y_{n+1} = y_n + h f_n\ny_{n+2} = y_n + 2h (f_{n+1}");
  expect({ ok, count: formulas.length }).toEqual({ ok: false, count: 1 });
  expect(errors[0]).toMatch(/line 2: this \( is never closed/);
});

test.each([
  ["y_{n+1} = y_n + 0,5 h (f_n + f_{n+1})", "decimal comma", "0,5"],
  ["y_{n+2} = 4 3 y_{n+1} - 1 3 y_n + 2 3 h f_{n+2}", "lost its line", "3 y_{n+1}"],
  ["y_{n+1} = y_n + h f_n f_{n+1}", "may be missing", "f_{n+1}"],
  ["f_n = (y_{n+1} - y_{n-1})/2h", "above or below", "h"],
  ["y_{n+1} = y_n + 1/2r h f_n", "above or below", "r h"],
  [r`y_{n+1} = y_n + h (1\frac12 f_n - \frac12 f_{n-1})`, "mixed number", r`\frac12 f_n`],
  ["y_{n+1} = y_n + h f_n + 1/2 h2 g_n", "h^2", "2 g_n"],
  [r`y_{n+1} = y_n + \half h (f_n + f_{n+1})`, "macro", r`\half`],
  ["y_{n+1} = y_n + h f(t_{n+1}, y_n)", "different points", "n)"],
  [r`\def\a{\a\a} y_{n+1} = y_n + \a h f_n`, "macro", r`\a h`],
  ["yn+1 = yn + h 2 (fn + fn+1)", "bottom of a fraction", "2 ("],
  ["          4      1    2h\nyn+2 = yn+1 − yn + fn+2\n   3   3", "line above", "yn+2"],
  ["y^{(1)}_{n+1} = y_n + h f(t_{n+1}, y^{(0)}_{n+1})", "iterate", "y^{(1)}"],
  ["y_{n+1} = y_n + h_n f_n + h_{n-1} f_{n-1}", "step varies", "h_{n-1}"],
  ["y_{n+1} = y_n + h (k_1 + k_2)/2", "give each stage a value", "k_1"],
  ["y_{n+1} = u_n + h f_n", "both y and u", "u_n"],
  ["y_n + 1 = y_n + h f_n", "braces", "1 ="],
  ["y_{n+1} = y_n + h/0 f_n", "division by zero", "0 f_n"],
  ["y_{n+1} = y_n + 9^{9^{9}} h f_n", "at most 64", "9^{9}}"],
])("%s is refused, with the cause and the place", (text, cause, rest) => {
  expect(() => read(text)).toThrow(cause);
  try {
    read(text);
  } catch (error) {
    expect(text.slice(error.place.offset).startsWith(rest)).toBe(true);
  }
});

test.each([
  ["nesting", `y_{n+1} = y_n + ${"(".repeat(5000)}h f_n${")".repeat(5000)}`],
  ["terms", `y_{n+1} = y_n${" + h f_n".repeat(300)}`],
  ["digits", `y_{n+1} = y_n + ${"9".repeat(5000)} h f_n`],
  ["powers", "y_{n+1} = y_n + ((9^{64})^{64})^{64} h f_n"],
  ["powers of a parameter", `y_{n+1} = y_n + ${"ρ".repeat(200)} h f_n`],
  ["named matrices", r`A = \begin{pmatrix} ${"1 &".repeat(2000)} 1 \end{pmatrix}${"\nA A = A".repeat(50)}`],
  ["formulas", "y_{n+1} = y_n + h f_n\n".repeat(501)],
])("too many %s meet a stated limit", (_, text) => {
  expect(() => read(text)).toThrow(/limit|at most/);
});

test("a block in matrix form is one formula for each row", () => {
  const { formulas, blocks } =
    read(r`\[ \begin{pmatrix} 1 & 0 \\ 0 & 1 \end{pmatrix} \begin{pmatrix} y_{n+1} \\ y_{n+2} \end{pmatrix}
    = \begin{bmatrix} y_n & y_n \end{bmatrix}^T
    + \frac{h}{12} \left[ \begin{array}{ccc} 5 & 8 & -1 \\ 4 & 61 & 4 \\ \end{array} \right]
    \begin{pmatrix} f_n \\ f_{n+1} \\ f_{n+2} \end{pmatrix} \]`);
  expect(formulas).toMatchObject([
    { target: "y(1)", ok: true, order: 3 },
    { target: "y(2)", repairs: [{ term: "f(1)", printed: "61/12", correct: "4/3" }] },
  ]);
  expect(blocks).toMatchObject([{ repaired: true, order: 4 }]);
});

test("matrices may have names, and be given after the equation", () => {
  const { formulas } = read(r`\[ A^{(0)} Y_m = E y_n + h B F(Y_{m}) \tag{8} \] where
    \[ A^{(0)} = \begin{pmatrix} 1 & 0 \\ 0 & 1 \end{pmatrix}, \quad E = \begin{pmatrix} 0 & 1 \\ 0 & 1 \end{pmatrix},
    B = \begin{pmatrix} 5/12 & -1/12 \\ 3/4 & 1/5 \end{pmatrix}, Y_m = \begin{pmatrix} y_{n+1/3} & y_{n+1} \end{pmatrix}^T,
    y_n = \begin{pmatrix} y_{n-2/3} \\ y_n \end{pmatrix}, F(Y_m) = \begin{pmatrix} f_{n+1/3} \\ f_{n+1} \end{pmatrix} \]`);
  expect(formulas).toMatchObject([
    { cite: "(8)", ok: true, order: 2 },
    { cite: "(8)", repairs: [{ term: "f(1)", printed: "1/5", correct: "1/4" }] },
  ]);
});

test("a derivative may have a Roman numeral, and a PDF may stack a subscript", () => {
  const taylor = "y_{n+1} = y_n + h y'_n + h^2/2 y''_n + h^3/6 y^{(3)}_n + h^4/24 y^{(iv)}_n";
  expect(read(taylor).formulas).toMatchObject([{ ok: true, errorConstant: "1/120" }]);
  const simpson = "yn+1 = yn +\nh\n6\n(fn + 4fn+ 1\n2\n+ fn+1)";
  expect(read(simpson).formulas).toMatchObject([
    { errorConstant: "-1/2880", notes: [expect.stringContaining("two successive lines")] },
  ]);
});

test("the stability function's equation is no formula", () => {
  expect(read("y_{n+1} = y_n + h f_n\ny_{n+1} = R(z) y_n")).toMatchObject({
    ok: true,
    skipped: [{ line: 2 }],
  });
});

test("an off-step point may be a parameter, even one called u", () => {
  const { formulas } = read(r`y_{n+1} = y_n + \frac{h}{2u} [(2u - 1) f_n + f_{n+u}] + u(u - u) h f_n`);
  expect(formulas).toMatchObject([{ ok: true, order: 2 }]);
});

test("any letter may be the solution, but a relation between errors is reported and not judged", () => {
  const text = "y_{n+1} = y_n + h f_n\nq_{n+2} = q_n + 2h f_{n+1}\ne_{n+1} = e_n + 3h f_n";
  expect(read(text)).toMatchObject({ formulas: [{ order: 1 }, { order: 2 }], skipped: [{ line: 3 }] });
});
