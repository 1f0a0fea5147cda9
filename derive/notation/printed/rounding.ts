export { isDecimal, lastPlace, noiseAssumed, roundingOf } from "../rounding.ts";
