// pdftotext -layout puts the tops of a formula's fractions on the line above it, and their bottoms on the line below.
import type { Replacement } from "./rewrite.ts";

const PART = /(?:\d+|h(?:\^\d)?|\\Delta t(?:\^\d)?)+/g;
const VALUE = /(?<![A-Za-z]{2})[yuwxfgYU]'{0,9} ?[nijk](?![a-z])/;
/** Where a fraction may stand: after an operator that is not a subscript's, or in the space after an opening bracket. */
const SLOT = /(?<=(?:^| )[-+=] |[([](?= ))/g;

interface Line {
  readonly text: string;
  readonly start: number;
}

function linesOf(text: string): Line[] {
  return Array.from(text.matchAll(/^.*$/gm), ({ 0: line, index }) => ({ text: line, start: index }));
}

/** The numbers and steps on a line that holds nothing else. */
function partsOf(line: Line | undefined): RegExpExecArray[] {
  return line && /^[\s()[\]\p{Cc}]*$/u.test(line.text.replace(PART, "")) ? [...line.text.matchAll(PART)] : [];
}

/** For each column, in order, the nearest slot that leaves enough for the rest. The text's columns drift. */
function slotsFor(columns: readonly number[], slots: readonly number[]): number[] {
  let [first, drift] = [0, 0];
  return columns.map((column, i) => {
    const last = slots.length - (columns.length - i);
    const distance = (slot: number): number => Math.abs(slots[slot] + drift - column);
    while (first < last && distance(first + 1) < distance(first)) first++;
    drift = column - slots[first];
    return slots[first++];
  });
}

/** Moves the fractions into each line of a formula that has as many tops above it as bottoms below. */
export function fractionsAroundLines(text: string): Replacement[] {
  const lines = linesOf(text);
  const moves: Replacement[] = [];
  const removed = ({ start, text }: Line): Replacement => ({ start, end: start + text.length, text: "" });
  for (let i = 1; i < lines.length - 1; i++) {
    const [above, line, below] = lines.slice(i - 1, i + 2);
    if (!above.text.startsWith(" ") || !VALUE.test(line.text)) continue;
    const [tops, bottoms] = [partsOf(above), partsOf(below)];
    const slots = Array.from(line.text.matchAll(SLOT), ({ index }) => index);
    if (tops.length === 0 || tops.length !== bottoms.length || tops.length > slots.length) continue;
    // The power of an h stands one line higher still.
    const powers = moves.at(-1)?.start === lines[i - 2]?.start ? [] : partsOf(lines[i - 2]);
    const powerOn = ({ 0: top, index }: RegExpExecArray): string | undefined =>
      top.endsWith("h")
        ? powers.find((power) => Math.abs(power.index - index - top.length) <= 1)?.[0]
        : undefined;
    const raised = tops.map((top) => (powerOn(top) ? `${top[0]}^${powerOn(top)}` : top[0]));
    if (tops.some(powerOn)) moves.push(removed(lines[i - 2]));
    moves.push(removed(above));
    slotsFor(
      bottoms.map(({ index }) => index),
      slots,
    ).forEach((slot, j) => {
      const start = line.start + slot;
      moves.push({ start, end: start, text: `\\frac{${raised[j]}}{${bottoms[j][0]}} ` });
    });
    moves.push(removed(below));
    i += 2;
  }
  return moves;
}

/** The offset of the = of each formula that still has loose numbers on the line above or below it. */
export function scatteredFormulas(text: string): number[] {
  const lines = linesOf(text);
  return lines.flatMap(({ text, start }, i) => {
    const equals = text.indexOf("=");
    if (equals < 0 || !VALUE.test(text)) return [];
    const isFinished = /[.,)]\s*$/.test(text.slice(-9)) && !text.startsWith(" ");
    const isScattered = partsOf(lines[i - 1]).length > 0 || (!isFinished && partsOf(lines[i + 1]).length > 0);
    return isScattered ? [start + equals] : [];
  });
}
