import type { Ring } from "./field.ts";

export interface Complex<T = number> {
  readonly re: T;
  readonly im: T;
}

/** The ring with i adjoined. */
export function complexOver<T>(ring: Ring<T>): Ring<Complex<T>> {
  const { zero } = ring;
  return {
    zero: { re: zero, im: zero },
    one: { re: ring.one, im: zero },
    add: (a, b) => ({ re: ring.add(a.re, b.re), im: ring.add(a.im, b.im) }),
    sub: (a, b) => ({ re: ring.sub(a.re, b.re), im: ring.sub(a.im, b.im) }),
    mul: (a, b) => ({
      re: ring.sub(ring.mul(a.re, b.re), ring.mul(a.im, b.im)),
      im: ring.add(ring.mul(a.re, b.im), ring.mul(a.im, b.re)),
    }),
    neg: (a) => ({ re: ring.neg(a.re), im: ring.neg(a.im) }),
    isZero: (a) => ring.isZero(a.re) && ring.isZero(a.im),
    fromInteger: (value) => ({ re: ring.fromInteger(value), im: zero }),
  };
}
