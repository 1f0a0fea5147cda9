import { equal, type Field, isOrdered, type OrderedField } from "../algebra/field.ts";
import { InputError } from "../errors.ts";
import type { SchemeDefinition } from "../notation/definition.ts";
import { entriesOf, mapTableau } from "../notation/tableau.ts";
import { compareNodes, findLayout, type Layout, mentions } from "./layout.ts";
import { type Resolved, resolve } from "./resolve.ts";
import { Terms } from "./terms.ts";
import type { Combination, Group, Node, RoundedScheme, Term } from "./types.ts";

/** All that is settled before any coefficient is computed. */
export interface Setup<T> extends Resolved<T> {
  /** The layout, or why there is none. */
  readonly layout: Layout<T> | string;
  /** The nodes from left to right. */
  readonly ordered: readonly Node<T>[];
  readonly rounded?: RoundedScheme;
}

function ordered<T>(field: OrderedField<T>, terms: Terms<T>): Node<T>[] {
  return terms.nodes.toSorted((a, b) => compareNodes(field, a, b));
}

function setUp<T>(field: OrderedField<T>, resolved: Resolved<T>): Setup<T> {
  return { ...resolved, layout: findLayout(field, resolved), ordered: ordered(field, resolved.terms) };
}

/** The layout is that at step ratio 1. */
export function atRatioOne<T>(definition: SchemeDefinition, field: OrderedField<T>): Setup<T> {
  const fixed = new Map(definition.stepRatio ? [[definition.stepRatio.text, field.one]] : []);
  return setUp(field, resolve(definition, field, fixed));
}

/** At the definition's own values. */
export function numericSetup<T>(definition: SchemeDefinition, field: OrderedField<T>): Setup<T> {
  const resolved = resolve(definition, field);
  const { stepRatio } = resolved;
  if (equal(field, stepRatio, field.one)) return setUp(field, resolved);
  if (field.sign(stepRatio) > 0) return setUpLike(resolved, atRatioOne(definition, field));
  const reason = `a step ratio must be positive, not ${field.format(stepRatio)}`;
  throw new InputError(reason, definition.stepRatio?.place);
}

/**
 * Borrows the layout of the same definition at numeric parameters and step ratio 1, matching the
 * terms by where they are written. The step ratio stretches the known points that no formula mentions.
 */
export function setUpLike<T, R>(resolved: Resolved<T>, reference: Setup<R>): Setup<T> {
  const { field, terms, stepRatio } = resolved;
  const [own, theirs] = [mentions(resolved.groups), mentions(reference.groups)];
  const nodes = new Map(theirs.map((term, i) => [term.node, own[i]?.node]));
  const corresponds =
    own.length === theirs.length &&
    new Set(nodes.values()).size === nodes.size &&
    theirs.every((term, i) => nodes.get(term.node) === own[i].node);
  const borrow = (layout: Layout<R>): Layout<T> | string => {
    if (!corresponds)
      return "the points do not pair up with those at the default parameters and step ratio 1";
    const origin = nodes.get(layout.origin) as Node<T>;
    for (const { node } of layout.values.map((value) => value.term)) {
      if (nodes.has(node)) continue;
      const offset = reference.field.toRational(reference.field.sub(node.point, layout.origin.point));
      if (!offset) return `the value at ${node.label} is carried through an irrational point`;
      nodes.set(
        node,
        terms.node(field.add(origin.point, field.mul(field.fromRational(offset), stepRatio)), node.tag),
      );
    }
    return mapLayout(layout, terms, (node) => nodes.get(node) as Node<T>);
  };
  const layout = typeof reference.layout === "string" ? reference.layout : borrow(reference.layout);
  if (isOrdered(field)) return { ...resolved, layout, ordered: ordered(field, terms) };
  const borrowed = corresponds ? reference.ordered.flatMap((node) => nodes.get(node) ?? []) : [];
  return { ...resolved, layout, ordered: [...new Set([...borrowed, ...terms.nodes])] };
}

function mapLayout<R, T>(layout: Layout<R>, terms: Terms<T>, mapNode: (node: Node<R>) => Node<T>): Layout<T> {
  const mapTerm = ({ node, derivative }: Term<R>): Term<T> => terms.term(mapNode(node), derivative);
  return {
    values: layout.values.map(({ term, role }) => ({ term: mapTerm(term), role })),
    carry: layout.carry,
    evaluated: layout.evaluated.map(mapTerm),
    origin: mapNode(layout.origin),
    lastKnown: mapNode(layout.lastKnown),
    lastUnknown: mapNode(layout.lastUnknown),
  };
}

export function allGroups<T>({ groups, estimate, predict }: Setup<T>): Group<T>[] {
  return [...groups, ...estimate, ...predict];
}

/** Every number that the setup holds, the parameters aside. */
export function numbersOf<T>(setup: Setup<T>): T[] {
  const coefficients = allGroups(setup).flatMap((group) =>
    [...group.conditions, ...group.targets].flatMap((row) => [...row.values()]),
  );
  return [
    ...setup.terms.nodes.map((node) => node.point),
    ...coefficients,
    ...(setup.tableau ? entriesOf(setup.tableau) : []),
    ...(setup.advance ? [setup.advance] : []),
  ];
}

/** The same setup in another field. Node i stays node i, with its label. */
export function convertSetup<R, T>(setup: Setup<R>, field: Field<T>, convert: (value: R) => T): Setup<T> {
  const terms = new Terms(field, setup.terms.equationOrder);
  const nodes = new Map(
    setup.terms.nodes.map((node) => [node, terms.add(convert(node.point), node.tag, node.label)]),
  );
  const mapNode = (node: Node<R>): Node<T> => nodes.get(node) as Node<T>;
  const mapRow = (row: Combination<R>): Combination<T> =>
    new Map([...row].map(([term, c]) => [terms.term(mapNode(term.node), term.derivative), convert(c)]));
  const mapGroup = ({ conditions, targets, place }: Group<R>): Group<T> => ({
    conditions: conditions.map(mapRow),
    targets: targets.map(mapRow),
    place,
  });
  return {
    field,
    terms,
    parameters: new Map([...setup.parameters].map(([name, value]) => [name, convert(value)])),
    groups: setup.groups.map(mapGroup),
    estimate: setup.estimate.map(mapGroup),
    predict: setup.predict.map(mapGroup),
    advance: setup.advance && convert(setup.advance),
    stepRatio: convert(setup.stepRatio),
    layout: typeof setup.layout === "string" ? setup.layout : mapLayout(setup.layout, terms, mapNode),
    ordered: setup.ordered.map(mapNode),
    rounded: setup.rounded,
    tableau: setup.tableau && mapTableau(setup.tableau, (entry) => convert(entry)),
  };
}

/** Sorts terms by derivative, then from left to right. */
export function termOrder<T>(setup: Setup<T>): (a: Term<T>, b: Term<T>) => number {
  const rank = new Map(setup.ordered.map((node, i) => [node, i]));
  return (a, b) => a.derivative - b.derivative || (rank.get(a.node) ?? 0) - (rank.get(b.node) ?? 0);
}
