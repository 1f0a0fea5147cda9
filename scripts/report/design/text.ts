// What `optimise` and `sweep` print for a person.
import { formatAngle } from "../../../derive/algebra/format.ts";
import type { Merits, Settings } from "../../../derive/design/member.ts";
import type { Optimisation } from "../../../derive/design/optimise/index.ts";
import type { Solution } from "../../../derive/design/optimise/solution.ts";
import type { Range, RangeSet } from "../../../derive/design/ranges/index.ts";
import type { Sweep } from "../../../derive/design/sweep.ts";
import { columns } from "../../../runtime/text/columns.ts";
import { approximately } from "./approximately.ts";

const HEADINGS = ["order", "at end", "error constant", "zero-stable", "A-stable", "L-stable", "alpha"];
const LONGEST_CONSTANT = 20;
const LONGEST_POLYNOMIAL = 200;
const LONGEST_SCHEME = 400;

const GOALS: Readonly<Record<Optimisation["goal"], string>> = {
  order: "raise the order",
  cancel: "cancel the leading error",
  error: "minimise the normalised error constant",
  alpha: "maximise alpha",
};

const METHODS: Readonly<Record<Optimisation["method"], string>> = {
  exact: "Solved exactly.",
  "high-precision": "Solved numerically in high precision, from many starts: a solution may be missing.",
  "direct search": "Direct search: the verdicts are proved, but a better point may exist.",
};

function yesOrNo(verdict: boolean | null): string {
  return verdict === null ? "-" : verdict ? "yes" : "no";
}

function cellsOf({ order, endOrder, normalisedErrorConstant, stability }: Merits): string[] {
  if (!stability) return [];
  const { zeroStable, aStable, lStable, alpha } = stability;
  const constant = normalisedErrorConstant?.value ?? "-";
  return [
    `${order ?? "-"}`,
    `${endOrder ?? "-"}`,
    constant.length <= LONGEST_CONSTANT ? constant : approximately(constant).toExponential(6),
    ...[zeroStable, aStable, lStable].map(yesOrNo),
    alpha === null ? "-" : formatAngle(alpha, aStable, 4),
  ];
}

function settingsText(settings: Settings): string {
  return Object.entries(settings)
    .map(([name, value]) => `${name} = ${value}`)
    .join(", ");
}

function shortened(polynomial: string): string {
  return polynomial.length <= LONGEST_POLYNOMIAL ? polynomial : "a long polynomial (see --json)";
}

function rangeText({ from, to }: Range, name: string): string {
  if (from && to && from.value === to.value) return `${name} = ${from.value}`;
  if (!to) return from ? `${name} ${from.included ? ">=" : ">"} ${from.value}` : `every ${name}`;
  const start = from ? `${from.value} ${from.included ? "<=" : "<"} ` : "";
  return `${start}${name} ${to.included ? "<=" : "<"} ${to.value}`;
}

function rangeLines(label: string, set: RangeSet, name: string): string[] {
  if ("reason" in set) return [`${label}: no exact range, as ${set.reason}`];
  const list = (ranges: readonly Range[]): string =>
    ranges.map((range) => rangeText(range, name)).join(" or ");
  const ends = set.holds
    .flatMap(({ from, to }) => [from, to])
    .flatMap((end) => (end?.polynomial && end.value.includes(".") ? [end] : []));
  return [
    `${label} for ${list(set.holds) || `no ${name}`}`,
    ...new Set(
      ends.map(
        ({ value, polynomial = "" }) => `  ${value.slice(0, 12)}… is a root of ${shortened(polynomial)}`,
      ),
    ),
    ...(set.undecided.length > 0 ? [`  undecided for ${list(set.undecided)}`] : []),
  ];
}

export function sweepText({ name, varied, rows, ranges }: Sweep): string {
  const cells = rows.map((row) => [...Object.values(row.parameters), ...cellsOf(row)]);
  const [heading, ...lines] = columns([[...varied, ...HEADINGS], ...cells]).split("\n");
  const table = lines.map((line, i) => {
    const { reason, singular } = rows[i];
    return reason === null ? line : `${line}  ${singular ? "singular" : "no block"}: ${reason}`;
  });
  const exact = ranges && [
    "",
    ...rangeLines("zero-stable", ranges.zeroStable, varied[0]),
    ...rangeLines("A-stable", ranges.aStable, varied[0]),
  ];
  return [name, "", heading, ...table, ...(exact ?? [])].join("\n");
}

function solutionLines(solution: Solution): string[] {
  const { parameters, formulaOrders, stability, analysis, exact, reason, scheme } = solution;
  const orders = Object.entries(formulaOrders).map(
    ([target, order]) => `${target.replace(/(\.\d{6})\d+/, "$1…")} ${order}`,
  );
  return [
    "",
    settingsText(parameters) + (exact ? "" : " (numerical)"),
    ...(stability ? columns([HEADINGS, cellsOf(solution)]).split("\n") : [`no block: ${reason}`]).map(
      (line) => `  ${line}`,
    ),
    `  formula orders: ${orders.join(", ")}`,
    ...(analysis === "nearby"
      ? ["  not proved: orders are from high precision, stability from the values to 20 places"]
      : []),
    `  scheme: ${scheme.length <= LONGEST_SCHEME ? scheme : "long; see --json"}`,
  ];
}

export function optimisationText(result: Optimisation): string {
  const { name, varied, goal, method, general, equations, curves, within, solutions, rejected } = result;
  const nothing = within ? "No point tried meets the requirements." : "No real solution gives such a scheme.";
  const box = within?.map(({ from, to }, i) => `${from} <= ${varied[i]} <= ${to}`);
  return [
    `${name}: ${varied.join(", ")} to ${GOALS[goal]}`,
    METHODS[method],
    ...(box ? [`Searched ${box.join(", ")}; --within changes that.`] : []),
    ...(general
      ? [`In general the order is ${general.order}, and ${general.endOrder} at the block's end.`]
      : []),
    ...equations.filter((p) => p !== "1").map((p) => `Condition: ${shortened(p)} = 0`),
    ...curves.map((p) => `Curve of solutions: ${shortened(p)} = 0`),
    ...(curves.length > 0 ? ["Listed are its points at which the next error term vanishes too."] : []),
    ...solutions.flatMap(solutionLines),
    ...(solutions.length === 0
      ? [
          "",
          curves.length > 0
            ? "There are none. For a point of the curve, fix one parameter and optimise the other."
            : nothing,
        ]
      : []),
    ...(rejected.length > 0 ? [""] : []),
    ...rejected.map(({ parameters, reason }) => `Left out: ${settingsText(parameters)}: ${reason}`),
  ].join("\n");
}
