import type { TableStability } from "../../../runtime/table.ts";
import { formatAngle } from "../../algebra/format.ts";
import type { Standing } from "./front.ts";
import type { Shape } from "./space.ts";

/** A scheme whose order and stability are proved. */
export interface Found extends Standing {
  readonly name: string;
  /** The unknown points. */
  readonly points: readonly string[];
  readonly shape: Shape;
  readonly from: string;
  readonly evaluate: string;
  /** Exact, for a block of length 1. */
  readonly errorConstant: string;
  readonly stability: Omit<TableStability, "zeroStable" | "rounding">;
}

/** The strongest verdicts, in words. */
export function describeVerdicts({ stability }: Found): string {
  const { aStable, lStable, a0Stable, l0Stable, alpha } = stability;
  if (aStable) return lStable ? "L-stable" : "A-stable";
  if (!a0Stable) return "not A0-stable";
  const sector = alpha === null ? "" : `, alpha ${formatAngle(alpha, aStable, 3)}`;
  return `${l0Stable ? "L0" : "A0"}-stable${sector}`;
}

export function schemeFile(found: Found): string {
  const { name, order, from, evaluate } = found;
  return `name: ${name}\ntitle: Block of order ${order}, ${describeVerdicts(found)}\nfrom: ${from}\nevaluate: ${evaluate}\n`;
}
