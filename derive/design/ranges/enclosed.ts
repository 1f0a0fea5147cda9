// Proofs that hold for every parameter value in a narrow interval, and so at an irrational one.
import { type Ball, ballAround, ballField } from "../../algebra/approximate/ball.ts";
import { ballsAreCoprime } from "../../algebra/field-roots.ts";
import type { Multivariate } from "../../algebra/multivariate.ts";
import { multiply, type Polynomial } from "../../algebra/polynomial.ts";
import { Q, type Rational } from "../../algebra/rational.ts";
import { evaluateMultivariate } from "../../algebra/rational-function.ts";
import { type RealRoot, refineRoot } from "../../algebra/real-roots.ts";
import type { Bivariate } from "../../algebra/resultant.ts";

const BITS = 192;
const balls = ballField(2 * BITS);

export function encloseRoot(root: RealRoot): Ball {
  const { lower, upper } = refineRoot(root, BITS);
  return ballAround(lower, Q.sub(upper, lower));
}

/** True proves that P(w, re + i im) has a root outside the circle: Schur-Cohn on P times its conjugate. */
export function hasRootOutside(
  polynomial: Bivariate<Multivariate>,
  parameter: Ball,
  re: Rational,
  im: Rational,
): boolean {
  const [x, y] = [balls.fromRational(re), balls.fromRational(im)];
  const values = polynomial.map((row) =>
    row.reduceRight(
      ([a, b], c) => [
        balls.add(balls.sub(balls.mul(a, x), balls.mul(b, y)), evaluateMultivariate(balls, c, [parameter])),
        balls.add(balls.mul(a, y), balls.mul(b, x)),
      ],
      [balls.zero, balls.zero],
    ),
  );
  const [real, imaginary] = [0, 1].map((part) => values.map((value) => value[part]));
  const [realSquare, imaginarySquare] = [real, imaginary].map((part) => multiply(balls, part, part));
  let p = Q.isZero(im) ? real : realSquare.map((c, i) => balls.add(c, imaginarySquare[i]));
  while (p.length > 1 && !balls.isZero(p[p.length - 1])) {
    const previous = p;
    const ratio = balls.div(p[0], p[p.length - 1]);
    const margin = balls.sign(balls.sub(balls.one, balls.mul(ratio, ratio)));
    if (margin <= 0) return margin < 0;
    p = previous.slice(1).map((c, i) => balls.sub(c, balls.mul(ratio, previous[previous.length - 2 - i])));
  }
  return false;
}

/** True proves that p(iy) is not zero for any real y but 0: its even and odd parts share no root. */
export function avoidsAxis(p: Polynomial<Multivariate>, parameter: Ball): boolean {
  const reduced = p.slice(p.findIndex((c) => c !== 0n));
  const [even, odd] = [0, 1].map((parity) => {
    const part = reduced.filter((_, i) => i % 2 === parity);
    return part
      .slice(0, part.findLastIndex((c) => c !== 0n) + 1)
      .map((c) => evaluateMultivariate(balls, c, [parameter]));
  });
  return ballsAreCoprime(odd, even, 2 * BITS);
}
