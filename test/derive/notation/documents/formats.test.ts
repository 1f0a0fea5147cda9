import { describe, expect, test } from "vitest";
import { verify } from "../../../../derive/index.ts";
import { pastedDefinition } from "../../../../derive/verify/pasted.ts";
import { verificationText } from "../../../../derive/verify/text.ts";
import { verifyDefinition } from "../../../../derive/verify/verify.ts";

const r = String.raw;
const read = (name: string, text: string, files: Record<string, string> = {}) =>
  verifyDefinition(pastedDefinition(text, name, "", (path) => files[path]));

const PROSE =
  "The method below is one that every course on the subject derives, sooner or later, for its students. ";
/** Adams and Bashforth's formula of order 2, whose error constant is 5/12, and Simpson's with 5 for 4. */
const ADAMS = r`y_{n+1} = y_n + \frac{h}{2}(3f_n - f_{n-1})`;
const MISPRINT = r`y_{n+2} = y_n + \frac{h}{3}(f_n + 5f_{n+1} + f_{n+2})`;
const adams = { ok: true, order: 2, errorConstant: "5/12" };

describe("LaTeX", () => {
  test("an included file is read in its place, with the macros so far, and is named", () => {
    const files = {
      "defs.sty": r`\newcommand{\step}[1][2]{\frac{h}{#1}}`,
      "parts/one.tex": `\n${r`\[ y_{n+2} = y_n + \step[3](f_n + 5f_{n+1} + f_{n+2}) \]`}\n${r`\input{two}`}`,
      "parts/two.tex": r`\[ y_{n+1} = y_n + \step (3f_n - f_{n-1}) \] \[ y_{n+1} = y_n + h k_1 \] \input{parts/one}`,
    };
    const result = read("paper/main.tex", r`\usepackage{amsmath,defs} \include{parts/one}`, files);
    expect(result).toMatchObject({
      formulas: [
        { ok: false, file: "paper/parts/one.tex", line: 2 },
        { ...adams, file: "paper/parts/two.tex", line: 1 },
      ],
      skipped: [{ file: "paper/parts/two.tex", line: 1 }],
    });
    expect(verificationText(result)).toContain("WRONG  paper/parts/one.tex, line 2");
  });

  test("a file that is missing or outside the folder is listed, and one in a comment is not", () => {
    const asked: string[] = [];
    const text = [ADAMS, r`\input{lost}`, r`\input{../up}`, r`\input{/etc/x}`, r`% \input{old}`].join("\n");
    const { skipped } = verifyDefinition(
      pastedDefinition(text, "p.tex", "", (path) => void asked.push(path)),
    );
    expect(skipped.map(({ line }) => line)).toEqual([2, 3, 4]);
    expect(new Set(asked)).toEqual(new Set(["lost.tex", "lost"]));
  });

  test("the library reads included files through its callback", () => {
    const { formulas } = verify({
      formulas: r`\input{part}`,
      readFile: (path) => (path === "part.tex" ? ADAMS : undefined),
    });
    expect(formulas).toMatchObject([{ ...adams, file: "part.tex" }]);
  });

  test("what TeX does not print is not read, and a listing is a program", () => {
    const text = r`\begin{document} 5\% of it: $${ADAMS}$ % $${MISPRINT}$
      \iffalse \[ ${MISPRINT} \] \fi \begin{comment} \[ ${MISPRINT} \] \end{comment}
      \begin{verbatim} w(i+1) = w(i) + dt/2*(3*rhs(t(i), w(i)) - rhs(t(i-1), w(i-1))); \end{verbatim}`;
    expect(read("p.tex", text)).toMatchObject({ formulas: [adams, adams], skipped: [] });
  });

  test("a document with only a general tableau lists it, and does not pass", () => {
    const text = r`\begin{document} \[ \begin{array}{c|cc} 0 & & \\ c_2 & a_{21} & \\ \hline & b_1 & b_2 \end{array} \]`;
    const result = read("p.tex", text);
    expect(result).toMatchObject({ ok: false, skipped: [{ reason: expect.stringContaining("tableau") }] });
    expect(verificationText(result)).toMatch(/0 formulas checked, 1 skipped, 0 unreadable\.$/);
  });
});

test.each([
  ["a heading", `## Adams: $${ADAMS}$`],
  ["a quotation", `> $$\n> y_{n+1} = y_n\n> + h/2 (3f_n - f_{n-1})\n> $$`],
  ["a price before it", `It costs $5, or 10% more.\n\n$${ADAMS}$`],
  ["a directive", `\`\`\`{math}\n:label: ab\n${ADAMS}\n\`\`\``],
  ["a table", "| **Adams** | y(n+1) = y(n) + h/2 (3 f(n) - f(n-1)) | explicit |"],
  ["code", "```python\nu[n+1] = u[n] + self.dt/2 * (3*f(t[n], u[n])\n    - f(t[n-1], u[n-1]))  # AB2\n```"],
  ["escapes", r`\\\[y\_{n+1} = y\_ n + \\frac{h}{2}\\left\[3f\_ n - f\_{n-1}\\right\].\\\]`],
  ["a comment", `<!-- $${MISPRINT}$ -->\n$${ADAMS}$`],
  ["delimiters around each part", "$y_{n+1}$ = $y_n$ + $h/2 (3f_n - f_{n-1})$"],
])("Markdown with %s", (_, text) => {
  expect(read("notes.md", text)).toMatchObject({ formulas: [adams], skipped: [], unreadable: [] });
});

