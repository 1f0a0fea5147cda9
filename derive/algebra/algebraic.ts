import { InputError } from "../errors.ts";
import { type Ball, ballField, bounds, DECIMAL_DIGITS, integerBall, isAccurate } from "./approximate/ball.ts";
import { factorise } from "./factor.ts";
import { power, type RealField, sum, sumOver } from "./field.ts";
import { bitLength, splitSquare } from "./integer.ts";
import * as integers from "./integer-polynomial.ts";
import { nullSpace } from "./matrix.ts";
import { coordinates, scaleCoordinates } from "./number-field.ts";
import { type Polynomial, trim } from "./polynomial.ts";
import { formatRadicals } from "./radical-format.ts";
import { Q, type Rational, rational, toDecimal } from "./rational.ts";
import { isolatePositiveRoots, isolateRealRoots } from "./real-roots.ts";
import { isSolvedBySquareRoots, symmetricForm } from "./symmetric-form.ts";
import {
  degreeLimitError,
  type Family,
  type Generator,
  MAX_FIELD_DEGREE,
  Tower,
  type TowerElement,
} from "./tower.ts";

export { MAX_FIELD_DEGREE };

/**
 * A sum of parts from towers that do not contain one another; zero has none. The parts are brought into one
 * tower only when a product or a tie needs it, so points of huge joint degree can still be compared.
 */
export interface Algebraic {
  parts: readonly TowerElement[];
}

const START_BITS = 128;
/** A sum of parts that is this near zero is tested exactly. */
const TIE_BITS = 512;

/** The real algebraic numbers. Elements of two instances must not be mixed. */
export class AlgebraicField implements RealField<Algebraic> {
  readonly isExact = true;
  private readonly ground = new Tower();
  private readonly squareRoots: { radicand: Algebraic; root: Algebraic }[] = [];
  private readonly rootsByPolynomial = new Map<string, Algebraic[]>();
  private generatorCount = 0;
  readonly zero: Algebraic = { parts: [] };
  readonly one: Algebraic = this.fromRational(Q.one);

  add(a: Algebraic, b: Algebraic): Algebraic {
    return { parts: b.parts.reduce(withPart, a.parts) };
  }

  sub(a: Algebraic, b: Algebraic): Algebraic {
    return this.add(a, this.neg(b));
  }

  neg(a: Algebraic): Algebraic {
    return { parts: a.parts.map(({ tower, value }) => ({ tower, value: tower.field.neg(value) })) };
  }

  mul(a: Algebraic, b: Algebraic): Algebraic {
    const [left, right] = [plainRational(a), plainRational(b)];
    if (left) return scaled(b, left);
    if (right) return scaled(a, right);
    const [x, y] = [this.collapse(a), this.collapse(b)];
    const tower = withinLimit(x.tower.join(y.tower));
    return single(tower.element(tower.field.mul(tower.embed(x), tower.embed(y))));
  }

  div(a: Algebraic, b: Algebraic): Algebraic {
    const { tower, value } = this.collapse(b);
    return this.mul(a, single({ tower, value: withinLimit(tower).field.div(tower.field.one, value) }));
  }

  isZero(a: Algebraic): boolean {
    return a.parts.length <= 1 ? a.parts.length === 0 : this.sign(a) === 0;
  }

  sign(a: Algebraic): -1 | 0 | 1 {
    const value = plainRational(a);
    return value ? Q.sign(value) : ballField(START_BITS).sign(this.enclose(a, 1));
  }

  approximate(a: Algebraic, bits: number): Rational {
    return plainRational(a) ?? ballField(bits).approximate(this.enclose(a, bits), bits);
  }

  fromInteger(value: number | bigint): Algebraic {
    return this.fromRational(rational(value));
  }

  fromRational(value: Rational): Algebraic {
    return single({ tower: this.ground, value: this.ground.field.fromRational(value) });
  }

  toRational(a: Algebraic): Rational | undefined {
    if (a.parts.length > 1 && this.mayBeRational(a)) this.collapse(a);
    return plainRational(a);
  }

  format(a: Algebraic): string {
    const value = this.toRational(a);
    if (value) return Q.format(value);
    return (this.degreeOf([a]) <= MAX_FIELD_DEGREE ? this.closedForm(a) : undefined) ?? this.decimal(a);
  }

