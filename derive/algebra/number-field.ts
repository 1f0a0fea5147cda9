import type { Field } from "./field.ts";
import { lcm } from "./integer.ts";
import * as integers from "./integer-polynomial.ts";
import { divide, type Polynomial } from "./polynomial.ts";
import { numerator, Q, type Rational, rational } from "./rational.ts";

/** Rational coordinates over one positive denominator, in lowest terms, with no zero at the end. */
export interface Coordinates {
  readonly numerators: readonly bigint[];
  readonly denominator: bigint;
}

/** Basis elements i and j multiply to products[slots[i] + slots[j]], which is rows[…] over the denominator. */
interface ProductTable {
  readonly slots: readonly number[];
  readonly products: readonly Coordinates[];
  readonly rows: readonly (readonly { index: number; weight: bigint }[])[];
  readonly denominator: bigint;
}

export function coordinates(numerators: bigint[], denominator: bigint): Coordinates {
  const common = integers.content([denominator, ...numerators]) * (denominator < 0n ? -1n : 1n);
  return {
    numerators: integers.trim(common === 1n ? numerators : numerators.map((c) => c / common)),
    denominator: denominator / common,
  };
}

export function scaleCoordinates(a: Coordinates, factor: Rational): Coordinates {
  return coordinates(integers.multiply(a.numerators, [numerator(factor)]).slice(), a.denominator * factor.d);
}

function productTable(slots: readonly number[], products: readonly Coordinates[]): ProductTable {
  const denominator = products.reduce((multiple, product) => lcm(multiple, product.denominator), 1n);
  const rows = products.map((product) =>
    product.numerators.flatMap((c, index) =>
      c === 0n ? [] : [{ index, weight: c * (denominator / product.denominator) }],
    ),
  );
  return { slots, products, rows, denominator };
}

/**
 * Q, or base[x]/(relation) for a monic relation, as a vector space over Q whose basis is that of the base
 * times 1, x, x^2, … So an element of the base keeps its coordinates. Division needs an irreducible relation.
 */
export class NumberField implements Field<Coordinates> {
  readonly zero: Coordinates = { numerators: [], denominator: 1n };
  readonly one: Coordinates = { numerators: [1n], denominator: 1n };
  readonly degree: number;
  /** Elimination divides many times by one pivot. */
  private readonly inverses = new WeakMap<Coordinates, Coordinates>();
  private cachedTable?: ProductTable;
  private cachedTraces?: readonly bigint[];

  constructor(private readonly over?: { base: NumberField; relation: Polynomial<Coordinates> }) {
    this.degree = over ? over.base.degree * (over.relation.length - 1) : 1;
  }

  /** The element that a polynomial over the base takes at x. */
  fromPolynomial(p: Polynomial<Coordinates>): Coordinates {
    if (!this.over) return p[0];
    const { base, relation } = this.over;
    const reduced = p.length < relation.length ? p : divide(base, p, relation).remainder;
    const denominator = reduced.reduce((multiple, c) => lcm(multiple, c.denominator), 1n);
    const numerators = reduced.flatMap((c) =>
      Array.from({ length: base.degree }, (_, i) => (c.numerators[i] ?? 0n) * (denominator / c.denominator)),
    );
    return coordinates(numerators, denominator);
  }

  toPolynomial({ numerators, denominator }: Coordinates): Polynomial<Coordinates> {
    const width = this.over?.base.degree ?? 1;
    return Array.from({ length: Math.ceil(numerators.length / width) }, (_, i) =>
      coordinates(numerators.slice(i * width, (i + 1) * width), denominator),
    );
  }

  add(a: Coordinates, b: Coordinates): Coordinates {
    if (this.isZero(a) || this.isZero(b)) return this.isZero(a) ? b : a;
    const denominator = lcm(a.denominator, b.denominator);
    const [left, right] = [denominator / a.denominator, denominator / b.denominator];
    const total = a.numerators.map((c) => c * left);
    b.numerators.forEach((c, i) => {
      total[i] = (total[i] ?? 0n) + c * right;
    });
    return coordinates(total, denominator);
  }

  sub(a: Coordinates, b: Coordinates): Coordinates {
    return this.add(a, this.neg(b));
  }

  neg(a: Coordinates): Coordinates {
    return { numerators: a.numerators.map((c) => -c), denominator: a.denominator };
  }

  mul(a: Coordinates, b: Coordinates): Coordinates {
    const denominator = a.denominator * b.denominator;
    if (a.numerators.length <= 1 || b.numerators.length <= 1) {
      return coordinates(integers.multiply(a.numerators, b.numerators).slice(), denominator);
    }
    return coordinates(this.scaledProduct(a.numerators, b.numerators), denominator * this.table.denominator);
  }

