import { InputError, suggest } from "../errors.ts";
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
  const used =
    names.length > 0
      ? readEquations(printed, names).equations.flatMap(({ parameters }) => [...parameters])
      : [];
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
  if (unread) throw unread;
  const block = blockDefinition(members[0].definition, checked, asPrinted);
  if (typeof block === "string") throw new InputError(`${block}. offstep verify shows each formula`, place);
  const notes = blockFormulas(checked).flatMap((formula) => {
    const { ok, corrections, notes } = formula.report;
    const slips = corrections.length === 1 ? ` (${corrections[0].edits.join("; ")})` : "";
    const use = asPrinted
      ? "it is used as printed, with each power of h put right"
      : "the repaired formula is used; add :as=printed to keep the misprint";
    return ok ? notes : [...notes, `${nameOf(formula)} is wrong${slips}; ${use}`];
  });
  const skipped =
    checked.faults.length > 0
      ? [
          `equations that are no formulas were passed over (${checked.faults.length}); offstep verify lists them`,
        ]
      : [];
  return { definition: block, notes: [...new Set([...notes, ...skipped])] };
}
