import { auditCatalogue, auditRows, auditTotals } from "../../../derive/verify/audit.ts";
import { verificationText } from "../../../derive/verify/text.ts";
import { verifyDefinition } from "../../../derive/verify/verify.ts";
import { columns } from "../../../runtime/text/columns.ts";
import type { Command } from "../options.ts";
import { print, printJson, withProgress } from "../output.ts";
import { loadDefinition } from "../scheme-argument.ts";

export const EXAMPLES = `
  offstep verify                    audit every paper in the catalogue
  offstep verify ctdbm:k=4          one entry, at these parameter values
  offstep verify paper.tex          pasted formulas, or a whole document
  offstep verify -                  the same from standard input
  offstep verify paper.tex:rho=1/2  with a value for a parameter
  offstep verify paper.yaml         formulas under "printed", and "claims"`;

export function define(command: Command): void {
  command.argument(
    "[scheme]",
    "a catalogue name or a file, with overrides after a colon; without one, the whole catalogue",
  );
}

export async function run(argument: string | undefined, { json = false }: { json?: boolean }): Promise<void> {
  if (argument === undefined) audit(json);
  else await verifyOne(argument, json);
}

function audit(json: boolean): void {
  const schemes = withProgress(auditCatalogue);
  const ok = schemes.every((scheme) => scheme.ok);
  if (json) printJson({ ok, schemes });
  else print(`${columns(auditRows(schemes))}\n\n${auditTotals(schemes)} offstep verify NAME shows each.`);
  process.exitCode = ok ? 0 : 1;
}

async function verifyOne(argument: string, json: boolean): Promise<void> {
  const definition = await loadDefinition(argument);
  const verification = withProgress((onProgress) => verifyDefinition(definition, onProgress));
  if (json) printJson(verification);
  else print(verificationText(verification));
  for (const message of verification.errors) process.stderr.write(`offstep: ${message}\n`);
  process.exitCode = verification.errors.length > 0 ? 2 : verification.ok ? 0 : 1;
}
