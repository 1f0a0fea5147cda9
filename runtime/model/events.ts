// Events written in a problem's own names, such as "x^2 + y^2 > 1".
import type { EventSpecification } from "../options.ts";
import type { Problem } from "../problem.ts";
import { compile } from "./codegen.ts";
import { RATE } from "./graph.ts";
import { tokensOf } from "./leibniz.ts";
import type { Model } from "./model.ts";
import { fail, quote } from "./place.ts";
import { parseExpression } from "./syntax.ts";
import { split, type Token } from "./tokens.ts";

export interface EventOptions {
  /** Whether the run ends there. */
  readonly terminal?: boolean;
  /** What messages call the event. */
  readonly source?: string;
}

const DIRECTIONS: Readonly<Record<string, -1 | 0 | 1>> = { "=": 0, ">": 1, ">=": 1, "<": -1, "<=": -1 };

export function compileEvent(
  { graph: g, scope }: Model,
  problem: Problem,
  text: string,
  { terminal = false, source = "event" }: EventOptions = {},
): EventSpecification {
  if (typeof text !== "string") fail({ source }, `expected text, such as "y > 1"`);
  const place = { source: `${source} ${quote(text)}` };
  const tokens = tokensOf({ text: text.replace(/==/g, "="), place }, scope.words);
  let direction: EventSpecification["direction"] = 0;
  const isRelation = (token: Token): boolean => {
    if (token.kind !== "symbol" || !(token.text in DIRECTIONS)) return false;
    direction = DIRECTIONS[token.text];
    return true;
  };
  const sides = split(tokens, isRelation);
  if (sides.length > 2) fail(place, "an event has one of =, < and >; give each crossing on its own");
  const [left, right = g.zero] = sides.map((side) =>
    scope.afterwards(parseExpression(side, place, scope.words), place),
  );
  const value = g.sub(left, right);
  if (value.depends === 0) fail(place, `this never changes; use a variable or ${scope.words.time}`);

  const code = compile<Float64Array[]>([{ stores: [{ value, at: g.zero, array: 1 }] }]);
  const ode = value.depends & RATE ? underlyingOde(problem) : undefined;
  if (ode?.mass) fail(place, "the rates of a problem with a replaced mass matrix are not known");
  const out = [new Float64Array(ode?.y0.length ?? 0), new Float64Array(1)];
  const when = (t: number, y: Float64Array): number => {
    ode?.f(t, y, out[0].fill(0));
    code(t, y, out);
    return out[1][0];
  };
  return { when, direction, terminal };
}

function underlyingOde(problem: Problem): Problem {
  const { f, mass, compiled } = problem;
  const isAsTyped = f === compiled?.typed.f && mass === compiled.typed.mass;
  return (isAsTyped && compiled.dae?.differentiated()) || problem;
}
