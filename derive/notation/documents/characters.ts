import { type Rewritten, replacedAll } from "./rewrite.ts";

const GREEK_LETTERS = "αβγδεζηθικλμνξοπρςστυφχψω";
export const GREEK_NAMES: readonly string[] = (
  "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma sigma tau " +
  "upsilon phi chi psi omega"
).split(" ");

const SPELLINGS: readonly (readonly [characters: RegExp, spelling: string])[] = [
  [/[\u2010-\u2015\u2212\ufe63]/, "-"],
  [/[·×⋅∗∙•]/, "*"],
  [/[⁄∕÷]/, "/"],
  [/[′’‘ʹ´]/, "'"],
  [/[″”]/, "''"],
  [/‴/, "'''"],
  [/√/, "\\sqrt "],
  [/[Δ∆]/, "\\Delta "],
  [/[∑Σ]/, "\\sum "],
  [/[…⋯]/, "\\dots "],
  [/[≈≃≔←]/, "="],
  [/∇/, "\\nabla "],
  [/〖/, "{"],
  [/〗/, "}"],
  [/。/, "."],
  [/ȳ/, "\\bar y"],
  [/ŷ/, "\\hat y"],
  [/[\u0085\u2028\u2029]/, "\n"],
  [/[\p{Cf}]/u, ""],
  [/\p{Zs}/u, " "],
];

/** TeX's large brackets come out of a PDF as their codes in the font. */
const BIG_BRACKETS: Readonly<Record<string, string>> = {
  "\x02": "[",
  "\x03": "]",
  "\x10": "(",
  "\x11": ")",
  "\x12": "(",
  "\x13": ")",
  "\x14": "[",
  "\x15": "]",
};

const SUBSCRIPT = "[₀-₎ₐ-ₜᵢ-ᵥⱼ]";
const VULGAR = "[¼-¾⅐-⅞]";
const SUPERSCRIPT = "[⁰¹²³⁴-⁾]";
/** A run of subscripts, a raised-over-lowered fraction, a run of superscripts, or any other non-ASCII character. */
const SPECIAL = new RegExp(
  `(${SUBSCRIPT}(?:${SUBSCRIPT}|(?<=[₊₋])(?:${VULGAR}|${SUPERSCRIPT}{1,9}[/⁄])|[/⁄.](?=${SUBSCRIPT})){0,99})` +
    `|(${VULGAR}|${SUPERSCRIPT}{1,99}[/⁄][₀-₉]{1,99})|(${SUPERSCRIPT}{1,99})|\\r\\n?|[\\x02\\x03\\x10-\\x15]|[^\\p{ASCII}]`,
  "gu",
);

/** Between double quotes, YAML and JavaScript turn the \f of \frac into a control character. */
const ESCAPED = /\f(?=rac)|\t(?=frac|imes|heta|ilde)|\r(?=ho|ight)|[\b](?=ar|egin|eta|ig)/g;
const ESCAPES: Readonly<Record<string, string>> = { "\f": "f", "\t": "t", "\r": "r", "\b": "b" };

/** A letter and its accent as two characters. A PDF may put a bar on the line before its letter. */
const ACCENTS: Readonly<Record<string, string>> = {
  "\u0302": "hat",
  "\u0303": "tilde",
  "\u0304": "bar",
  "\u0305": "bar",
  "\u00af": "bar",
  "\u0307": "dot",
  "\u0308": "ddot",
};
const ACCENTED = new RegExp(
  `(?<![A-Za-z]{2})([yuwxfg])(${Object.keys(ACCENTS).join("|")})|(\u00af)\n([yuwxfg])`,
  "g",
);

function plain(run: string): string {
  return [...run.normalize("NFKC")].map(spell).join("");
}

function spell(character: string): string {
  if (character in BIG_BRACKETS) return BIG_BRACKETS[character];
  const greek = GREEK_LETTERS.indexOf(character);
  if (greek >= 0) return `\\${GREEK_NAMES[greek]} `;
  return SPELLINGS.find(([characters]) => characters.test(character))?.[1] ?? character;
}

function replacement([whole, subscript, fraction, superscript]: RegExpMatchArray): string {
  if (subscript) return `_{${plain(subscript)}}`;
  if (fraction) return `\\frac{${plain(fraction).replace("/", "}{")}}`;
  if (superscript) return `^{${plain(superscript)}}`;
  if (whole.startsWith("\r")) return "\n";
  const spelt = spell(whole);
  return spelt === whole ? plain(whole) : spelt;
}

/** Spells out what a PDF or a word processor leaves: yₙ₊₁, −, ½, ρ, italic letters, odd spaces. */
export function inAscii(original: Rewritten): Rewritten {
  const restored = replacedAll(original, ESCAPED, ([control]) => `\\${ESCAPES[control]}`);
  const accented = replacedAll(
    restored,
    ACCENTED,
    ([, letter, accent, before, below]) => `\\${ACCENTS[accent ?? before]} ${letter ?? below}`,
  );
  return replacedAll(accented, SPECIAL, replacement);
}
