// Doubles and powers as a reader sees them. `toDecimal` in rational.ts does the same for exact values.

/** A double holds an angle near 90 degrees to 14 places, and the last two are lost in computing it. */
const MAX_ANGLE_PLACES = 12;

/** Rounded to so many significant digits, without zeros at the end. */
export function formatNumber(value: number, digits: number): string {
  return String(Number(value.toPrecision(digits)));
}

/**
 * The angle of A(alpha)-stability in degrees, cut so that it is never wider than it is. Only an A-stable
 * scheme shows 90; a near miss gets the places that show two digits of its distance from 90.
 */
export function formatAngle(alpha: number, aStable: boolean | null, places: number): string {
  if (aStable) return "90";
  const distance = Math.min(alpha, 90 - alpha);
  const needed = distance < 10 ** -places ? 1 + Math.ceil(-Math.log10(distance)) : places;
  const shown = Math.min(needed, MAX_ANGLE_PLACES);
  const unit = 10 ** shown;
  return (Math.min(Math.floor(alpha * unit), 90 * unit - 1) / unit).toFixed(shown);
}

/** `x^2`, `x`, or nothing for the exponent 0. */
export function formatPower(base: string, exponent: number): string {
  return exponent === 0 ? "" : exponent === 1 ? base : `${base}^${exponent}`;
}
