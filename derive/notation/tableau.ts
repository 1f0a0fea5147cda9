// The `tableau` key of a scheme file: its shape, before any entry is evaluated.
import type { OrderedField } from "../algebra/field.ts";
import { InputError, LimitError, type Place } from "../errors.ts";
import {
  blankDefinition,
  type SchemeDefinition,
  type Source,
  type Tableau,
  type TableauEntry,
  type TableauGroup,
  type Tree,
} from "./definition.ts";
import { placeIn } from "./tokens.ts";
import { asList, asMap, asText } from "./tree.ts";

const MAX_STAGES = 127;
const MATRICES = ["A", "A'", "A2", "A3", "U", "B", "V", "W"] as const;
const ROWS = ["b", "b'", "b2", "b3", "embedded", "embedded'", "embedded2", "embedded3", "c"] as const;
const GENERAL_LINEAR = ["U", "B", "V", "W"] as const;

export type TableauKey = keyof Tableau<unknown>;

/** The same tableau with other entries. A key that holds one row has it as row 0. */
export function mapTableau<E, R>(
  tableau: Tableau<E>,
  map: (entry: E, key: TableauKey, row: number, column: number) => R,
): Tableau<R> {
  const mapped: { -readonly [Key in TableauKey]?: Tableau<R>[Key] } = {};
  for (const key of MATRICES) {
    if (tableau[key])
      mapped[key] = tableau[key].map((row, i) => row.map((entry, j) => map(entry, key, i, j)));
  }
  for (const key of ROWS)
    if (tableau[key]) mapped[key] = tableau[key].map((entry, j) => map(entry, key, 0, j));
  return mapped as Tableau<R>;
}

export function entriesOf<E>(tableau: Tableau<E>): E[] {
  return [...MATRICES.flatMap((key) => tableau[key] ?? []), ...ROWS.map((key) => tableau[key] ?? [])].flat();
}

/** 2 for a Nystrom tableau, and else 1. */
export function equationOrderOf(tableau: Tableau<unknown>): number {
  return tableau["b'"] ? 2 : 1;
}

export function tableauGroupOf({ groups }: SchemeDefinition): TableauGroup | undefined {
  return groups.find((group) => "tableau" in group);
}

/** A scheme from a tableau of values or expressions. Its c is taken as it stands, whatever the row sums are. */
export function tableauDefinition<T>(
  name: string,
  field: OrderedField<T>,
  tableau: Tableau<TableauEntry<T>>,
  place: Place = { source: name },
): SchemeDefinition {
  checkShape(tableau, () => place);
  const groups = [{ tableau, rowSums: false, place }];
  return { ...blankDefinition(name, equationOrderOf(tableau)), groups, values: { field } };
}

export function readTableau(tree: Tree): Tableau<Source> {
  const entries = asMap(tree, "tableau", [...MATRICES, ...ROWS]);
  const read = [...entries].map(([key, value]) => [
    key,
    MATRICES.some((name) => name === key) ? readMatrix(value, key) : readRow(value, key),
  ]);
  const tableau: Tableau<Source> = Object.fromEntries(read);
  checkShape(tableau, (key) => (entries.get(key) ?? tree).place);
  return tableau;
}

function readMatrix(tree: Tree, key: string): Source[][] {
  if (tree.kind === "list") return tree.items.map((row) => readRow(row, `a row of ${key}`));
  throw new InputError(`${key} must be a list of rows, such as [[], [1/2]]`, tree.place);
}

/** A list of entries, or one text with commas between them. */
function readRow(tree: Tree, what: string): Source[] {
  if (tree.kind === "text" && tree.text.trim() === "") return [];
  return asList(tree).flatMap((item) => {
    const source = asText(item, `an entry of ${what}`);
    const gap = source.text.search(/(?<=[\d)])\s+[-+\u2212][^\s]/);
    if (gap >= 0) {
      const reason = "this could be one entry or two; put a comma before the sign, or a space after it";
      throw new InputError(reason, placeIn(source, gap + 1));
    }
    return source.text.split(/,(?![^(]*\))/).map((text) => ({ text: text.trim(), place: source.place }));
  });
}

/** Refuses keys that do not belong together, and rows or columns that do not fit. */
function checkShape(tableau: Tableau<unknown>, placeOf: (key: TableauKey) => Place): void {
  const fail = (key: TableauKey, reason: string): never => {
    throw new InputError(reason, placeOf(key));
  };
  const keys = Object.keys(tableau).filter((key) => tableau[key as TableauKey]) as TableauKey[];
  const general = GENERAL_LINEAR.find((key) => tableau[key]);
  const needed: TableauKey[] = general ? ["A", ...GENERAL_LINEAR] : ["A", "b"];
  if (keys.some((key) => key.endsWith("'"))) needed.push("b'", ...(tableau["A'"] ? [] : ["c" as const]));
  if (keys.some((key) => key.startsWith("embedded"))) needed.push("embedded");
  const stray = keys.find((key) =>
    general ? !["A", "c", ...GENERAL_LINEAR].includes(key) : tableau["b'"] && /\d/.test(key),
  );
  if (stray) fail(stray, `${stray} cannot stand beside ${general ?? "b'"}; write such a scheme as formulas`);
  const missing = needed.find((key) => !tableau[key]);
  if (missing) fail(missing, `${missing} is missing: this kind of tableau needs ${needed.join(", ")}`);

  const [stages, inputs] = [tableau.A.length, tableau.V?.length ?? 0];
  if (stages === 0) fail("A", "A has no rows; an explicit first stage is the row []");
  if (general && inputs === 0) fail("V", "V has no rows");
  if (stages + inputs > MAX_STAGES) throw new LimitError(`the limit is ${MAX_STAGES} stages`, placeOf("A"));
  for (const key of ROWS) {
    const length = tableau[key]?.length ?? stages;
    const hint = length === stages + 1 ? ". An explicit first stage is the row []" : "";
    if (length !== stages) fail(key, `${key} has ${length} entries, but A has ${stages} rows${hint}`);
  }
  for (const key of MATRICES) {
    const rows = tableau[key];
    const height = "BVW".includes(key) ? inputs : stages;
    const width = key === "W" ? Infinity : "UV".includes(key) ? inputs : stages;
    if (rows && rows.length !== height) fail(key, `${key} has ${rows.length} rows, and needs ${height}`);
    const long = rows?.findIndex((row) => row.length > width) ?? -1;
    if (long >= 0) fail(key, `row ${long + 1} of ${key} has more than ${width} entries`);
  }
}
