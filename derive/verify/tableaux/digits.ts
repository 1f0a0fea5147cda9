// The slips of the hand that turn one printed number into another.

export interface Respelling {
  readonly text: string;
  /** What is wrong in the printed one. */
  readonly slip: string;
}

const DIGITS = [..."0123456789"];
const MAX_LENGTH = 200;

/** Where a character stands: decimals count from the point, and the parts of a fraction from their first digit. */
function placeOf(text: string, at: number): string {
  const [point, line] = [text.indexOf("."), text.indexOf("/")];
  if (point >= 0 && at > point) return `decimal ${at - point}`;
  if (line >= 0 && at > line) return `digit ${at - line} of the denominator`;
  return `digit ${at + (text.startsWith("-") ? 0 : 1)}${line >= 0 ? " of the numerator" : ""}`;
}

/** Every number that differs from this one by a sign, one digit, or two digits that are exchanged. */
export function respellingsOf(text: string): Respelling[] {
  const found = [{ text: text.startsWith("-") ? text.slice(1) : `-${text}`, slip: "the sign" }];
  const end = text.length > MAX_LENGTH ? -1 : text.search(/e|$/i);
  for (let at = text.startsWith("-") ? 1 : 0; at <= end; at++) {
    const [head, digit, tail] = [text.slice(0, at), text.slice(at, at + 1), text.slice(at + 1)];
    const where = placeOf(text, at);
    if (/\d/.test(digit)) {
      found.push(
        ...DIGITS.map((other) => ({ text: head + other + tail, slip: `${where} is ${digit} for ${other}` })),
      );
      if (/^\d/.test(tail))
        found.push({
          text: head + tail[0] + digit + tail.slice(1),
          slip: `${where} and the next are exchanged`,
        });
      found.push({ text: head + tail, slip: `${where} is one too many` });
    }
    found.push(
      ...DIGITS.map((other) => ({
        text: head + other + digit + tail,
        slip: `a ${other} is missing at ${where}`,
      })),
    );
  }
  return found.filter(
    (one) =>
      one.text !== text && /^-?(?:0|[1-9]\d*|(?=\.))(?:\.\d+)?(?:e[-+]?\d+|\/[1-9]\d*)?$/i.test(one.text),
  );
}
