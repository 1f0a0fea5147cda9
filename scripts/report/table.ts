import type { SchemeDefinition } from "../../derive/notation/definition.ts";
import { buildTable } from "../../derive/table/table.ts";
import type { CoefficientTable } from "../../runtime/table.ts";

/** A table for a run at this many digits. The integrator carries a few more than it prints. */
export function tableFor(definition: SchemeDefinition, digits?: number): CoefficientTable {
  return buildTable(definition, digits && digits + 8);
}
