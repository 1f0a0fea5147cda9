// What solve and compare share: the options of a run.

import type { Options } from "../../runtime/index.ts";
import { type EventSpecification, numberOf } from "../../runtime/options.ts";
import { numberText } from "../report/numbers.ts";
import { UsageError } from "./errors.ts";
import type { Command } from "./options.ts";

export interface RunFlags extends Pick<Options, "start" | "dae"> {
  readonly step?: string;
  readonly rtol?: string;
  readonly atol?: string;
  readonly at?: string;
  readonly digits?: string;
  readonly csv?: string | true;
  readonly plot?: string;
}

export function addRunOptions(command: Command): Command {
  return command
    .argument("<problem>", "a built-in name or a file, with overrides after a colon")
    .option("--digits <n>", "compute with this many significant digits")
    .choice("--start <how>", "a multistep scheme's first values", ["self", "exact"])
    .choice("--dae <how>", "how to solve a DAE", ["direct", "differentiate"]);
}

/** `y=1` is any crossing of that level, `y>1` a rising one and `y<1` a falling one. */
export function eventArgument(
  typed: string,
  variables: readonly string[],
  terminal: boolean,
): EventSpecification {
  const option = terminal ? "until" : "event";
  const [, name = "", relation, level] = /^\s*([^<>=]+?)\s*([<>=])=?(.+)$/.exec(typed) ?? [];
  const index = variables.indexOf(name);
  if (index < 0) {
    const names = `${variables.slice(0, 10).join(", ")}${variables.length > 10 ? ", …" : ""}`;
    throw new UsageError(
      `--${option} takes a variable (${names}) and a level, as "${variables[0]}=0.5"; got "${typed}"`,
    );
  }
  const value = numberOf(numberText(option, level));
  return {
    when: (_, y) => y[index] - value,
    direction: relation === ">" ? 1 : relation === "<" ? -1 : 0,
    terminal,
  };
}
