// The largest residual of the constraints, in double precision and at any other.
import type { ScalarArithmetic } from "../../precision/scalar.ts";
import type { DaeFeatures, PreciseProblem } from "../../problem.ts";
import { compile, compilePrecise } from "../codegen.ts";
import type { Node } from "../graph.ts";
import type { Group } from "../groups.ts";
import { assigning, inOrder } from "../instances.ts";
import type { Model } from "../model.ts";

function largestResidual({ graph: g }: Model, constraints: readonly Node[]): Group[] {
  return assigning(inOrder(g, [constraints.reduce((most, c) => g.max(most, g.unary("abs", c)), g.zero)]));
}

export function driftOf(model: Model, constraints: readonly Node[]): DaeFeatures["drift"] {
  const code = compile(largestResidual(model, constraints));
  const out = new Float64Array(1);
  return (t, y) => {
    code(t, y, out);
    return out[0];
  };
}

export function preciseDrift<S>(
  model: Model,
  constraints: readonly Node[],
  arithmetic: ScalarArithmetic<S>,
): PreciseProblem<S>["drift"] {
  const code = compilePrecise(largestResidual(model, constraints), arithmetic);
  const out: S[] = [];
  return (t, y) => {
    code(t, y, out);
    return out[0];
  };
}
