import { type EventSpecification, numberOf } from "../../../runtime/options.ts";
import { wideArithmetic } from "../../../runtime/precision/wide.ts";
import { UsageError } from "../errors.ts";

const MAX_TIMES = 1_000_000;
const MAX_LENGTH = 2000;

/** A decimal or p/q, kept as text so that it is exact at any precision. */
export function numberText(flag: string, typed: string): string {
  const text = typed
    .normalize("NFKC")
    .replace(/[\u2212\u2013]/g, "-")
    .replace(/\u2044/g, "/")
    .trim();
  if (text.length <= MAX_LENGTH && Number.isFinite(numberOf(text))) return text;
  throw new UsageError(`${flag} takes a number such as 0.05, 1e-8 or 1/3; got "${typed.slice(0, 40)}"`);
}

export function numberArgument(flag: string, typed: string | undefined): number | undefined {
  return typed === undefined ? undefined : numberOf(numberText(flag, typed));
}

export function numberList(flag: string, typed: string): number[] {
  return typed.split(",").map((item) => numberOf(numberText(flag, item)));
}

/** Times and ranges, as in `0.1, 1/3, 1..5 by 0.5`. */
export function timeList(flag: string, typed: string, digits = 17): string[] {
  return typed.split(",").flatMap((item) => {
    const range = /^(.+?)\.\.(.+?)(?:by(.+))?$/.exec(item);
    if (!range) return [numberText(flag, item)];
    const { parse, format, add, sub, mul, div, fromNumber, toNumber } = wideArithmetic(digits + 8);
    const [from, to, by] = [range[1], range[2], range[3] ?? "1"].map((part) => parse(numberText(flag, part)));
    const ratio = toNumber(div(sub(to, from), by));
    const count = Math.floor(Math.abs(ratio) * (1 + 1e-14)) + 1;
    if (!(count <= MAX_TIMES)) {
      throw new UsageError(
        `${flag}: "${item.trim()}" has more than ${MAX_TIMES} times; choose a longer spacing`,
      );
    }
    return Array.from({ length: count }, (_, i) =>
      format(add(from, mul(by, fromNumber(i * Math.sign(ratio))))),
    );
  });
}

/** `y=1` is any crossing of that level, `y>1` a rising one and `y<1` a falling one. */
export function eventArgument(
  typed: string,
  variables: readonly string[],
  terminal: boolean,
): EventSpecification {
  const flag = terminal ? "--until" : "--event";
  const [, name = "", relation, level] = /^\s*([^<>=]+?)\s*([<>=])=?(.+)$/.exec(typed) ?? [];
  const index = variables.indexOf(name);
  if (index < 0) {
    const names = `${variables.slice(0, 10).join(", ")}${variables.length > 10 ? ", …" : ""}`;
    throw new UsageError(
      `${flag} takes a variable (${names}) and a level, as "${variables[0]}=0.5"; got "${typed}"`,
    );
  }
  const value = numberOf(numberText(flag, level));
  return {
    when: (_, y) => y[index] - value,
    direction: relation === ">" ? 1 : relation === "<" ? -1 : 0,
    terminal,
  };
}