  div(a: Coordinates, b: Coordinates): Coordinates {
    const inverse = this.inverses.get(b) ?? this.invert(b);
    this.inverses.set(b, inverse);
    return this.mul(a, inverse);
  }

  isZero(a: Coordinates): boolean {
    return a.numerators.length === 0;
  }

  fromInteger(value: number | bigint): Coordinates {
    return this.fromRational(rational(value));
  }

  fromRational(value: Rational): Coordinates {
    return value.n === 0n ? this.zero : { numerators: [numerator(value)], denominator: value.d };
  }

  toRational(a: Coordinates): Rational | undefined {
    return a.numerators.length <= 1 ? rational(a.numerators[0] ?? 0n, a.denominator) : undefined;
  }

  format(a: Coordinates): string {
    return `[${a.numerators.join(", ")}]/${a.denominator}`;
  }

  /** A primitive multiple of the characteristic polynomial over Q of multiplication by a. */
  characteristicPolynomial(a: Coordinates): integers.IntegerPolynomial {
    const { polynomial } = this.powersAndPolynomial(a.numerators);
    return integers.primitive(polynomial.map((c, i) => c * a.denominator ** BigInt(i)));
  }

  /** By Cayley-Hamilton, 1/a is a polynomial in a. */
  private invert(a: Coordinates): Coordinates {
    const value = this.toRational(a);
    if (value) return this.fromRational(Q.div(Q.one, value));
    const base = this.over?.base;
    if (base && a.numerators.length <= base.degree) return base.invert(a);
    const { powers, polynomial } = this.powersAndPolynomial(a.numerators);
    const total = polynomial
      .slice(1)
      .reduce((sum, c, i) => this.add(sum, scaleCoordinates(powers[i], rational(c))), this.zero);
    return scaleCoordinates(total, rational(-a.denominator, polynomial[0]));
  }

  /** Newton's identities on the traces of the powers. They stay in Z, as the basis is of algebraic integers. */
  private powersAndPolynomial(numerators: readonly bigint[]): {
    powers: Coordinates[];
    polynomial: bigint[];
  } {
    const powers = [this.one];
    const sums: bigint[] = [];
    const polynomial = [1n];
    for (let k = 1; k <= this.degree; k++) {
      const power = this.mul(powers[k - 1], { numerators, denominator: 1n });
      powers.push(power);
      sums.push(power.numerators.reduce((total, c, i) => total + c * this.traces[i], 0n) / power.denominator);
      polynomial.unshift(-polynomial.reduce((total, c, i) => total + c * sums[i], 0n) / BigInt(k));
    }
    return { powers, polynomial };
  }

  private scaledProduct(a: readonly bigint[], b: readonly bigint[]): bigint[] {
    const { slots, rows } = this.table;
    const unreduced = new Array<bigint>(rows.length).fill(0n);
    for (let i = 0; i < a.length; i++) {
      if (a[i] !== 0n) for (let j = 0; j < b.length; j++) unreduced[slots[i] + slots[j]] += a[i] * b[j];
    }
    const product = new Array<bigint>(this.degree).fill(0n);
    unreduced.forEach((c, slot) => {
      if (c !== 0n) for (const { index, weight } of rows[slot]) product[index] += c * weight;
    });
    return product;
  }

  private get traces(): readonly bigint[] {
    const { slots, rows, denominator } = this.table;
    const diagonal = (slot: number): bigint[] =>
      slots.map((other, j) => rows[slot + other].find(({ index }) => index === j)?.weight ?? 0n);
    this.cachedTraces ??= slots.map((slot) => diagonal(slot).reduce((a, b) => a + b) / denominator);
    return this.cachedTraces;
  }

  private get table(): ProductTable {
    this.cachedTable ??= this.buildTable();
    return this.cachedTable;
  }

  private buildTable(): ProductTable {
    if (!this.over) return productTable([0], [this.one]);
    const { base, relation } = this.over;
    const { slots, products } = base.table;
    const powers: Polynomial<Coordinates>[] = [[base.one]];
    while (powers.length < 2 * relation.length - 3) {
      powers.push(divide(base, [base.zero, ...powers[powers.length - 1]], relation).remainder);
    }
    return productTable(
      relation.slice(1).flatMap((_, exponent) => slots.map((slot) => slot + exponent * products.length)),
      powers.flatMap((power) => products.map((p) => this.fromPolynomial(power.map((c) => base.mul(c, p))))),
    );
  }
}