describe("a notebook", () => {
  const cells = [
    { cell_type: "markdown", source: ['A "rule", then:\n', `$$${MISPRINT}$$\n`] },
    {
      outputs: [{ data: { "image/png": "A".repeat(2_100_000), "text/plain": [MISPRINT] } }],
      source: "for n in range(9):\n    y_ab[n+1] = y_ab[n] + h/2*(3*f(t[n], y_ab[n]) - f(t[n-1], y_ab[n-1]))",
      cell_type: "code",
    },
  ];
  const text = JSON.stringify({ cells, nbformat: 4 }, null, 1);

  test("has its cells read, at the lines of its file, and its output left", () => {
    const lineOf = (part: string) => text.slice(0, text.indexOf(part)).split("\n").length;
    expect(read("-", text).formulas).toMatchObject([
      { ok: false, line: lineOf("$$") },
      { ...adams, line: lineOf("y_ab") },
    ]);
  });

  test("that is cut short is refused", () => {
    expect(() => read("p.ipynb", text.slice(0, 200))).toThrow("not valid JSON");
  });
});

test.each([
  ["p.mpl", "eqs := {y[n+1] = y[n] + h/2*(3*f[n]\n - f[n-1])}: # y[n+1] = 2*y[n]"],
  ["p.mpl", "e1 := collect(expand(y[n+1] = y[n] + h/2*(3*f[n] - f[n-1])), h);"],
  ["p.mpl", "r1 := y[n+1] - y[n] - h/2*(3*f(n) - f(n-1));"],
  [
    "p.m",
    "disp('y(i+1) = 2*y(i)');\ny(i+1,:) = y(i,:) + h/2*(3*f(t(i), y(i,:))' ... % old\n - f(t(i-1), y(i-1,:))');",
  ],
  ["p.m", "% y_{j+1} = y_j\n%   + h/2*(3*f_j - f_{j-1})\nformat rat"],
])("the program %s: %s", (name, text) => {
  expect(read(name, text)).toMatchObject({ formulas: [adams], skipped: [], unreadable: [] });
});

describe("the text of a PDF", () => {
  test.each([
    ["a stacked fraction", "yn+1 = yn +\nh\n2\n(3fn − fn−1) , (1)"],
    ["large square brackets", "yn+1 = yn +\nh\n2\nh\n3fn\n− fn−1\ni\n. (7)"],
    ["superscripts and a lost bracket", "un+1\n= un\n+\n∆t\n2\n3fn\n− fn−1\n\x01\n,"],
    ["primes in old fonts", "yn+1 = yn +\nh\n2\n(3y0\nn − y0\nn−1) + O h3\n\x01\n. (5.27)"],
    ["a long fraction", "yn+1 − yn\nh\n=\n3\n2\nfn −\n1\n2\nfn−1."],
    [
      "its layout kept",
      "             h\nw n +1 = w n + [3 f (tn , wn ) − f (tn−1 , wn−1 )],       (2)\n             2",
    ],
  ])("with %s", (_, text) => {
    expect(read("p.txt", `${PROSE}\n${text}\n${PROSE}`)).toMatchObject({ formulas: [adams], unreadable: [] });
  });

  test("shows a plain misprint", () => {
    const { formulas } = read("p.txt", `${PROSE}\nyn+2 = yn +\nh\n3\n(fn + 5fn+1 + fn+2)`);
    expect(formulas).toMatchObject([{ repairs: [{ term: "f(1)", printed: "5/3", correct: "4/3" }] }]);
  });

  test.each([
    ["a half that became 12", "yn+1 = yn + 12 h(fn + fn+1 )."],
    ["a row's number before it", "2 yn+1 = yn + h\n12 [5fn+1 + 8fn − fn−1]"],
    ["a fraction on other lines", "1\nyn+1 = yn + hfn+1 − h2 gn+1 .\n2"],
    [
      "its end on the next page",
      "yn+1 = yn +\n23\n12\nhfn −\n4\n3\nhfn−1\n\fAdams methods of higher order\n+\n5\n12\nhfn−2",
    ],
  ])("with %s is neither right nor wrong", (_, text) => {
    const { formulas, skipped, unreadable } = read("p.txt", `yn+1 = yn + hfn.\n${PROSE}\n${text}`);
    expect(formulas).toHaveLength(1);
    expect(skipped.length + unreadable.length).toBeGreaterThan(0);
  });
});
