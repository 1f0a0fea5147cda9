import { orderText } from "../../../derive/analysis/merits.ts";
import { numberOf } from "../../../runtime/options.ts";
import { columns } from "../../../runtime/text/columns.ts";
import { csv } from "../csv.ts";
import type { Comparison, Run, SchemeRuns } from "./types.ts";

const WORK = ["steps", "rejected", "evaluations", "jacobians", "factorizations"] as const;

export function comparisonText(comparison: Comparison): string {
  const { schemes } = comparison;
  const isUnresolved = schemes.some(({ runs }) => runs.some((run) => run.unresolved));
  const legend = isUnresolved
    ? ["~ marks an error too small to measure: rounding, or the error of the reference, is as large"]
    : [];
  return [headingOf(comparison), ...schemes.map(formatScheme), ...legend].join("\n\n");
}

export function headingOf({ problem, digits, at, relative, variables, referenceError }: Comparison): string {
  const times = at && (at.length > 5 ? `${at.length} times` : `t = ${at.map(numberOf).join(", ")}`);
  const where = times ? `at ${times}` : "over every computed point";
  const against =
    referenceError === null
      ? "the exact solution"
      : `a computed reference, itself good to ${referenceError.toExponential(0)}`;
  const what = `${relative ? "relative " : ""}error${variables ? ` in ${variables.join(", ")}` : ""}`;
  return `${problem}${digits ? `, at ${digits} digits` : ""}: the largest ${what} ${where}, against ${against}`;
}

/** The scheme's name with its order, if it has one. */
export function titleOf({ scheme, ...orders }: Omit<SchemeRuns, "runs">): string {
  const order = orderText(orders, "order");
  return order === null ? scheme : `${scheme}, order ${order}`;
}

function formatScheme({ runs, ...orders }: SchemeRuns): string {
  const [order, endOrder] = [orderText(orders, "order"), orderText(orders, "endOrder")];
  const isFixed = runs[0].step !== null;
  const work = WORK.filter((key) => !isFixed || key !== "rejected");
  const controlOf = (run: Run): string[] =>
    run.step === null ? [run.rtol, run.atol].map((value) => Number(value).toExponential()) : [run.step];
  const rows = runs.map((run) => [
    ...controlOf(run),
    run.error === null ? "failed" : `${run.unresolved ? "~" : ""}${run.error.toExponential(3)}`,
    run.observedOrder?.toFixed(2) ?? "-",
    ...work.map((key) => String(run.stats[key])),
    (1000 * run.seconds).toFixed(1),
  ]);
  const header = [...(isFixed ? ["h"] : ["rtol", "atol"]), "error", "order", ...work, "ms"];
  const failures = runs.flatMap((run) =>
    run.failure ? `${header[0]} = ${controlOf(run)[0]}: ${run.failure}` : [],
  );
  const body = [columns([header, ...rows]), ...failures].join("\n").replace(/^/gm, "  ");
  const atEnd = endOrder === order ? "" : ` (${endOrder} at the end of a step)`;
  return `${titleOf(orders)}${atEnd}\n${body}`;
}

/** One line a run. A step is given as a number, since a spreadsheet reads 1/8 as a date. */
export function comparisonCsv({ problem, schemes }: Comparison): string {
  const rows = schemes.flatMap(({ scheme, runs, ...orders }) =>
    runs.map(({ step, rtol, atol, error, unresolved, observedOrder, stats, seconds, failure }) => [
      ...[problem, scheme, orderText(orders, "order"), step === null ? null : numberOf(step), rtol, atol],
      ...[error, String(unresolved), observedOrder, ...WORK.map((key) => stats[key]), seconds, failure],
    ]),
  );
  const settings = ["problem", "scheme", "order", "step", "rtol", "atol"];
  return csv([[...settings, "error", "unresolved", "observedOrder", ...WORK, "seconds", "failure"], ...rows]);
}
