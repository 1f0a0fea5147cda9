// The field of s Radau nodes has degree (s - 1)!, but a scheme that treats all the roots of a polynomial
// phi alike is a rational scheme in another basis: in place of the values of p at the roots, take the
// coefficients of p mod phi. Orders and stability are the same in both, so they are decided over Q.
// This extends lemma 1 of "A-stable and L-stable block implicit one-step methods" (1984).
import type { Algebraic, AlgebraicField } from "../algebra/algebraic.ts";
import { factorial } from "../algebra/integer.ts";
import { divide, type Polynomial } from "../algebra/polynomial.ts";
import { Q, type Rational, rational } from "../algebra/rational.ts";
import { type Basis, taylorBasis } from "./basis.ts";
import { solveBlock } from "./block.ts";
import type { Fit } from "./fit.ts";
import { deriveFormulas, fitTargets } from "./formulas.ts";
import { linearise } from "./linear-block.ts";
import { allGroups, convertSetup, type Setup } from "./setup.ts";
import type { Combination, LinearBlock, Node } from "./types.ts";

/** All the roots of one irreducible polynomial, with one tag. Member j stands for the coefficient of x^j. */
interface Orbit {
  readonly polynomial: Polynomial<Rational>;
  readonly members: Node<Rational>[];
  /** x^n mod the polynomial, as far as they have been needed. */
  readonly powers: Polynomial<Rational>[];
}

export interface RationalForm {
  /** For group i of `allGroups`. Weights and residuals are the scheme's own where `isRational`. */
  fits(group: number): readonly Fit<Rational>[];
  isRational(group: number, side: "conditions" | "targets", row: number): boolean;
  /** Whether a target has C_q = 0. */
  isExact(group: number, target: number, q: number): boolean;
  linear(): LinearBlock<Rational> | string;
}

/** Undefined unless every irrational point comes with all its conjugates, each in the same role. */
export function rationalForm(field: AlgebraicField, source: Setup<Algebraic>): RationalForm | undefined {
  const weights = allGroups(source).flatMap((group) =>
    [...group.conditions, ...group.targets].flatMap((row) => [...row.values()]),
  );
  if (![...weights, source.advance ?? field.one].every((value) => field.toRational(value))) return undefined;
  const setup = convertSetup(source, Q, (value) => field.toRational(value) ?? Q.zero);
  const orbits = findOrbits(field, source.terms.nodes, setup.terms.nodes);
  const groups = allGroups(setup);
  const isSymmetric =
    [...orbits.values()].every((orbit) => orbit.members.length === orbit.polynomial.length - 1) &&
    groups.every((group) => isClosed(group.conditions, orbits) && isClosed(group.targets, orbits)) &&
    hasSymmetricLayout(setup, orbits);
  if (!isSymmetric) return undefined;

  const basis = basisModulo(orbits);
  const cache: Fit<Rational>[][] = [];
  const fits = (i: number): Fit<Rational>[] => {
    cache[i] ??= fitTargets(Q, groups[i], basis);
    return cache[i];
  };
  const isExact = (i: number, target: number, q: number): boolean => {
    const { targets } = groups[i];
    const conjugates = targets.flatMap((row, j) =>
      j === target || areConjugate(row, targets[target], orbits) ? [j] : [],
    );
    return conjugates.every((j) => Q.isZero(fits(i)[j].residual(q)));
  };
  return {
    fits,
    isExact,
    isRational: (i, side, row) => !orbitOf(groups[i][side][row], orbits),
    linear() {
      const formulas = setup.groups.flatMap((group, i) =>
        deriveFormulas(setup.terms, group, fits(i), (j, q) => isExact(i, j, q)),
      );
      const block = solveBlock(setup, formulas);
      if (typeof block === "string") return block;
      return linearise(Q, block, setup.terms.equationOrder, {
        point(a, b) {
          const orbit = orbits.get(a);
          if (!orbit || orbit !== orbits.get(b)) return a === b ? a.point : Q.zero;
          return coordinate(orbit, a, orbit.members.indexOf(b) + 1);
        },
        one: (node) => basis.at({ node, derivative: 0 }, 0),
        conjugates: [...new Set(orbits.values())].map((orbit) => orbit.members),
      });
    },
  };
}

type Orbits = ReadonlyMap<Node<Rational>, Orbit>;

function findOrbits(
  field: AlgebraicField,
  nodes: readonly Node<Algebraic>[],
  images: readonly Node<Rational>[],
): Orbits {
  const byPolynomial = new Map<string, Orbit>();
  const orbits = new Map<Node<Rational>, Orbit>();
  nodes.forEach(({ point, tag }, i) => {
    if (field.toRational(point)) return;
    const polynomial = field.minimalPolynomial(point);
    const key = [tag, ...polynomial.map(Q.format)].join();
    const orbit = byPolynomial.get(key) ?? { polynomial, members: [], powers: [[Q.one]] };
    orbit.members.push(images[i]);
    byPolynomial.set(key, orbit);
    orbits.set(images[i], orbit);
  });
  return orbits;
}

function orbitOf(row: Combination<Rational>, orbits: Orbits): Orbit | undefined {
  return [...row.keys()].map((term) => orbits.get(term.node)).find((orbit) => orbit);
}

function areConjugate(a: Combination<Rational>, b: Combination<Rational>, orbits: Orbits): boolean {
  const [[first], [second]] = [a.keys(), b.keys()];
  const orbit = orbitOf(a, orbits);
  return orbit !== undefined && orbit === orbitOf(b, orbits) && first.derivative === second.derivative;
}

/** Whether each row at an irrational point is a bare term, listed with all its conjugates. */
function isClosed(rows: readonly Combination<Rational>[], orbits: Orbits): boolean {
  return rows.every((row) => {
    const orbit = orbitOf(row, orbits);
    if (!orbit) return true;
    const isBare = row.size === 1 && [...row.values()][0].equals(Q.one);
    return isBare && rows.filter((other) => areConjugate(row, other, orbits)).length === orbit.members.length;
  });
}

function hasSymmetricLayout({ layout, advance }: Setup<Rational>, orbits: Orbits): boolean {
  if (typeof layout === "string") return true;
  const { values, carry, lastUnknown } = layout;
  const end = values.findLast((value) => value.role === "output")?.term.node ?? lastUnknown;
  const carried = [...carry.keys(), ...carry].map((i) => values[i].term.node);
  const rolesAgree = values.every(({ term, role }) => {
    const orbit = orbits.get(term.node);
    return !orbit || values.every((other) => orbits.get(other.term.node) !== orbit || other.role === role);
  });
  return rolesAgree && ![end, advance ? end : lastUnknown, ...carried].some((node) => orbits.has(node));
}

/** The member's coefficient in x^n mod the orbit's polynomial. */
function coordinate({ polynomial, members, powers }: Orbit, member: Node<Rational>, n: number): Rational {
  while (powers.length <= n)
    powers.push(divide(Q, [Q.zero, ...powers[powers.length - 1]], polynomial).remainder);
  return powers[n][members.indexOf(member)] ?? Q.zero;
}

/** The Taylor basis, each function taken modulo the polynomial of the term's orbit. */
function basisModulo(orbits: Orbits): Basis<Rational> {
  const plain = taylorBasis(Q);
  return {
    field: Q,
    at(term, q) {
      const [orbit, k] = [orbits.get(term.node), q - term.derivative];
      if (!orbit || k < 0) return plain.at(term, q);
      return Q.div(coordinate(orbit, term.node, k), rational(factorial(k)));
    },
  };
}
