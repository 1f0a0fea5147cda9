// Users' words and names, in a form that pdflatex sets as text whatever they hold.

const GREEK_LETTERS = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ";
const GREEK_NAMES = (
  "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi " +
  "chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega"
).split(" ");

const SPELLINGS: Readonly<Record<string, string>> = {
  "°": "$^\\circ$",
  "\\": "\\textbackslash{}",
  "~": "\\textasciitilde{}",
  "^": "\\textasciicircum{}",
  "<": "\\textless{}",
  ">": "\\textgreater{}",
  "|": "\\textbar{}",
  '"': "\\texttt{\\char34}",
  "`": "\\textasciigrave{}",
  // After \\, these would be read as its options.
  "[": "{[}",
  "*": "{*}",
  "\u2013": "--",
  "\u2014": "---",
  "\u2212": "$-$",
  "\u2018": "`",
  "\u2019": "'",
  "\u201c": "``",
  "\u201d": "''",
  ß: "\\ss{}",
  ø: "\\o{}",
  Ø: "\\O{}",
  ł: "\\l{}",
  Ł: "\\L{}",
  æ: "\\ae{}",
  ı: "\\i{}",
};

/** Combining marks, and the command for each. */
const MARKS = "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0323\u0327";
const ACCENTS = "`'^~=u.\"rHvdc";

/** ρ for rho; any other name stays as it is. */
export function greekLetter(name: string): string {
  return GREEK_LETTERS[GREEK_NAMES.indexOf(name)] ?? name;
}

function greekCommand(name: string): string | undefined {
  const spelt = GREEK_NAMES.includes(name) ? name : GREEK_NAMES[[...GREEK_LETTERS].indexOf(name)];
  return spelt && `\\${spelt}`;
}

function spell(character: string): string {
  if (Object.hasOwn(SPELLINGS, character)) return SPELLINGS[character];
  if ("#$%&_{}".includes(character)) return `\\${character}`;
  if (/[ -~]/.test(character)) return character;
  const greek = greekCommand(character);
  if (greek) return `$${greek}$`;
  const [letter, ...marks] = character.normalize("NFD");
  if (/[A-Za-z]/.test(letter) && marks.every((mark) => MARKS.includes(mark))) {
    return marks.reduce((inner, mark) => `\\${ACCENTS[MARKS.indexOf(mark)]}{${inner}}`, letter);
  }
  return `(U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")})`;
}

/** A character that pdflatex has no glyph for is given by its code point. */
export function latexText(text: string): string {
  return [...text.normalize("NFC").replace(/[\s\p{Cc}]+/gu, " ")].map(spell).join("");
}

/** A parameter or a tag, in math mode: rho is a Greek letter, and c1 has a subscript. */
export function latexName(name: string, font: "mathit" | "mathrm" = "mathit"): string {
  const [, stem, index] = /^(\p{L}+)_?(\d+)$/u.exec(name) ?? [];
  if (stem) return `${latexName(stem, font)}_{${index}}`;
  if (/^(?:[A-Za-z]|\d+)$/.test(name)) return name;
  return (
    greekCommand(name) ?? (/^[A-Za-z]+$/.test(name) ? `\\${font}{${name}}` : `\\text{${latexText(name)}}`)
  );
}
