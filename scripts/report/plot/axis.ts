import { scaleLinear } from "d3-scale";
import { type Label, textWidth } from "./svg.ts";

export type Range = readonly [from: number, to: number];

export interface Axis {
  readonly label: Label;
  readonly ticks: readonly { readonly value: number; readonly label?: Label }[];
  /** 0 at one end and 1 at the other. */
  fraction(value: number): number;
}

/** Of the area inside a panel's axes, in points. */
export const AREA_WIDTH = 380;
/** Ticks cannot be computed at the very ends of the range of doubles. */
export const LARGEST_VALUE = 1e290;
const TICK_COUNTS = [6, 4, 3, 2];
/** In points, between the labels of two ticks. */
const LABEL_GAP = 6;
const MAX_LABELLED_DECADES = 8;

export function rangeOf(values: readonly number[]): Range {
  return [
    values.reduce((a, b) => Math.min(a, b), Infinity),
    values.reduce((a, b) => Math.max(a, b), -Infinity),
  ];
}

export function padded([from, to]: Range, part: number): Range {
  return [from - part * (to - from), to + part * (to - from)];
}

function withMinus(text: string): string {
  return text.replace("-", "\u2212");
}

/** Whether numbers of this size read better without a power of ten. */
function isPlain(size: number): boolean {
  return size === 0 || (size >= 1e-3 && size < 1e5);
}

/** Such as 0.076 or 6.1 × 10^-11. The labels of one axis share a notation, which `size` chooses. */
export function numberLabel(
  value: number,
  digits: number,
  size: number = Math.abs(value),
): Exclude<Label, string> {
  const [mantissa, exponent] = value
    .toExponential(digits - 1)
    .split("e")
    .map(Number);
  if (value === 0 || isPlain(size)) return [withMinus(String(Number(value.toPrecision(digits))))];
  const factor = mantissa === 1 ? "" : mantissa === -1 ? "-" : `${mantissa}\u00d7`;
  return [withMinus(`${factor}10`), { raised: withMinus(String(exponent)) }];
}

/** With as many round values as have room for their labels, unless `values` are given. */
export function linearAxis(label: Label, [from, to]: Range, values?: readonly number[]): Axis {
  const largest = Math.max(Math.abs(from), Math.abs(to));
  const size = largest < 1 / LARGEST_VALUE ? 0 : largest;
  const isPoint = size === 0 || !(to - from > 1e-12 * size);
  const range = isPoint ? [from - (size || 1) / 2, to + (size || 1) / 2] : [from, to];
  const scale = scaleLinear(range, [0, 1]);
  const labelled = (list: readonly number[]) =>
    list.map((value) => ({ value, label: numberLabel(value, 14, size) }));
  const choices = TICK_COUNTS.map((count) => labelled(values ?? scale.ticks(count)));
  const hasRoom = (list: (typeof choices)[number]): boolean =>
    list.slice(1).every(({ value, label: text }, i) => {
      const room = AREA_WIDTH * (scale(value) - scale(list[i].value));
      return (textWidth(text) + textWidth(list[i].label)) / 2 + LABEL_GAP <= room;
    });
  const ticks = choices.find(hasRoom) ?? choices[choices.length - 1];
  return { label, ticks, fraction: scale };
}

/** Labelled at powers of ten, or also at 2 and 5 times those where the range is short. */
export function logAxis(label: Label, [from, to]: Range, margin: number): Axis {
  const ends = [Math.log10(from), Math.log10(to)] as const;
  const lacking = Math.max(0, 1 - (ends[1] - ends[0])) / 2;
  const [low, high] = padded([ends[0] - lacking, ends[1] + lacking], margin);
  const span = high - low;
  const every = scaleLinear([0, span], [0, 1]).ticks(MAX_LABELLED_DECADES - 2)[1];
  const stride = span > MAX_LABELLED_DECADES ? Math.ceil(every) : 1;
  const ticks: Axis["ticks"][number][] = [];
  for (let exponent = Math.floor(low); exponent <= high; exponent++) {
    for (let digit = 1; digit <= (stride === 1 ? 9 : 1); digit++) {
      const value = Number(`${digit}e${exponent}`);
      if (!(Math.log10(value) >= low) || Math.log10(value) > high) continue;
      if (span < 2.2)
        ticks.push({
          value,
          label: [1, 2, 5].includes(digit) ? numberLabel(value, 1, 10 ** (low < -3 ? low : high)) : undefined,
        });
      else if (digit === 1 && exponent % stride === 0)
        ticks.push({ value, label: ["10", { raised: withMinus(`${exponent}`) }] });
      else if (span < 40) ticks.push({ value });
    }
  }
  return { label, ticks, fraction: (value) => (Math.log10(value) - low) / span };
}
