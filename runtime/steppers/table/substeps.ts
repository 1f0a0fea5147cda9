import type { CoefficientTable } from "../../table.ts";
import { Block } from "./block.ts";
import type { Point } from "./equation.ts";
import type { Sample } from "./hermite.ts";
import type { Linearisation } from "./matrix/linearisation.ts";

/**
 * Points for the polynomial of an explicit Runge-Kutta step, whose stages are too rough to pass one through. They are
 * its ends and, as the order needs them, points between that shorter steps of the same scheme find; each with f.
 * This is the extra half step of Gladwell, Shampine, Baca and Brankin (1987), for any order.
 */
export class Substeps<S> {
  private readonly interior: Point<S>[];
  private short: Block<S> | undefined;

  /** Undefined unless the block is explicit, and goes from one point to one other. */
  static for<S>(
    linearisation: Linearisation<S>,
    block: Block<S>,
    table: CoefficientTable,
  ): Substeps<S> | undefined {
    const { isExplicit, known, outputs, given } = block;
    const isWhole = [...known, ...outputs].every((node) => given[node] >= table.equationOrder);
    const suits = isExplicit && known.length === 1 && outputs.length === 1 && isWhole;
    return suits ? new Substeps(linearisation, table) : undefined;
  }

  private constructor(
    private readonly linearisation: Linearisation<S>,
    private readonly table: CoefficientTable,
  ) {
    const { equation } = linearisation;
    // To meet a tolerance, the polynomial must err at a higher order than the estimate.
    const degree = Math.max(table.continuous.degree, (equation.isAdaptive && table.estimator?.degree) || 0);
    const points = Math.ceil((degree + 1) / (equation.order + 1));
    this.interior = Array.from({ length: Math.max(0, points - 2) }, () => equation.point());
  }

  /** Of a solved block, from its origin on. */
  samples(block: Block<S>): Sample<S>[] {
    const { equation } = this.linearisation;
    const { mul, div, fromNumber } = equation.kernels.scalars;
    const points = [block.origin, ...this.interior, block.end];
    const h = div(block.h, fromNumber(points.length - 1));
    return points.map((point, i) => {
      if (i > 0 && point !== block.end) this.step(points[i - 1], h, point);
      equation.evaluate(point, 1);
      return {
        offset: mul(mul(fromNumber(i), h), block.advance),
        data: point.data,
        count: equation.order + 1,
      };
    });
  }

  private step(from: Point<S>, h: S, to: Point<S>): void {
    this.short ??= new Block(this.linearisation, this.table);
    this.copy(this.short.origin, from);
    this.short.setStep(h);
    this.short.place(from.t);
    this.short.solve({ renewals: 0 });
    this.copy(to, this.short.end);
  }

  private copy(to: Point<S>, from: Point<S>): void {
    const { kernels } = this.linearisation.equation;
    for (const [d, vector] of from.data.entries()) kernels.copy(to.data[d], vector);
    to.t = from.t;
    to.evaluated = from.evaluated;
  }
}
