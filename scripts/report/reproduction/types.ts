import type { Agreement } from "./agreement.ts";

/** One printed figure beside the one that exact coefficients give. */
export interface CheckedFigure {
  readonly problem: string;
  readonly scheme: string;
  readonly step?: string;
  readonly tolerance?: string;
  readonly at?: string;
  /** Such as "error of y1", "max error" or "steps at equal error". */
  readonly quantity: string;
  readonly printed: string | null;
  readonly computed: number | null;
  readonly verdict: Agreement;
  readonly failure?: string;
}

export interface ReproducedTable {
  readonly cite: string;
  readonly note?: string;
  readonly figures: readonly CheckedFigure[];
}

export interface Reproduction {
  readonly name: string;
  readonly paper: string;
  readonly tables: readonly ReproducedTable[];
  readonly omitted?: string;
}

/** A figure that a row asks for. `compute` gives null where no run reaches the printed error. */
export interface Quantity {
  readonly quantity: string;
  readonly printed: string | undefined;
  readonly compute: () => number | null;
  readonly judge: (printed: string, computed: number) => Agreement;
}
