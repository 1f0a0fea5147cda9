import { analyseConvergence } from "../../analysis/order/convergence.ts";
import type { VerdictName } from "../../analysis/stability/types.ts";
import { InputError } from "../../errors.ts";
import type { Source, Tree } from "../../notation/definition.ts";
import { asText } from "../../notation/tree.ts";
import type { Judgement } from "../report.ts";
import { conditionsOf } from "../taylor.ts";
import { judgeErrorConstants } from "./error-constants.ts";
import { type Evidence, type NamedFormula, Undecided } from "./evidence.ts";
import { judgeAbscissa, judgeAlpha, judgeRoots, showAngle } from "./numbers.ts";
import { judgeFunction, judgePolynomial } from "./polynomials.ts";
import { claimedList } from "./spelling.ts";

type Judge = (value: Tree, evidence: Evidence, name: string) => Judgement;

function readBoolean(tree: Tree, name: string): boolean {
  const text = asText(tree, name).text.trim().toLowerCase();
  if (!["true", "false", "yes", "no"].includes(text))
    throw new InputError(`${name} must be true or false`, tree.place);
  return text === "true" || text === "yes";
}

function readOrder({ text, place }: Source): number {
  if (!/^\s*\d{1,4}(?:\.0*)?\s*$/.test(text))
    throw new InputError("an order must be a whole number, or a list of them", place);
  return Number(text);
}

function orderOf({ field, combination, equationOrder, order }: NamedFormula): number {
  return order ?? conditionsOf(field, combination) - equationOrder;
}

function formulaOrders(evidence: Evidence): number[] {
  return (evidence.derived.length > 0 ? evidence.derived : evidence.formulas()).map(orderOf);
}

function judgeOrders(claimed: readonly number[], evidence: Evidence): Judgement {
  const actual = evidence.formulas().map(orderOf);
  if (claimed.length !== actual.length)
    throw new Undecided(`${claimed.length} orders are given for ${actual.length} formulas`);
  const holds = claimed.every((order, i) => order === actual[i]);
  const isUnderstated = !holds && claimed.every((order, i) => order <= actual[i]);
  return {
    claimed,
    actual,
    holds,
    evidence: `the formulas have orders ${actual.join(", ")}${isUnderstated ? ", so the claim is understated" : ""}`,
  };
}

/** Papers give either the order of convergence or the lowest order of a formula. */
function judgeOrder(tree: Tree, evidence: Evidence): Judgement {
  const list = claimedList(tree, "order").map(readOrder);
  if (tree.kind === "list" || list.length > 1) return judgeOrders(list, evidence);
  const [claimed] = list;
  const orders = formulaOrders(evidence);
  const lowest = Math.min(...orders);
  const formulas = orders.every((order) => order === lowest)
    ? `${orders.length > 1 ? "the formulas have" : "the formula has"} order ${lowest}`
    : `the formulas have orders ${orders.join(", ")}`;
  // A block may gain one order, so that claim stays undecided where the formulas make none.
  const needsBlock = claimed === lowest + 1 && orders.length > 1;
  const convergence = evidence.hasBlock || needsBlock ? analyseConvergence(evidence.block()) : undefined;
  const order = convergence?.order ?? lowest;
  const atLeast = convergence?.lowerBound.order ? "at least " : "";
  const atEnd = convergence && convergence.endOrder > order ? ` (${convergence.endOrder} at its end)` : "";
  const facts = convergence ? `${formulas}, and the block has order ${atLeast}${order}${atEnd}` : formulas;
  const holds = claimed === order || claimed === lowest ? true : atLeast && claimed > order ? null : false;
  return {
    claimed,
    actual: order,
    holds,
    evidence: holds === false && claimed < order ? `${facts}, so the claim is understated` : facts,
  };
}

function judgeVerdict(name: VerdictName): Judge {
  return (tree, evidence) => {
    const claimed = readBoolean(tree, name);
    const verdicts = evidence.verdicts();
    const actual = verdicts[name];
    const failsOnA = (name === "aStable" || name === "lStable") && verdicts.aStable === false;
    const alpha = failsOnA && verdicts.a0Stable ? evidence.summary().alpha : null;
    const witness =
      actual === false && name !== "zeroStable"
        ? name.includes("0")
          ? verdicts.a0Witness
          : verdicts.witness
        : null;
    // "It is not A-stable" says less than the point that shows it.
    const cause =
      name === "lStable" && failsOnA
        ? "aStable"
        : name === "l0Stable" && verdicts.a0Stable === false
          ? "a0Stable"
          : name;
    const reason = `${verdicts.evidence[cause]}${alpha ? `; alpha is ${showAngle(alpha, false)}` : ""}`;
    return {
      claimed,
      actual,
      holds: actual === null ? null : actual === claimed,
      evidence: reason,
      witness: witness ?? undefined,
    };
  };
}

function judgeAlphaStable(tree: Tree, evidence: Evidence, name: string): Judgement {
  const claimed = readBoolean(tree, name);
  const summary = evidence.summary();
  if (summary.a0Stable === null) throw new Undecided(summary.evidence.a0Stable);
  const actual = summary.alpha !== null && summary.alpha > 0;
  const reason = summary.alpha
    ? `alpha is ${showAngle(summary.alpha, summary.aStable)}`
    : "no sector is stable";
  return { claimed, actual, holds: actual === claimed, evidence: reason };
}

function judgeConsistent(tree: Tree, evidence: Evidence, name: string): Judgement {
  const claimed = readBoolean(tree, name);
  const lowest = Math.min(...formulaOrders(evidence));
  const actual = lowest >= 1;
  return {
    claimed,
    actual,
    holds: actual === claimed,
    evidence: `the lowest order of a formula is ${lowest}`,
  };
}

/** Dahlquist's theorem: a scheme converges exactly if it is consistent and zero-stable. */
function judgeConvergent(tree: Tree, evidence: Evidence, name: string): Judgement {
  const claimed = readBoolean(tree, name);
  const { order } = analyseConvergence(evidence.block());
  const { zeroStable, evidence: reasons } = evidence.verdicts();
  const actual = order >= 1 && zeroStable;
  const holds = actual === null ? null : actual === claimed;
  return { claimed, actual, holds, evidence: `the block has order ${order}, and ${reasons.zeroStable}` };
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
  alphaStable: judgeAlphaStable,
  zeroStable: judgeVerdict("zeroStable"),
  aStable: judgeVerdict("aStable"),
  lStable: judgeVerdict("lStable"),
  a0Stable: judgeVerdict("a0Stable"),
  l0Stable: judgeVerdict("l0Stable"),
  convergent: judgeConvergent,
  consistent: judgeConsistent,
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
        if (!(error instanceof Undecided)) throw error;
        return [
          claim,
          { claimed: asClaimed(claim.value), actual: null, holds: null, evidence: error.message },
        ];
      }
    }),
  );
  return claims.flatMap((claim) => judged.get(claim) ?? []);
}
