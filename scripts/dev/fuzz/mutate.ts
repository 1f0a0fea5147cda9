/** A whole number below the bound. */
export type Random = (bound: number) => number;

/** Marsaglia's xorshift, so that a seed repeats a run on any machine. */
export function seeded(seed: number): Random {
  let state = Math.imul(seed + 1, 0x9e3779b1) || 1;
  return (bound) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) % bound;
  };
}

const SCRAPS = [
  ..."()[]{}+-*/^_=,.:;'\"&$%#\\|!?~ \t\n0123456789nhfgykrz",
  ...[
    "\r\n",
    "\ufeff",
    "\u00a0",
    "\u0000",
    "\ud83d",
    "−",
    "½",
    "ₙ₊₁",
    "²",
    "ρ",
    "√",
    "𝑦",
    "..",
    ": ",
    "- ",
    "\\\\",
  ],
  ...[
    "\\frac",
    "\\sqrt",
    "\\over",
    "\\left(",
    "\\bar",
    "\\rho",
    "\\begin{align}",
    "\\end{cases}",
    "\\text{",
    "\\tag{1}",
  ],
  ...[
    "sqrt(2)",
    "sqrt(-1)",
    "/0",
    "^0",
    "^-1",
    "^64",
    "9^9^9",
    "1e999",
    "1e-999",
    "0.333",
    "1,000",
    "9".repeat(60),
  ],
  ...["y_n", "f(n+1)", "y[a](1)", "y''", "constructor", "__proto__", "*a", "&a ", "null", "NaN", "Infinity"],
];

function mutatedOnce(text: string, others: readonly string[], random: Random): string {
  const from = random(text.length + 1);
  const to = Math.min(text.length, from + 1 + random(random(4) === 0 ? 40 : 3));
  const replaced = (middle: string): string => text.slice(0, from) + middle + text.slice(to);
  const scrap = SCRAPS[random(SCRAPS.length)];
  const donor = others[random(others.length)];
  const start = random(donor.length);
  const numbers = [...text.matchAll(/\d+/g)];
  const number = numbers[random(numbers.length + 1)];
  const mutations = [
    () => replaced(""),
    () => replaced(scrap),
    () => replaced(scrap + text.slice(from, to)),
    () => replaced(text.slice(from, to).repeat(random(8) === 0 ? 300 : 2)),
    () => replaced(scrap.repeat(random(4) === 0 ? 2000 : 3)),
    () => replaced(donor.slice(start, start + random(60))),
    () => text.slice(0, from),
    () =>
      number ? text.slice(0, number.index) + random(12) + text.slice(number.index + number[0].length) : text,
  ];
  return mutations[random(mutations.length)]();
}

/** One of the samples, with one to three slips of the kind that typing, pasting and scanning make. */
export function mutated(samples: readonly string[], random: Random): string {
  let text = samples[random(samples.length)];
  for (let count = 1 + random(3); count > 0; count--) text = mutatedOnce(text, samples, random);
  return text;
}
