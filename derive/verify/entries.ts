import { AlgebraicField } from "../algebra/algebraic.ts";
import { InputError, LimitError } from "../errors.ts";
import type { SchemeDefinition, Source, Tree } from "../notation/definition.ts";
import { withOverrides } from "../notation/overrides.ts";
import { tableauGroupOf } from "../notation/tableau.ts";
import { asList, asMap, asText, textAt } from "../notation/tree.ts";
import { evaluateNumbers } from "../scheme/evaluate.ts";
import { resolveParameters } from "../scheme/resolve.ts";
import type { Role } from "./assess.ts";
import { CLAIM_NAMES } from "./claims/judge.ts";
import type { Omission, Origin } from "./report.ts";

const MAX_MEMBERS = 256;
const ROLES: readonly Role[] = ["formula", "predictor", "estimator"];

export interface PrintedEntry {
  readonly origin: Origin;
  readonly text: Source;
  readonly role: Role;
  /** The parameters that `at` or an override sets. */
  readonly fixed: ReadonlySet<string>;
}

interface ClaimEntry {
  readonly origin: Origin;
  readonly name: string;
  readonly value: Tree;
}

/** What a paper says of its scheme at one set of parameter values. */
export interface Member {
  readonly definition: SchemeDefinition;
  readonly printed: PrintedEntry[];
  readonly claims: ClaimEntry[];
}

type Entries = ReadonlyMap<string, Tree>;

function valuesOf(definition: SchemeDefinition): Map<string, string> {
  const field = new AlgebraicField();
  return new Map(
    [...resolveParameters(definition, field)].map(([name, value]) => [name, field.format(value)]),
  );
}

/** Every combination of the values under `at` that agrees with the overrides. */
function settingsOf(at: Tree | undefined, definition: SchemeDefinition): Record<string, string>[] {
  let settings: Record<string, string>[] = [{}];
  for (const [name, list] of at ? asMap(at, "at", [...definition.parameters.keys()]) : []) {
    const field = new AlgebraicField();
    const values = asList(list)
      .flatMap((item) => evaluateNumbers(asText(item, name), { field, variables: new Map() }))
      .map((value) => field.format(value))
      .filter((value) => !definition.overrides.has(name) || value === valuesOf(definition).get(name));
    if (settings.length * values.length > MAX_MEMBERS) {
      throw new LimitError(`the limit is ${MAX_MEMBERS} combinations of values`, list.place);
    }
    settings = settings.flatMap((setting) => values.map((value) => ({ ...setting, [name]: value })));
  }
  return settings;
}

function roleOf(tree: Tree | undefined): Role {
  const text = tree ? asText(tree, "role").text : "formula";
  const role = ROLES.find((one) => one === text);
  if (!role) throw new InputError(`role must be one of ${ROLES.join(", ")}`, tree?.place);
  return role;
}

/** Sorts the entries under `printed` and `claims` by the parameter values that they are for. */
export function readEntries(definition: SchemeDefinition): { members: Member[]; leftOut: Omission[] } {
  const members = new Map<string, Member>();
  const leftOut: Omission[] = [];
  function* placesOf(entries: Entries): Generator<[Member, Origin]> {
    for (const at of settingsOf(entries.get("at"), definition)) {
      const settings = Object.entries(at).filter(([name]) => !definition.overrides.has(name));
      const own = withOverrides(definition, settings.map((setting) => setting.join("=")).join());
      const key = [...valuesOf(own).values()].join();
      const member = members.get(key) ?? { definition: own, printed: [], claims: [] };
      members.set(key, member);
      if (members.size > MAX_MEMBERS)
        throw new LimitError(`the limit is ${MAX_MEMBERS} sets of parameter values`);
      yield [member, { cite: textAt(entries, "cite")?.text, at: entries.has("at") ? at : undefined }];
    }
  }

  for (const item of definition.printed ? asList(definition.printed) : []) {
    const entries: Entries =
      item.kind === "text"
        ? new Map([["text", item]])
        : asMap(item, "printed", ["cite", "at", "role", "text", "unreadable"]);
    const [text, reason] = [entries.get("text"), entries.get("unreadable")];
    if (!text && !reason)
      throw new InputError("an entry under printed needs text, or else unreadable", item.place);
    if (reason && settingsOf(entries.get("at"), definition).length > 0) {
      leftOut.push({ cite: textAt(entries, "cite")?.text, reason: asText(reason, "unreadable").text });
    }
    for (const [member, origin] of text ? placesOf(entries) : []) {
      const fixed = new Set([...Object.keys(origin.at ?? {}), ...definition.overrides.keys()]);
      for (const part of asList(text ?? item)) {
        member.printed.push({ origin, text: asText(part, "text"), role: roleOf(entries.get("role")), fixed });
      }
    }
  }
  for (const item of definition.claims ? asList(definition.claims) : []) {
    const entries = asMap(item, "claims", ["cite", "at", ...CLAIM_NAMES]);
    const claims = [...entries].filter(([name]) => CLAIM_NAMES.includes(name));
    for (const [member, origin] of placesOf(entries)) {
      member.claims.push(...claims.map(([name, value]) => ({ origin, name, value })));
    }
  }
  // A tableau has its row sums to meet, even if nothing is claimed.
  if (members.size === 0 && tableauGroupOf(definition))
    members.set("", { definition, printed: [], claims: [] });
  if (definition.groups.length === 0) lendGeneralFormulas([...members.values()]);
  return { members: [...members.values()], leftOut };
}

/** Without conditions, the formulas that have no `at` serve for the claims at any other values. */
function lendGeneralFormulas(members: readonly Member[]): void {
  const general = members.flatMap(({ printed }) => printed.filter(({ origin }) => !origin.at));
  for (const { printed, claims } of members) {
    if (printed.length > 0) continue;
    const at = claims[0]?.origin.at;
    printed.push(...general.map((entry) => ({ ...entry, origin: { ...entry.origin, at } })));
  }
}
