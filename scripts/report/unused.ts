import type { CoefficientTable, Options, Problem } from "../../runtime/index.ts";

/** A remark for each of these options that a run takes no notice of. An undefined table is the default solver. */
export function unusedRunOptions(
  { start, dae }: Pick<Options, "start" | "dae">,
  { mass, compiled }: Problem,
  tables: readonly (CoefficientTable | undefined)[],
): string[] {
  const isOneStep = tables.every((table) => table?.structure.selfStarting ?? true);
  return [
    ...(dae && !mass && !compiled?.dae ? ["`dae` has no effect, since the problem is no DAE"] : []),
    ...(start === "exact" && isOneStep
      ? ["`start` has no effect, since a one-step scheme needs no first values"]
      : []),
  ];
}
