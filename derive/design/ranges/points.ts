// The real roots of many polynomials, in one ascending list.
import { AlgebraicField } from "../../algebra/algebraic.ts";
import { DECIMAL_DIGITS } from "../../algebra/approximate/ball.ts";
import { factorise } from "../../algebra/factor.ts";
import {
  gcd,
  type IntegerPolynomial,
  signAt,
  squareFreeFactors,
  toRationals,
} from "../../algebra/integer-polynomial.ts";
import { compare, isPoint, simplestBetween } from "../../algebra/interval.ts";
import { Q, type Rational, rational, toDecimal } from "../../algebra/rational.ts";
import {
  approximateRoot,
  compareRoot,
  exactRoot,
  isolateRealRoots,
  type RealRoot,
  refineRoot,
} from "../../algebra/real-roots.ts";

/** Factoring is cubic in the degree, and only serves to name a point. */
const MAX_FACTORED_DEGREE = 100;
const RATIONAL_BITS = 64;
/** Its denominator is a prime above any count of known values. */
const NUDGE = rational(1, 1009);

/** What may happen at a point. At one that is only `axis`, the block and its roots vary continuously. */
export type Cause = "singular" | "collision" | "zero" | "pole" | "axis";

export interface CriticalPoint {
  /** Narrowed in place as points are compared. */
  root: RealRoot;
  /** The point is the real root of this index of this irreducible polynomial. */
  readonly minimal?: { readonly polynomial: IntegerPolynomial; readonly index: number };
  readonly causes: readonly Cause[];
}

export function pointsOf(polynomials: readonly IntegerPolynomial[], cause: Cause): CriticalPoint[] {
  const causes = [cause];
  const named = (polynomial: IntegerPolynomial): CriticalPoint[] =>
    isolateRealRoots(polynomial).map((root, index) => ({
      root: withShortRational(root),
      minimal: { polynomial, index },
      causes,
    }));
  return polynomials
    .flatMap(squareFreeFactors)
    .flatMap(({ factor }) =>
      factor.length - 1 <= MAX_FACTORED_DEGREE
        ? factorise(factor).flatMap((entry) => named(entry.factor))
        : isolateRealRoots(factor).map((root) => ({ root: withShortRational(root), causes })),
    );
}

function withShortRational(start: RealRoot): RealRoot {
  const root = refineRoot(start, RATIONAL_BITS);
  if (isPoint(root)) return root;
  const candidate = simplestBetween(root.lower, root.upper);
  return signAt(root.polynomial, candidate) === 0 ? exactRoot(candidate) : root;
}

/** Whether the roots are equal: the gcd has at most one root in a's interval, and b must lie there too. */
function coincide(a: RealRoot, b: RealRoot): boolean {
  if (compareRoot(b, a.lower) < 0 || compareRoot(b, a.upper) > 0) return false;
  const common = gcd(a.polynomial, b.polynomial);
  return [a, b].every(({ lower, upper }) => signAt(common, lower) * signAt(common, upper) <= 0);
}

/** Unless the points are equal, their intervals no longer touch afterwards. */
export function comparePoints(a: CriticalPoint, b: CriticalPoint): number {
  for (let bits = 2 * RATIONAL_BITS; ; bits *= 2) {
    if (compare(a.root.upper, b.root.lower) < 0) return -1;
    if (compare(b.root.upper, a.root.lower) < 0) return 1;
    if (coincide(a.root, b.root)) return 0;
    [a.root, b.root] = [refineRoot(a.root, bits), refineRoot(b.root, bits)];
  }
}

/** Ascending, each once, with all its causes. */
export function mergePoints(points: readonly CriticalPoint[]): CriticalPoint[] {
  const merged: CriticalPoint[] = [];
  for (const point of points.toSorted(comparePoints)) {
    const last = merged.at(-1);
    if (!last || comparePoints(last, point) !== 0) merged.push(point);
    else
      merged[merged.length - 1] = {
        ...(last.minimal ? last : point),
        causes: [...last.causes, ...point.causes],
      };
  }
  // A merged point may have taken the wider of two intervals.
  for (let i = 1; i < merged.length; i++) comparePoints(merged[i - 1], merged[i]);
  return merged;
}

/**
 * A short rational between two points, of which null is infinite. It is off the simple fractions, at which a formula
 * may lose a term or two points may line up by chance.
 */
export function genericBetween(from: CriticalPoint | null, to: CriticalPoint | null): Rational {
  const [lower, upper] = [from?.root.upper ?? null, to?.root.lower ?? null];
  const simple = simplestBetween(lower, upper);
  for (let nudge = NUDGE; ; nudge = Q.mul(nudge, NUDGE)) {
    const value = Q.add(simple, nudge);
    if (!upper || compare(value, upper) < 0) return value;
  }
}

export function formatPoint({ root, minimal }: CriticalPoint): string {
  if (isPoint(root)) return Q.format(root.lower);
  if (!minimal) return toDecimal(approximateRoot(root, 5 * DECIMAL_DIGITS), DECIMAL_DIGITS);
  const field = new AlgebraicField();
  return field.format(field.realRoots(toRationals(minimal.polynomial))[minimal.index]);
}
