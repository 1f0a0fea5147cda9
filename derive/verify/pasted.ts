import { InputError, type Place, suggest } from "../errors.ts";
import type { SchemeDefinition } from "../notation/definition.ts";
import { blankDefinition, stemOf } from "../notation/definition.ts";
import { withIncludedFiles } from "../notation/documents/index.ts";
import type { ReadFile } from "../notation/documents/piece.ts";
import { splitSettings, withOverrides } from "../notation/overrides.ts";
import { readEquations } from "../notation/printed/read.ts";
import { isUnreadable } from "../notation/printed/syntax.ts";
import { checkFormulas, withoutStarters } from "./check-formulas.ts";
import { readEntries } from "./entries.ts";
import { blockDefinition, blockFormulas, nameOf } from "./pasted-block.ts";
import { type CheckedTableau, chosenTableau, intendedScheme } from "./tableaux/check.ts";

/** A text of bare equations, or a whole document, as a definition with only `printed`. `readFile` serves \input. */
export function pastedDefinition(
  text: string,
  fileName: string,
  overrides = "",
  readFile?: ReadFile,
): SchemeDefinition {
  const source = { text, place: { source: fileName, line: 1 } };
  const printed = { kind: "text", ...(readFile ? withIncludedFiles(source, readFile) : source) } as const;
  const names = [...splitSettings(overrides, `${fileName}:${overrides.slice(0, 60)}`).keys()].filter(
    (name) => name !== "advance",
  );
  const { equations = [], tableaux = [] } = names.length > 0 ? readEquations(printed, names) : {};
  const used = [...equations, ...tableaux].flatMap(({ parameters }) => [...parameters]);
  if (tableaux.length > 0) used.push("tableau");
  const unknown = names.find((name) => !used.includes(name));
  if (unknown !== undefined) {
    throw new InputError(
      `no formula has the parameter ${unknown.slice(0, 60)}. ${suggest(unknown, [...new Set(used), "advance"])}`,
      { source: fileName },
    );
  }
  const parameters = new Map(names.map((name) => [name, printed]));
  return withOverrides({ ...blankDefinition(stemOf(fileName)), parameters, printed }, overrides);
}

function useOf(kind: string, asPrinted: boolean): string {
  return asPrinted
    ? "it is used as printed, with each power of h put right"
    : `the repaired ${kind} is used; add :as=printed to keep the misprint`;
}

function runnableTableau(
  written: SchemeDefinition,
  tableaux: readonly CheckedTableau[],
  asPrinted: boolean,
  place: Place,
): { definition: SchemeDefinition; notes: string[] } {
  const refuse = (reason: string): never => {
    throw new InputError(`${reason}. offstep verify shows each tableau`, place);
  };
  const tableau = chosenTableau(tableaux, written);
  if (typeof tableau === "string") return refuse(tableau);
  const definition = intendedScheme(tableau, asPrinted);
  if (typeof definition === "string") return refuse(definition);
  const { faults, repairs, notes } = tableau;
  const slips = (repairs.length === 1 ? repairs[0].edits : faults).join("; ");
  const wrong = faults.length > 0 ? [`the tableau is wrong (${slips}); ${useOf("tableau", asPrinted)}`] : [];
  return { definition, notes: [...notes, ...wrong] };
}

/** A definition with only `printed`, made fit to derive, generate and solve; the notes say what was changed or assumed. */
export function runnableDefinition(
  definition: SchemeDefinition,
  asPrinted = false,
): { definition: SchemeDefinition; notes: string[] } {
  const place = { source: definition.printed?.place.source ?? definition.name };
  const members = readEntries({ ...definition, claims: undefined }).members;
  if (members.length !== 1) {
    throw new InputError(
      members.length === 0
        ? "no formula is printed for these parameter values"
        : "formulas are printed for several parameter values; choose one after a colon",
      place,
    );
  }
  const checked = withoutStarters(checkFormulas(members[0], undefined));
  const unread = checked.faults.find(isUnreadable);
  if (unread && !definition.overrides.has("tableau")) throw unread;
  const block = blockDefinition(members[0].definition, checked, asPrinted);
  const takesTableau = checked.formulas.length === 0 || definition.overrides.has("tableau");
  if (takesTableau && checked.tableaux.length > 0)
    return runnableTableau(definition, checked.tableaux, asPrinted, place);
  const other = checked.tableaux.length > 0 ? ["the text has a tableau too; add :tableau=1 to use that"] : [];
  if (typeof block === "string")
    throw new InputError([block, "offstep verify shows each formula", ...other].join(". "), place);
  const notes = blockFormulas(checked).flatMap((formula) => {
    const { ok, corrections, notes } = formula.report;
    const slips = corrections.length === 1 ? ` (${corrections[0].edits.join("; ")})` : "";
    const use = useOf("formula", asPrinted);
    return ok ? notes : [...notes, `${nameOf(formula)} is wrong${slips}; ${use}`];
  });
  const skipped =
    checked.faults.length > 0
      ? [
          `equations that are no formulas were passed over (${checked.faults.length}); offstep verify lists them`,
        ]
      : [];
  return { definition: block, notes: [...new Set([...notes, ...skipped, ...other])] };
}
