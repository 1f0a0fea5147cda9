import type { Cost, Factors } from "./types.ts";

/** Multiplications in plain loops that take a few times as long as making a WebAssembly memory and freeing it. */
const WORTH_A_MEMORY = 100_000;
/** Hardly a run needs fewer solves. */
const LEAST_SOLVES = 100;

/** Both a `RealLU` and a `ComplexLU`, if the factors need no limit on growth. */
interface AnyFactors extends Factors {
  factor(re: Float64Array, im?: Float64Array, growth?: number): boolean;
  solve(re: Float64Array, im?: Float64Array): void;
}

/** Counts work and not time, so that a run always gives the same bits. */
class Promoting implements AnyFactors {
  private work = 0;

  constructor(
    private readonly cost: Cost,
    private factors: Factors,
    private makeFast: (() => Factors | undefined) | undefined,
  ) {}

  factor(re: Float64Array, im: Float64Array = re, growth: number = Infinity): boolean {
    this.work += this.cost.factor;
    if (this.makeFast && this.work > WORTH_A_MEMORY) {
      this.factors = this.makeFast() ?? this.factors;
      this.makeFast = undefined;
    }
    return this.factors.factor(re, im, growth);
  }

  solve(re: Float64Array, im: Float64Array = re): void {
    this.work += this.cost.solve;
    this.factors.solve(re, im);
  }
}

/** Large factors are in WebAssembly from the start. Small ones move there once they have worked enough to repay it. */
export function promoted(
  cost: Cost,
  makePlain: () => Factors,
  makeFast: () => Factors | undefined,
): AnyFactors {
  return LEAST_SOLVES * cost.solve < WORTH_A_MEMORY
    ? new Promoting(cost, makePlain(), makeFast)
    : new Promoting(cost, makeFast() ?? makePlain(), undefined);
}
