import { AlgebraicField } from "../algebra/algebraic.ts";
import { InputError, LimitError, SchemeError } from "../errors.ts";
import type { SchemeDefinition } from "../notation/definition.ts";
import { fullName, splitSettings } from "../notation/overrides.ts";
import { evaluateNumbers } from "../scheme/evaluate.ts";
import { resolveParameters } from "../scheme/resolve.ts";
import {
  checkParameters,
  exactText,
  type Merits,
  memberAt,
  meritsOf,
  noMerits,
  type Progress,
  type Settings,
} from "./member.ts";
import { parameterRanges, type Ranges } from "./ranges/index.ts";

const MAX_ROWS = 4096;
const SOURCE = "--vary";

export interface Grid {
  /** Such as `p=1/2..5/6 by 1/6, q=1, 2`. */
  readonly vary: string;
  /** False leaves out the exact ranges. */
  readonly ranges?: boolean;
  readonly onProgress?: Progress;
}

export interface SweepRow extends Merits {
  readonly parameters: Settings;
  /** No formulas exist at these values; `reason` says why. */
  readonly singular: boolean;
}

export interface Sweep {
  readonly name: string;
  readonly varied: readonly string[];
  readonly rows: readonly SweepRow[];
  /** Over all real values of the parameter, if there is only one. */
  readonly ranges: Ranges | null;
}

/** The order and proved stability at every combination of the values of one or two parameters. */
export function sweep(definition: SchemeDefinition, { vary, ranges, onProgress }: Grid): Sweep {
  const grid = gridOf(definition, vary);
  const varied = Object.keys(grid[0]);
  const faults: SchemeError[] = [];
  const rows = grid.map((parameters, i): SweepRow => {
    onProgress?.(`row ${i + 1} of ${grid.length}`);
    const scheme = memberAt(definition, parameters);
    if (!(scheme instanceof SchemeError)) return { parameters, singular: false, ...meritsOf(scheme) };
    faults.push(scheme);
    return { parameters, singular: true, ...noMerits(scheme.reason) };
  });
  // What fails alike at the file's own values too is a slip in the file, not a singular value.
  const own = faults.length === rows.length ? memberAt(definition, {}) : undefined;
  if (own instanceof SchemeError && faults.every(({ reason }) => reason === own.reason)) throw own;
  const hasRanges = varied.length === 1 && ranges !== false;
  return {
    name: fullName(definition),
    varied,
    rows,
    ranges: hasRanges ? parameterRanges(definition, varied[0], onProgress) : null,
  };
}

function gridOf(definition: SchemeDefinition, vary: string): Settings[] {
  const place = { source: SOURCE };
  const lists = [...splitSettings(vary, SOURCE)];
  if (lists.length < 1 || lists.length > 2) {
    throw new InputError('give one or two parameters with their values, as in "p=0..1 by 1/10"', place);
  }
  checkParameters(
    definition,
    lists.map(([name]) => name),
    SOURCE,
  );
  const field = new AlgebraicField();
  const variables = resolveParameters(definition, field);
  return lists.reduce<Settings[]>(
    (grid, [name, text]) => {
      const values = evaluateNumbers({ text, place }, { field, variables }).map((value) =>
        exactText(field, value),
      );
      const count = grid.length * values.length;
      if (count === 0) throw new InputError(`${name} has no values; put the smaller end first`, place);
      if (count > MAX_ROWS)
        throw new LimitError(`that is ${count} rows; the limit is ${MAX_ROWS}. Take a longer step`, place);
      return grid.flatMap((settings) => values.map((value) => ({ ...settings, [name]: value })));
    },
    [{}],
  );
}
