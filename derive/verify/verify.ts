import type { SchemeError } from "../errors.ts";
import type { SchemeDefinition } from "../notation/definition.ts";
import { fullName } from "../notation/overrides.ts";
import { isUnreadable } from "../notation/printed/syntax.ts";
import { deriveScheme } from "../scheme/derive.ts";
import { checkFormulas, withoutStarters } from "./check-formulas.ts";
import { judgeClaims } from "./claims/judge.ts";
import { type Member, readEntries } from "./entries.ts";
import { gatherEvidence, reportBlock } from "./gather-evidence.ts";
import { type Omission, type Verification, whereIn } from "./report.ts";

type Findings = Pick<Verification, "formulas" | "claims" | "blocks"> & {
  readonly faults: readonly SchemeError[];
};

/** Checks a definition's `printed` formulas and its `claims`, for each set of parameter values that they name. */
export function verifyDefinition(
  definition: SchemeDefinition,
  onProgress?: (name: string) => void,
): Verification {
  const { members, leftOut } = readEntries(definition);
  const found = members.map((member) => {
    onProgress?.(fullName(member.definition));
    return verifyMember(member);
  });
  const formulas = found.flatMap((one) => one.formulas);
  const claims = found.flatMap((one) => one.claims);
  const faults = inReadingOrder(found.flatMap((one) => one.faults));
  const errors = faults.filter(isUnreadable);
  if (formulas.length === 0 && errors.length > 0 && faults.length === 1) throw errors[0];
  const omission = ({ place, reason }: SchemeError): Omission => ({
    ...whereIn(definition.printed?.place.source, place),
    reason,
  });
  return {
    name: fullName(definition),
    source: definition.source,
    ok: errors.length === 0 && formulas.every(({ ok }) => ok) && claims.every(({ holds }) => holds !== false),
    formulas,
    claims,
    blocks: found.flatMap((one) => one.blocks),
    skipped: [...leftOut, ...faults.filter((fault) => !isUnreadable(fault)).map(omission)],
    unreadable: errors.filter(({ place }) => place?.offset !== undefined).map(omission),
    errors: errors.map(({ message }) => message),
  };
}

function inReadingOrder(faults: readonly SchemeError[]): SchemeError[] {
  const files = [...new Set(faults.map(({ place }) => place?.source))];
  return faults.toSorted(
    ({ place: a }, { place: b }) =>
      files.indexOf(a?.source) - files.indexOf(b?.source) || (a?.line ?? 0) - (b?.line ?? 0),
  );
}

function verifyMember(member: Member): Findings {
  const { definition } = member;
  const derived = definition.groups.length > 0 ? deriveScheme(definition) : undefined;
  const checked = checkFormulas(member, derived);
  const block = derived ? checked : withoutStarters(checked);
  const evidence = gatherEvidence(definition, derived, block);
  const blocks = derived ? [] : [reportBlock(evidence, block, member.printed[0]?.origin)];
  const judgements = judgeClaims(member.claims, evidence);
  return {
    formulas: checked.formulas.map(({ report }) => report),
    claims: member.claims.map(({ name, origin }, i) => ({ claim: name, ...origin, ...judgements[i] })),
    blocks,
    faults: checked.faults,
  };
}
