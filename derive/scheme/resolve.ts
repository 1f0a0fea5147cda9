import { equal, type Field } from "../algebra/field.ts";
import { InputError, LimitError, type Place, SingularError } from "../errors.ts";
import type { FormulaGroup, ParameterTable, SchemeDefinition, Source } from "../notation/definition.ts";
import { parseEquation, parseList } from "../notation/expression.ts";
import { formatCombination } from "./combination.ts";
import { Evaluator, evaluateNumber, evaluateNumbers, type Scope } from "./evaluate.ts";
import { deriveFormulas } from "./formulas.ts";
import { Terms } from "./terms.ts";
import type { Combination, Formula, Group, Term } from "./types.ts";

const MAX_CONDITIONS = 128;
const MAX_FORMULAS = 128;

/** A definition with every expression evaluated, in one field. */
export interface Resolved<T> {
  readonly field: Field<T>;
  readonly terms: Terms<T>;
  readonly parameters: ReadonlyMap<string, T>;
  readonly groups: readonly Group<T>[];
  readonly estimate: readonly Group<T>[];
  readonly predict: readonly Group<T>[];
  readonly advance?: T;
}

/** The values of the parameters; `fixed` ones replace the file's. */
export function resolveParameters<T>(
  definition: SchemeDefinition,
  field: Scope<T>["field"],
  fixed: ReadonlyMap<string, T> = new Map(),
): Map<string, T> {
  const variables = new Map<string, T>();
  const scope = { field, variables };
  for (const [name, value] of definition.parameters) {
    variables.set(
      name,
      fixed.get(name) ?? evaluateNumber("by" in value ? lookUp(name, value, scope) : value, scope),
    );
  }
  return variables;
}

function lookUp<T>(name: string, table: ParameterTable, scope: Scope<T>): Source {
  const key = evaluateNumber(table.by, scope);
  const found = table.cases.find(([when]) => equal(scope.field, evaluateNumber(when, scope), key));
  const value = found?.[1] ?? table.otherwise;
  if (value) return value;
  const at = `${table.by.text} = ${scope.field.format(key)}`;
  throw new InputError(`${name} has no default at ${at}; set ${name} too`, table.by.place);
}

export function resolve<T>(
  definition: SchemeDefinition,
  field: Scope<T>["field"],
  fixed?: ReadonlyMap<string, T>,
): Resolved<T> {
  const parameters = resolveParameters(definition, field, fixed);
  const terms = new Terms(field, definition.equationOrder);
  const groups: Group<T>[] = [];
  const earlier: Formula<T>[] = [];
  let derivedGroups = 0;
  const coefficient = (index: number, term: Term<T>): T | undefined => {
    while (earlier.length < index && derivedGroups < groups.length) {
      earlier.push(...deriveFormulas(terms, groups[derivedGroups++]));
    }
    return index > earlier.length ? undefined : (earlier[index - 1].coefficients.get(term) ?? field.zero);
  };
  const scope = { field, variables: parameters, terms, coefficient };
  expandInto(groups, definition.groups, scope);
  const estimate = expandInto([], definition.estimate ? [definition.estimate] : [], scope);
  if (definition.estimate && estimate.flatMap((group) => group.targets).length !== 1) {
    throw new InputError("estimate must be one formula", estimate[0]?.place);
  }
  const predict = expandInto([], definition.predict, scope);
  const advance = definition.advance && evaluateNumber(definition.advance, { field, variables: parameters });
  return { field, terms, parameters, groups, estimate, predict, advance };
}

function expandInto<T>(
  groups: Group<T>[],
  definitions: readonly FormulaGroup[],
  scope: Scope<T>,
): Group<T>[] {
  let count = 0;
  for (const definition of definitions) {
    for (const rowScope of definition.for ? repetitions(definition.for, scope) : [scope]) {
      const group =
        "given" in definition ? givenGroup(definition.given, rowScope) : fittedGroup(definition, rowScope);
      count += group.targets.length;
      if (count > MAX_FORMULAS) throw new LimitError(`the limit is ${MAX_FORMULAS} formulas`, group.place);
      groups.push(group);
    }
  }
  return groups;
}

/** One scope for each value of `i = 1..k`. */
function repetitions<T>({ text, place }: Source, scope: Scope<T>): Scope<T>[] {
  const match = /^\s*([\p{L}_][\p{L}\d_]*)\s*=(.*)$/su.exec(text);
  if (!match) throw new InputError("for takes a name and its values, such as i = 1..k", place);
  const values = evaluateNumbers({ text: match[2], place }, scope);
  if (values.length === 0) throw new InputError("this range is empty; check the parameters", place);
  return values.map((value) => ({ ...scope, variables: new Map([...scope.variables, [match[1], value]]) }));
}

function fittedGroup<T>({ from, evaluate }: { from: Source; evaluate: Source }, scope: Scope<T>): Group<T> {
  const [conditions, targets] = [from, evaluate].map((source) => {
    const combinations = new Evaluator(source, scope).combinations(parseList(source));
    checkList(scope.field, combinations, source.place);
    return combinations;
  });
  return { conditions, targets, place: from.place };
}

function checkList<T>(field: Field<T>, combinations: readonly Combination<T>[], place: Place): void {
  if (combinations.length === 0) throw new InputError("this list is empty; check the parameters", place);
  if (combinations.length > MAX_CONDITIONS) {
    throw new LimitError(`there are ${combinations.length} items; the limit is ${MAX_CONDITIONS}`, place);
  }
  const seen = new Set<string>();
  for (const combination of combinations) {
    const label = formatCombination(field, combination);
    if (seen.has(label)) {
      throw new SingularError(
        `${label} is repeated, which makes the system singular; keep one or move a point`,
        place,
      );
    }
    seen.add(label);
  }
}

/** A formula with given coefficients is the target "left - right" with no conditions. */
function givenGroup<T>(source: Source, scope: Scope<T>): Group<T> {
  const [left, right] = parseEquation(source);
  const difference = { kind: "chain", first: left, rest: [["-", right]], offset: left.offset } as const;
  const targets = new Evaluator(source, scope).combinations(difference);
  return { conditions: [], targets, place: source.place };
}
