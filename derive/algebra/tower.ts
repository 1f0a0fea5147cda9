import { LimitError, type SchemeError } from "../errors.ts";
import { type Ball, ballField, ballSqrt, encloseInterval, integerBall } from "./approximate/ball.ts";
import { factorise } from "./factor.ts";
import { sum } from "./field.ts";
import { type IntegerPolynomial, squareFreePart } from "./integer-polynomial.ts";
import { type Coordinates, coordinates, NumberField, scaleCoordinates } from "./number-field.ts";
import { divide, evaluate, gcd, type Polynomial } from "./polynomial.ts";
import { rational } from "./rational.ts";
import { type RealRoot, refineRoot } from "./real-roots.ts";

/** The largest degree over Q of a field in which products are formed exactly. */
export const MAX_FIELD_DEGREE = 24;
/** The largest ring that is searched for a field within that limit. */
const MAX_RING_DEGREE = 2 * MAX_FIELD_DEGREE;

/** The real roots of one irreducible monic polynomial. If it is even, only the positive ones are generators. */
export interface Family {
  readonly polynomial: IntegerPolynomial;
  readonly isEven: boolean;
}

/** A real algebraic integer: a root of a polynomial over Z, or the positive square root of an earlier number. */
export type Generator =
  | { readonly id: number; readonly family: Family; root: RealRoot }
  | { readonly id: number; readonly radicand: TowerElement };

export interface TowerElement {
  readonly tower: Tower;
  readonly value: Coordinates;
}

export function degreeLimitError(): SchemeError {
  return new LimitError(
    `exact arithmetic on these irrational numbers needs a field of degree above ${MAX_FIELD_DEGREE}. ` +
      "Use fewer of them, or rational approximations.",
  );
}

function encloseGenerator(generator: Generator, bits: number): Ball {
  if ("radicand" in generator) {
    return ballSqrt(generator.radicand.tower.enclose(generator.radicand.value, bits), bits);
  }
  generator.root = refineRoot(generator.root, bits);
  return encloseInterval(generator.root);
}

/**
 * The field Q(g1, …, gn) for generators in order of creation, embedded in the reals. Each set of generators
 * has its own tower, built when first needed, so a sum of two numbers never pays for a third.
 */
export class Tower {
  readonly generators: readonly Generator[];
  readonly field: NumberField;
  /** Basis element i is the product of the generators in monomials[i]. */
  readonly monomials: readonly (readonly Generator[])[];
  private readonly images: ReadonlyMap<Generator, Coordinates>;
  private readonly extensions = new Map<Generator, Tower>();
  private readonly embeddings = new Map<Tower, readonly Coordinates[]>();
  private readonly basisBalls = new Map<number, readonly Ball[]>();

  /** Without a step, Q. The relation is the generator's minimal polynomial over the parent. */
  constructor(readonly step?: { parent: Tower; generator: Generator; relation: Polynomial<Coordinates> }) {
    if (!step) {
      [this.generators, this.field, this.monomials, this.images] = [[], new NumberField(), [[]], new Map()];
      return;
    }
    const { parent, generator, relation } = step;
    const base = parent.field;
    const isNew = relation.length > 2;
    this.generators = [...parent.generators, generator];
    this.field = isNew ? new NumberField({ base, relation }) : base;
    this.monomials = relation
      .slice(1)
      .flatMap((_, exponent) => parent.monomials.map((m) => [...m, ...Array(exponent).fill(generator)]));
    const image = isNew ? this.field.fromPolynomial([base.zero, base.one]) : base.neg(relation[0]);
    this.images = new Map([...parent.images, [generator, image]]);
  }

  contains(other: Tower): boolean {
    return other === this || other.generators.every((generator) => this.images.has(generator));
  }

  /** The smallest tower that contains both. */
  join(other: Tower): Tower {
    if (this.contains(other)) return this;
    if (other.contains(this)) return other;
    const generators = [...new Set([...this.generators, ...other.generators])].sort((a, b) => a.id - b.id);
    return generators.reduce((tower, generator) => tower.extend(generator), this.ground());
  }

  /** With one more generator, which is later than all of this tower's and whose radicand lies in it. */
  extend(generator: Generator): Tower {
    const tower =
      this.extensions.get(generator) ??
      new Tower({ parent: this, generator, relation: this.minimalRelation(generator) });
    this.extensions.set(generator, tower);
    return tower;
  }

  imageOf(generator: Generator): Coordinates {
    const image = this.images.get(generator);
    if (!image) throw new RangeError("expected a generator of this tower");
    return image;
  }