  /** The square root that is not negative. */
  sqrt(a: Algebraic): Algebraic {
    if (this.sign(a) < 0) throw new InputError(`sqrt(${this.format(a)}) is not real. Points must be real.`);
    if (this.isZero(a)) return this.zero;
    const { tower, value } = this.collapse(a);
    const common = integers.content(value.numerators);
    const { outside, inside } = splitSquare(common * value.denominator);
    const integral = coordinates(
      value.numerators.map((c) => (c / common) * inside),
      1n,
    );
    return scaled(this.integralSquareRoot({ tower, value: integral }), rational(outside, value.denominator));
  }

  /** The distinct real roots of p, which is not zero, ascending. */
  realRoots(p: Polynomial<Rational>): Algebraic[] {
    return factorise(integers.fromRationals(p))
      .flatMap(({ factor }) => this.rootsOfIrreducible(factor))
      .sort((a, b) => this.sign(this.sub(a, b)));
  }

  /** An upper bound on the degree over Q of the field that the elements generate. */
  degreeOf(elements: readonly Algebraic[]): number {
    const generators = new Set(
      elements.flatMap(({ parts }) => parts.flatMap(({ tower }) => tower.generators)),
    );
    const rootsLeft = new Map<Family, number>();
    let degree = 1;
    for (const generator of generators) {
      if ("radicand" in generator) degree *= 2;
      else {
        const { family } = generator;
        const left = rootsLeft.get(family) ?? family.polynomial.length - 1;
        rootsLeft.set(family, left - (family.isEven ? 2 : 1));
        degree *= left;
      }
    }
    return degree;
  }

  /** Monic and irreducible over Q. */
  minimalPolynomial(a: Algebraic): Polynomial<Rational> {
    const { tower, value } = this.collapse(a);
    const p = integers.squareFreePart(tower.field.characteristicPolynomial(value));
    return integers.toRationals(p, integers.leading(p));
  }

  /** The polynomial of least degree whose value at x is a, which lies in Q(x). */
  inPowersOf(a: Algebraic, x: Algebraic): Polynomial<Rational> {
    const { tower } = this.collapse(x);
    const powers = this.minimalPolynomial(x)
      .slice(1)
      .map((_, i) => power(this, x, i));
    const columns = [...powers, this.neg(a)].map((element) => tower.embed(this.collapse(element)));
    const rows = tower.monomials.map((_, i) =>
      columns.map((c) => rational(c.numerators[i] ?? 0n, c.denominator)),
    );
    return trim(Q, nullSpace(Q, rows)[0].slice(0, -1));
  }

  /** A ball around a whose radius is at most 2^-bits of it; exactly 0 if a is. */
  enclose(a: Algebraic, bits: number): Ball {
    for (let working = START_BITS; ; working *= 2) {
      if (working < bits) continue;
      const ball = encloseParts(a, working);
      if (isAccurate(ball, bits)) return ball;
      if (working >= TIE_BITS && !isAccurate(ball, 1)) this.collapse(a);
    }
  }

  private collapse(a: Algebraic): TowerElement {
    if (a.parts.length > 1) {
      const tower = a.parts.reduce((joint, part) => joint.join(part.tower), this.ground);
      const values = a.parts.map((part) => tower.embed(part));
      a.parts = single(tower.element(sum(tower.field, values))).parts;
    }
    return a.parts[0] ?? { tower: this.ground, value: this.ground.field.zero };
  }

  /** Times its denominators a is an algebraic integer, which is rational only if it is an integer. */
  private mayBeRational(a: Algebraic): boolean {
    const multiple = a.parts.reduce((product, { value }) => product * value.denominator, 1n);
    const bits = START_BITS * Math.ceil(2 + bitLength(multiple) / START_BITS);
    const [lower, upper] = bounds(ballField(bits).mul(encloseParts(a, bits), integerBall(multiple)));
    return lower.ceil().compare(upper.floor()) <= 0;
  }

  private integralSquareRoot(radicand: TowerElement): Algebraic {
    const square = single(radicand);
    if (this.isZero(this.sub(square, this.one))) return this.one;
    const known = this.squareRoots.find((entry) => this.isZero(this.sub(entry.radicand, square)));
    if (known) return known.root;
    const root = adjoin(radicand.tower, { id: this.generatorCount++, radicand });
    this.squareRoots.push({ radicand: square, root });
    return root;
  }

