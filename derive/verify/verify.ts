import type { SchemeError } from "../errors.ts";
import type { SchemeDefinition } from "../notation/definition.ts";
import { fullName } from "../notation/overrides.ts";
import { isUnreadable } from "../notation/printed/syntax.ts";
import { deriveScheme } from "../scheme/derive.ts";
import { checkFormulas } from "./check-formulas.ts";
import { judgeClaims } from "./claims/judge.ts";
import { type Member, readEntries } from "./entries.ts";
import { gatherEvidence, reportBlock } from "./gather-evidence.ts";
import type { Verification } from "./report.ts";

type Findings = Pick<Verification, "formulas" | "claims" | "blocks"> & {
  readonly faults: readonly SchemeError[];
};

/** Checks a definition's `printed` formulas and its `claims`, for each set of parameter values that they name. */
export function verifyDefinition(
  definition: SchemeDefinition,
  onProgress?: (name: string) => void,
): Verification {
  const { members, unreadable } = readEntries(definition);
  const found = members.map((member) => {
    onProgress?.(fullName(member.definition));
    return verifyMember(member);
  });
  const formulas = found.flatMap((one) => one.formulas);
  const claims = found.flatMap((one) => one.claims);
  const faults = found
    .flatMap((one) => one.faults)
    .sort((a, b) => (a.place?.line ?? 0) - (b.place?.line ?? 0));
  const errors = faults.filter(isUnreadable);
  if (formulas.length === 0 && errors.length > 0) throw errors[0];
  const passedOver = faults.filter((fault) => !isUnreadable(fault));
  return {
    name: fullName(definition),
    source: definition.source,
    ok: errors.length === 0 && formulas.every(({ ok }) => ok) && claims.every(({ holds }) => holds !== false),
    formulas,
    claims,
    blocks: found.flatMap((one) => one.blocks),
    skipped: [...unreadable, ...passedOver.map(({ place, reason }) => ({ line: place?.line, reason }))],
    errors: errors.map(({ message }) => message),
  };
}

function verifyMember(member: Member): Findings {
  const { definition } = member;
  const derived = definition.groups.length > 0 ? deriveScheme(definition) : undefined;
  const checked = checkFormulas(member, derived);
  const evidence = gatherEvidence(definition, derived, checked);
  const blocks = derived ? [] : [reportBlock(evidence, checked, member.printed[0]?.origin)];
  const judgements = judgeClaims(member.claims, evidence);
  return {
    formulas: checked.formulas.map(({ report }) => report),
    claims: member.claims.map(({ name, origin }, i) => ({ claim: name, ...origin, ...judgements[i] })),
    blocks,
    faults: checked.faults,
  };
}