  /** The element in the lowest storey that holds it. */
  element(value: Coordinates): TowerElement {
    const parent = this.step?.parent;
    return parent && value.numerators.length <= parent.field.degree
      ? parent.element(value)
      : { tower: this, value };
  }

  /** The coordinates here of an element of a tower that this one contains. */
  embed({ tower, value }: TowerElement): Coordinates {
    if (tower === this || tower.generators.every((generator, i) => generator === this.generators[i]))
      return value;
    const { field } = this;
    const basis =
      this.embeddings.get(tower) ??
      tower.monomials.map((m) => m.reduce((product, g) => field.mul(product, this.imageOf(g)), field.one));
    this.embeddings.set(tower, basis);
    const terms = value.numerators.map((c, i) => scaleCoordinates(basis[i], rational(c)));
    return scaleCoordinates(sum(field, terms), rational(1n, value.denominator));
  }

  /** A ball that shrinks to the value as the working precision grows. */
  enclose({ numerators, denominator }: Coordinates, bits: number): Ball {
    const balls = ballField(bits);
    const basis = this.basis(bits);
    const terms = numerators.map((c, i) => balls.mul(integerBall(c), basis[i]));
    return balls.div(sum(balls, terms), integerBall(denominator));
  }

  private ground(): Tower {
    return this.step ? this.step.parent.ground() : this;
  }

  private basis(bits: number): readonly Ball[] {
    const balls = ballField(bits);
    if (!this.step) return [balls.one];
    const cached = this.basisBalls.get(bits);
    if (cached) return cached;
    const basis = [...this.step.parent.basis(bits)];
    const generator = encloseGenerator(this.step.generator, bits);
    for (let i = 0; basis.length < this.field.degree; i++) basis.push(balls.mul(basis[i], generator));
    this.basisBalls.set(bits, basis);
    return basis;
  }

  /** A polynomial over this field that has the generator as a simple root, less the roots known to lie here. */
  private knownRelation(generator: Generator): Polynomial<Coordinates> {
    const { field } = this;
    if ("radicand" in generator) return [field.neg(this.embed(generator.radicand)), field.zero, field.one];
    const { family } = generator;
    const siblings = this.generators
      .filter((g) => "family" in g && g.family === family)
      .map((g) => this.imageOf(g));
    const relation = family.polynomial.map((c) => coordinates([c], 1n));
    const roots = family.isEven ? siblings.flatMap((root) => [root, field.neg(root)]) : siblings;
    if (this.step && field.degree * (relation.length - 1 - roots.length) > MAX_RING_DEGREE)
      throw degreeLimitError();
    return roots.reduce<Polynomial<Coordinates>>(
      (rest, root) => divide(field, rest, [field.neg(root), field.one]).quotient,
      relation,
    );
  }

  private minimalRelation(generator: Generator): Polynomial<Coordinates> {
    const known = this.knownRelation(generator);
    if (!this.step || known.length === 2) return known;
    if (this.field.degree * (known.length - 1) > MAX_RING_DEGREE) throw degreeLimitError();
    const relation = this.vanishingFactor(known, generator);
    if (relation.length > 2 && this.field.degree * (relation.length - 1) > MAX_FIELD_DEGREE)
      throw degreeLimitError();
    return relation;
  }

  /**
   * Trager (1976): if x + offset has a square-free characteristic polynomial in field[x]/(relation), then that
   * polynomial's factors over Q match the relation's factors over the field.
   */
  private vanishingFactor(relation: Polynomial<Coordinates>, generator: Generator): Polynomial<Coordinates> {
    const { field } = this;
    const ring = new NumberField({ base: field, relation });
    const independent = [...new Set(this.monomials.flat())].map((g) => this.imageOf(g));
    for (let weight = 2; ; weight++) {
      const offset = evaluate(field, [field.zero, ...independent], field.fromInteger(weight));
      const shifted = ring.fromPolynomial([offset, field.one]);
      const norm = ring.characteristicPolynomial(shifted);
      if (squareFreePart(norm).length < norm.length) continue;
      let candidates = factorise(norm).map(({ factor }) => factor);
      if (candidates.length === 1) return relation;
      for (let bits = 128; candidates.length > 1; bits *= 2) {
        const balls = ballField(bits);
        const at = balls.add(encloseGenerator(generator, bits), this.enclose(offset, bits));
        candidates = candidates.filter((p) => balls.isZero(evaluate(balls, p.map(integerBall), at)));
      }
      const factor = candidates[0].map((c) => coordinates([c], 1n));
      return gcd(field, relation, ring.toPolynomial(evaluate(ring, factor, shifted)));
    }
  }
}
