import type { Kernels, Vector } from "../../precision/kernels.ts";
import { type LinearMap, linearMap } from "./linear-map.ts";

/** Several sums of weight h^power times vector, computed in one pass. None may read the result of another. */
export class Sums<S> {
  private readonly results: Vector<S>[] = [];
  private readonly vectors: Vector<S>[] = [];
  private readonly columns: number[][] = [];
  private readonly parts: { readonly weight: S; readonly power: number }[] = [];
  /** Made when they are first needed, after the last term has been added. */
  private scaled: Vector<S> | undefined;
  private map: LinearMap<S> | undefined;
  /** The step that `scaled` is for. */
  private h: S | undefined;

  constructor(private readonly kernels: Kernels<S>) {}

  /** Begins the next sum. */
  into(result: Vector<S>): this {
    this.results.push(result);
    this.columns.push([]);
    return this;
  }

  add(weight: S, power: number, vector: Vector<S>): this {
    if (!this.vectors.includes(vector)) this.vectors.push(vector);
    this.columns[this.columns.length - 1].push(this.vectors.indexOf(vector));
    this.parts.push({ weight, power });
    return this;
  }

  compute(h: S): void {
    if (this.results.length === 0) return;
    if (h !== this.h) this.scale(h);
    this.map ??= linearMap(this.kernels, this.columns);
    this.map(this.results, this.scaled as Vector<S>, this.vectors);
  }

  private scale(h: S): void {
    const { parts, kernels } = this;
    const { mul, div } = kernels.scalars;
    this.h = h;
    this.scaled ??= kernels.zeros(parts.length);
    for (let j = 0; j < parts.length; j++) {
      let { weight, power } = parts[j];
      for (; power > 0; power--) weight = mul(weight, h);
      for (; power < 0; power++) weight = div(weight, h);
      this.scaled[j] = weight;
    }
  }
}
