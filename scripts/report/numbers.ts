// Numbers and lists as people type them. `option` names the option in a refusal.
import { listText, type Numbers } from "../../derive/options.ts";
import { ProblemError } from "../../runtime/errors.ts";
import { numberOf } from "../../runtime/options.ts";
import { wideArithmetic } from "../../runtime/precision/wide.ts";

const MAX_TIMES = 1_000_000;
const MAX_LENGTH = 2000;

/** A decimal or p/q, kept as text so that it is exact at any precision. */
export function numberText(option: string, typed: string): string {
  const text = typed
    .normalize("NFKC")
    .replace(/[\u2212\u2013]/g, "-")
    .replace(/\u2044/g, "/")
    .trim();
  if (text.length <= MAX_LENGTH && Number.isFinite(numberOf(text))) return text;
  throw new ProblemError(
    `\`${option}\` takes a number such as 0.05, 1e-8 or 1/3; got "${typed.slice(0, 40)}"`,
  );
}

export function optionalNumber(option: string, typed: number | string | undefined): number | undefined {
  return typed === undefined ? undefined : numberOf(numberText(option, `${typed}`));
}

export function numberList(option: string, typed: Numbers): number[] {
  return listText(typed)
    .split(",")
    .map((item) => numberOf(numberText(option, item)));
}

/** Times and ranges, as in `0.1, 1/3, 1..5 by 0.5`. */
export function timeList(option: string, typed: Numbers, digits = 17): string[] {
  return listText(typed)
    .split(",")
    .flatMap((item) => {
      const range = /^(.+?)\.\.(.+?)(?:by(.+))?$/.exec(item);
      if (!range) return [numberText(option, item)];
      const { parse, format, add, sub, mul, div, fromNumber, toNumber } = wideArithmetic(digits + 8);
      const [from, to, by] = [range[1], range[2], range[3] ?? "1"].map((part) =>
        parse(numberText(option, part)),
      );
      const ratio = toNumber(div(sub(to, from), by));
      const count = Math.floor(Math.abs(ratio) * (1 + 1e-14)) + 1;
      if (!(count <= MAX_TIMES)) {
        throw new ProblemError(
          `\`${option}\`: "${item.trim()}" has more than ${MAX_TIMES} times; choose a longer spacing`,
        );
      }
      return Array.from({ length: count }, (_, i) =>
        format(add(from, mul(by, fromNumber(i * Math.sign(ratio))))),
      );
    });
}