  private rootsOfIrreducible(p: integers.IntegerPolynomial): Algebraic[] {
    if (p.length === 2) return [this.fromRational(rational(-p[0], p[1]))];
    const key = p.join();
    const roots = this.rootsByPolynomial.get(key) ?? this.adjoinRoots(p);
    this.rootsByPolynomial.set(key, roots);
    return roots;
  }

  private adjoinRoots(p: integers.IntegerPolynomial): Algebraic[] {
    const symmetry = symmetricForm(p);
    if (!symmetry) return this.adjoinFamily(p, false);
    const { centre, inSquare } = symmetry;
    const offsets = isSolvedBySquareRoots(inSquare)
      ? this.rootsOfIrreducible(inSquare).flatMap((square) =>
          this.sign(square) > 0 ? [this.sqrt(square)] : [],
        )
      : this.adjoinFamily(inSquare.flatMap((c) => [0n, c]).slice(1), true);
    const middle = this.fromRational(centre);
    return offsets.flatMap((offset) => [this.sub(middle, offset), this.add(middle, offset)]);
  }

  private adjoinFamily(p: integers.IntegerPolynomial, isEven: boolean): Algebraic[] {
    const { polynomial, scale } = integers.monicByScaling(p);
    const family = { polynomial, isEven };
    return (isEven ? isolatePositiveRoots(polynomial) : isolateRealRoots(polynomial)).map((root) =>
      scaled(adjoin(this.ground, { id: this.generatorCount++, family, root }), rational(1n, scale)),
    );
  }

  /** The shortest of the element's own form and the one that its minimal polynomial gives. */
  closedForm(a: Algebraic): string | undefined {
    const element = this.collapse(a);
    const own = formatRadicals(element);
    if (element.tower.field.degree % 2 === 1 || (own && !/sqrt\([^)]*sqrt/.test(own))) return own;
    const p = integers.fromRationals(this.minimalPolynomial(a));
    if (!isSolvedBySquareRoots(p)) return own;
    let candidates = this.rootsOfIrreducible(p);
    for (let bits = START_BITS; candidates.length > 1; bits *= 2) {
      candidates = candidates.filter((root) => ballField(bits).isZero(encloseParts(this.sub(root, a), bits)));
    }
    const solved = formatRadicals(this.collapse(candidates[0]));
    return own && solved && own.length <= solved.length ? own : solved;
  }

  private decimal(a: Algebraic): string {
    for (let bits = 4 * DECIMAL_DIGITS; ; bits *= 2) {
      const [lower, upper] = bounds(this.enclose(a, bits)).map((end) => toDecimal(end, DECIMAL_DIGITS));
      if (lower === upper) return lower;
    }
  }
}

function single(element: TowerElement): Algebraic {
  return { parts: element.value.numerators.length === 0 ? [] : [element] };
}

function adjoin(base: Tower, generator: Generator): Algebraic {
  const tower = base.extend(generator);
  return single(tower.element(tower.imageOf(generator)));
}

function withinLimit(tower: Tower): Tower {
  if (tower.field.degree > MAX_FIELD_DEGREE) throw degreeLimitError();
  return tower;
}

function plainRational({ parts }: Algebraic): Rational | undefined {
  if (parts.length !== 1) return parts.length === 0 ? Q.zero : undefined;
  return parts[0].tower.field.toRational(parts[0].value);
}

function scaled(a: Algebraic, factor: Rational): Algebraic {
  if (Q.isZero(factor)) return { parts: [] };
  return { parts: a.parts.map(({ tower, value }) => ({ tower, value: scaleCoordinates(value, factor) })) };
}

function withPart(parts: readonly TowerElement[], part: TowerElement): readonly TowerElement[] {
  const related = parts.find(({ tower }) => tower.contains(part.tower) || part.tower.contains(tower));
  if (!related) return [...parts, part];
  const tower = related.tower.join(part.tower);
  const total = single(tower.element(tower.field.add(tower.embed(related), tower.embed(part))));
  return total.parts.reduce(
    withPart,
    parts.filter((other) => other !== related),
  );
}

function encloseParts({ parts }: Algebraic, bits: number): Ball {
  return sumOver(ballField(bits), parts, ({ tower, value }) => tower.enclose(value, bits));
}
