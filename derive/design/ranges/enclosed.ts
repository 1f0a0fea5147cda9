// Proofs that hold for every parameter value in a narrow interval, and so at an irrational one.

import { type Ball, ballAround, ballField } from "../../algebra/approximate/ball.ts";
import { type Complex, complexOver } from "../../algebra/complex.ts";
import { ballsAreCoprime } from "../../algebra/field-roots.ts";
import type { Multivariate } from "../../algebra/multivariate.ts";
import { evaluate, type Polynomial } from "../../algebra/polynomial.ts";
import { Q, type Rational } from "../../algebra/rational.ts";
import { evaluateMultivariate } from "../../algebra/rational-function.ts";
import { type RealRoot, refineRoot } from "../../algebra/real-roots.ts";
import type { Bivariate } from "../../algebra/resultant.ts";
import { schurCohn } from "../../algebra/root-location.ts";

const BITS = 192;
const balls = ballField(2 * BITS);

export function encloseRoot(root: RealRoot): Ball {
  const { lower, upper } = refineRoot(root, BITS);
  return ballAround(lower, Q.sub(upper, lower));
}

/** True proves that P(w, re + i im) has a root outside the circle, or at infinity. */
export function hasRootOutside(
  polynomial: Bivariate<Multivariate>,
  parameter: Ball,
  re: Rational,
  im: Rational,
): boolean {
  const z = { re: balls.fromRational(re), im: balls.fromRational(im) };
  const enclose = (c: Multivariate): Complex<Ball> => ({
    re: evaluateMultivariate(balls, c, [parameter]),
    im: balls.zero,
  });
  const values = polynomial.map((row) => evaluate(complexOver(balls), row.map(enclose), z));
  return schurCohn(balls, values).sign < 0;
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
