import type { VerdictName } from "../../analysis/stability/types.ts";
import { InputError, LimitError } from "../../errors.ts";
import type { Tree } from "../../notation/definition.ts";
import { asText } from "../../notation/tree.ts";
import type { Judgement } from "../report.ts";
import { judgeErrorConstants } from "./error-constants.ts";
import { type Evidence, Undecided } from "./evidence.ts";
import { judgeAbscissa, judgeAlpha, judgeRoots, showAngle } from "./numbers.ts";
import { consistency, convergence, type Finding, judgeOrder } from "./order.ts";
import { judgeFunction, judgePolynomial } from "./polynomials.ts";

type Judge = (value: Tree, evidence: Evidence, name: string) => Judgement;

function readBoolean(tree: Tree, name: string): boolean {
  const text = asText(tree, name).text.trim().toLowerCase();
  if (!["true", "false", "yes", "no"].includes(text))
    throw new InputError(`${name} must be true or false`, tree.place);
  return text === "true" || text === "yes";
}

/** For a claim that is true or false. */
function judgeProperty(find: (evidence: Evidence) => Finding): Judge {
  return (tree, evidence, name) => {
    const claimed = readBoolean(tree, name);
    const found = find(evidence);
    return { claimed, ...found, holds: found.actual === null ? null : found.actual === claimed };
  };
}

function verdictOn(name: VerdictName): (evidence: Evidence) => Finding {
  return (evidence) => {
    const verdicts = evidence.verdicts();
    const actual = verdicts[name];
    if (name === "zeroStable" || actual !== false) return { actual, evidence: verdicts.evidence[name] };
    const isOnAxis = name === "a0Stable" || name === "l0Stable";
    const [weaker, witness] = isOnAxis
      ? (["a0Stable", verdicts.a0Witness] as const)
      : (["aStable", verdicts.witness] as const);
    // "It is not A-stable" says less than the point that shows it.
    const cause = verdicts[weaker] === false ? weaker : name;
    const alpha = cause === "aStable" && verdicts.a0Stable ? evidence.summary().alpha : null;
    const reason = `${verdicts.evidence[cause]}${alpha ? `; alpha is ${showAngle(alpha, false)}` : ""}`;
    return { actual, evidence: reason, witness: witness ?? undefined };
  };
}

function alphaStability(evidence: Evidence): Finding {
  const { alpha, aStable, a0Stable, evidence: reasons } = evidence.summary();
  if (a0Stable === null) throw new Undecided(reasons.a0Stable);
  return {
    actual: Boolean(alpha),
    evidence: alpha ? `alpha is ${showAngle(alpha, aStable)}` : "no sector is stable",
  };
}

/** The costliest analyses come first, so that the later claims find them done. */
const JUDGES: Readonly<Record<string, Judge>> = {
  roots: (tree, evidence) => judgeRoots(tree, evidence.parameters, () => evidence.stability().roots),
  stabilityFunction: (tree, evidence, name) =>
    judgeFunction(asText(tree, name), evidence.parameters, () => evidence.stability()),
  stabilityPolynomial: (tree, evidence, name) =>
    judgePolynomial(asText(tree, name), evidence.parameters, () => evidence.stability()),
  alpha: (tree, evidence, name) => judgeAlpha(asText(tree, name), () => evidence.summary()),
  abscissa: (tree, evidence, name) => judgeAbscissa(asText(tree, name), () => evidence.summary()),
  alphaStable: judgeProperty(alphaStability),
  zeroStable: judgeProperty(verdictOn("zeroStable")),
  aStable: judgeProperty(verdictOn("aStable")),
  lStable: judgeProperty(verdictOn("lStable")),
  a0Stable: judgeProperty(verdictOn("a0Stable")),
  l0Stable: judgeProperty(verdictOn("l0Stable")),
  convergent: judgeProperty(convergence),
  consistent: judgeProperty(consistency),
  order: judgeOrder,
  errorConstants: (tree, evidence) =>
    judgeErrorConstants(tree, evidence.parameters, evidence.formulas(), [
      ...evidence.printed,
      ...evidence.formulas(),
      ...evidence.derived,
    ]),
};

export const CLAIM_NAMES: readonly string[] = Object.keys(JUDGES);

function asClaimed(tree: Tree): unknown {
  if (tree.kind !== "text")
    return (tree.kind === "list" ? tree.items : [...tree.entries.values()]).map(asClaimed);
  return /^(?:true|false|\d{1,9})$/.test(tree.text)
    ? JSON.parse(tree.text.replace(/^0+(?=\d)/, ""))
    : tree.text;
}

/** The judgements, in the order of the claims. */
export function judgeClaims(
  claims: readonly { readonly name: string; readonly value: Tree }[],
  evidence: Evidence,
): Judgement[] {
  const byCost = claims.toSorted((a, b) => CLAIM_NAMES.indexOf(a.name) - CLAIM_NAMES.indexOf(b.name));
  const judged = new Map(
    byCost.map((claim): [unknown, Judgement] => {
      try {
        return [claim, JUDGES[claim.name](claim.value, evidence, claim.name)];
      } catch (error) {
        if (!(error instanceof Undecided || error instanceof LimitError)) throw error;
        return [
          claim,
          { claimed: asClaimed(claim.value), actual: null, holds: null, evidence: error.message },
        ];
      }
    }),
  );
  return claims.flatMap((claim) => judged.get(claim) ?? []);
}
