// What every command's options have in common. None is dropped without a word.
import { Command as BaseCommand, Option } from "commander";
import { note } from "./output.ts";

/** A space that stands for a comma: between two numbers, before `name=`, or between two terms such as `y(0) f(1)`. */
const GAP = new RegExp(
  [
    String.raw`(?<=\d\.?|\))\s+(?=[-+\u2212\u2013]?\.?\d)`,
    String.raw`(?<=[^\s,=])\s+(?=[\p{L}_][\p{L}\d_]*\s*=)`,
    String.raw`(?<=\))\s+(?=\p{L}\d*'*[([])`,
  ].join("|"),
  "gu",
);

/** PowerShell passes an unquoted `1,2` as `1 2`. Within brackets, which need quotes there, a space stays a space. */
export function withCommas(list: string): string {
  let [depth, read] = [0, 0];
  return list.replace(GAP, (gap, at: number) => {
    for (; read < at; read++) depth += Number("([".includes(list[read])) - Number(")]".includes(list[read]));
    return depth > 0 ? gap : ",";
  });
}

/** The parser of an option whose text is a list, and adds up when the option is given twice. */
export function joined(more: string, earlier?: string): string {
  return earlier ? `${earlier},${more}` : more;
}

/** The parser of an option that takes one item each time. */
export function repeated(item: string, earlier: readonly string[] = []): string[] {
  return [...earlier, item];
}

export class Command extends BaseCommand {
  /** Adds an option that takes a list, split by commas or by spaces, and may be given again. */
  list(flags: string, help: string, { isRequired = false } = {}): this {
    const add = (more: string, earlier?: string): string => joined(withCommas(more), earlier);
    return this.addOption(new Option(flags, help).argParser(add).makeOptionMandatory(isRequired));
  }

  /** Adds an option that takes one of a few words. */
  choice(flags: string, help: string, words: readonly string[], conflicts: string[] = []): this {
    return this.addOption(new Option(flags, help).choices(words).conflicts(conflicts));
  }

  override createCommand(name?: string): Command {
    return new Command(name);
  }
}

/** Of an option that takes one value, the last counts; the user is told of the one that it replaces. */
export function noteReplacedValues(command: Command): void {
  for (const option of command.options) {
    let earlier: string | undefined;
    command.on(`option:${option.name()}`, (value?: string) => {
      if (earlier && value !== earlier && command.getOptionValue(option.attributeName()) === (value ?? true))
        note(`${option.long} takes one value, so "${earlier}" is dropped for the later one`);
      earlier = value;
    });
  }
}

/** Says of each of these flags that was given that it does nothing here. */
export function noteUnused(given: Readonly<Record<string, unknown>>, reason: string): void {
  for (const [flag, value] of Object.entries(given)) {
    if (value !== undefined && value !== false) note(`${flag} has no effect, since ${reason}`);
  }
}
