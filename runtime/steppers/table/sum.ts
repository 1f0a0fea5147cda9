import type { Kernels, Vector } from "../../precision/kernels.ts";

/** A sum of weight h^power times vector. */
export class Sum<S> {
  private readonly vectors: Vector<S>[] = [];
  private readonly parts: { weight: S; power: number }[] = [];
  private scaled: Vector<S>;

  constructor(private readonly kernels: Kernels<S>) {
    this.scaled = kernels.zeros(0);
  }

  add(weight: S, power: number, vector: Vector<S>): this {
    this.parts.push({ weight, power });
    this.vectors.push(vector);
    this.scaled = this.kernels.zeros(this.parts.length);
    return this;
  }

  setStep(h: S): void {
    const { mul, div } = this.kernels.scalars;
    for (let j = 0; j < this.parts.length; j++) {
      let { weight, power } = this.parts[j];
      for (; power > 0; power--) weight = mul(weight, h);
      for (; power < 0; power++) weight = div(weight, h);
      this.scaled[j] = weight;
    }
  }

  into(out: Vector<S>): void {
    this.kernels.combine(out, this.scaled, this.vectors);
  }
}
