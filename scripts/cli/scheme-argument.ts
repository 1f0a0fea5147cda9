import type { Command } from "commander";
import { catalogueNames, catalogueScheme } from "../../derive/catalogue/index.ts";
import { schemeFromConditions } from "../../derive/notation/conditions.ts";
import type { SchemeDefinition } from "../../derive/notation/definition.ts";
import { splitOverrides, splitSettings, withOverrides } from "../../derive/notation/overrides.ts";
import { parseScheme } from "../../derive/notation/scheme-file.ts";
import { UsageError } from "./errors.ts";
import { isFile, isPath, readText } from "./files.ts";
import { joined, listOption, noteUnused } from "./options.ts";
import { note } from "./output.ts";

/** A scheme file is known by its name, or else by a key at the start of a line; other files hold pasted formulas. */
function isSchemeFile(name: string, text: string): boolean {
  if (/\.(?:ya?ml|json|tex)$/i.test(name)) return !/\.tex$/i.test(name);
  return /^[\s{"]{0,9}(?:from|formulas|given|printed)"?:/m.test(text);
}

/** A catalogue name or a path, with overrides after a colon. Pasted formulas stay under `printed`. */
export async function loadDefinition(argument: string): Promise<SchemeDefinition> {
  const [name, overrides] = isFile(argument) ? [argument, ""] : splitOverrides(argument);
  if (!isPath(name, catalogueNames())) return catalogueScheme(argument);
  const text = readText(name);
  if (isSchemeFile(name, text)) return withOverrides(parseScheme(text, name), overrides);
  return (await import("../../derive/verify/pasted.ts")).pastedDefinition(text, name, overrides);
}

/** A definition in which pasted formulas stay under `printed`, and whether its last override was as=printed. */
interface Written {
  readonly written: SchemeDefinition;
  readonly asPrinted: boolean;
}

async function loadWritten(argument: string): Promise<Written> {
  const plain = argument.replace(/[:,]as=printed$/, "");
  const written = await loadDefinition(plain);
  if (plain !== argument && written.groups.length > 0) {
    throw new UsageError(`as=printed is for pasted formulas, and ${written.name} has conditions`);
  }
  return { written, asPrinted: plain !== argument };
}

/** As `loadDefinition`, but pasted formulas become the scheme: repaired, unless the last override is as=printed. */
export async function loadScheme(argument: string): Promise<SchemeDefinition> {
  const { written, asPrinted } = await loadWritten(argument);
  if (written.groups.length > 0) return written;
  const { runnableDefinition } = await import("../../derive/verify/pasted.ts");
  const { definition, notes } = runnableDefinition(written, asPrinted);
  for (const text of notes) note(text);
  return definition;
}

/** What `offstep` takes for the scheme called `fullName`. A file goes by its path, and a typed scheme by --set. */
export function argumentFor(
  fullName: string,
  { name }: SchemeDefinition,
  argument: string | undefined,
): string {
  const overrides = fullName.slice(name.length);
  if (argument === undefined) return `--set "${overrides.slice(1)}"`;
  return (isFile(argument) ? argument : splitOverrides(argument)[0]) + overrides;
}

export interface TypedSchemeOptions {
  readonly from?: string;
  readonly evaluate?: string;
  readonly set?: string;
  readonly equationOrder?: string;
  readonly advance?: string;
  readonly name?: string;
}

/** The options that stand for a scheme file. */
export function addTypedSchemeOptions(command: Command): Command {
  return command
    .addOption(
      listOption(
        "--from <conditions>",
        'in place of a scheme: where to interpolate and collocate, as "y(0), f(0..2)"',
      ),
    )
    .addOption(listOption("--evaluate <terms>", 'with --from: one formula for each, as "y(1, 2)"'))
    .option("--set <values>", "with --from: parameters, as p=1/3,k=2", joined)
    .option("--equation-order <m>", "with --from: the order of the differential equation")
    .option("--advance <distance>", "with --from: how far a step advances, in units of h")
    .option("--name <name>", "with --from: the scheme's name");
}

/** The scheme that an argument names or the options spell out; undefined if there is neither. `free` parameters need no --set. */
export async function chosenScheme(
  argument: string | undefined,
  options: TypedSchemeOptions,
  free: readonly string[] = [],
): Promise<SchemeDefinition | undefined> {
  return typedScheme(argument, options, free) ?? (argument === undefined ? undefined : loadScheme(argument));
}

/** The scheme that the options spell out, if they do; then there must be no argument. */
function typedScheme(
  argument: string | undefined,
  { from, evaluate, set, equationOrder, advance, name }: TypedSchemeOptions,
  free: readonly string[] = [],
): SchemeDefinition | undefined {
  if ([from, evaluate, set, equationOrder, advance, name].every((option) => option === undefined))
    return undefined;
  if (argument !== undefined) {
    throw new UsageError(
      `give either a scheme or --from and its options. To change a scheme, write ${argument}:name=value`,
    );
  }
  if (from === undefined || evaluate === undefined) {
    throw new UsageError('--from and --evaluate go together, as in --from "y(0), f(0, 1)" --evaluate "y(1)"');
  }
  // Values between 0 and 1, which only settle the order of the points.
  const defaults = Object.fromEntries(free.map((symbol, i) => [symbol, `${41 + 6 * i}/101`]));
  const settings = splitSettings(set ?? "", "--set");
  const parameters = { ...defaults, ...Object.fromEntries(settings) };
  const texts = [from, evaluate, advance, equationOrder, ...settings.values()].join();
  for (const key of settings.keys()) {
    if (!texts.includes(key)) noteUnused({ [`--set ${key}`]: true }, "the scheme does not use it");
  }
  const optionOf = (key: string): string =>
    key in parameters || key === "parameters" ? "--set" : `--${key.replace("Order", "-order")}`;
  return schemeFromConditions({ from, evaluate, parameters, equationOrder, advance, name }, optionOf);
}

/** As `chosenScheme`, for a command that needs one. */
export async function requiredScheme(...given: Parameters<typeof chosenScheme>): Promise<SchemeDefinition> {
  const definition = await chosenScheme(...given);
  if (!definition) throw new UsageError("name a scheme (see offstep list), or give --from and --evaluate");
  return definition;
}

/** As `requiredScheme`, for a command that judges pasted formulas itself. */
export async function writtenScheme(
  argument: string | undefined,
  options: TypedSchemeOptions,
): Promise<Written> {
  if (argument !== undefined && !typedScheme(argument, options)) return loadWritten(argument);
  return { written: await requiredScheme(argument, options), asPrinted: false };
}
