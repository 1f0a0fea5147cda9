// The kernels of sparse-loops.ts as straight-line code for one plan, with every entry in a local variable.
import type { Plan } from "./plan.ts";
import type { Kernel } from "./sparse-loops.ts";
import { specialise } from "./specialise.ts";
import type { Cost } from "./types.ts";

/** V8 does not optimise a function much longer than this many complex operations. */
const MAX_OPERATIONS = 650;

/** The source of a number: one expression if it is real, two if it is complex. */
type Parts = readonly string[];

function range(from: number, to: number): number[] {
  return Array.from({ length: to - from }, (_, i) => from + i);
}

function times([a, b]: Parts, [c, d]: Parts): Parts {
  return b ? [`${a} * ${c} - ${b} * ${d}`, `${a} * ${d} + ${b} * ${c}`] : [`${a} * ${c}`];
}

function magnitude(value: Parts): string {
  return `(${value.map((part) => `abs(${part})`).join(" + ")})`;
}

class Writer {
  readonly lines: string[] = [];
  private readonly parts: Parts;

  constructor(
    private readonly plan: Plan,
    complex: boolean,
  ) {
    this.parts = complex ? ["re", "im"] : ["re"];
  }

  factor(): void {
    this.lines.push("factor(lu, growth, re, im) {", "let given, grown, scale, norm;");
    for (let k = 0; k < this.plan.size; k++) this.column(k);
    this.lines.push("return true;", "},");
  }

  solve(): void {
    const { size, start, diagonal, rows, pivotRows, pivotColumns } = this.plan;
    const x = (k: number): Parts => this.local(`x${k}`);
    this.lines.push("solve(lu, re, im) {");
    for (const k of range(0, size)) this.write("let ", x(k), "=", this.given(pivotRows[k]));
    for (const k of range(0, size)) {
      for (const p of range(diagonal[k] + 1, start[k + 1])) {
        this.write("", x(rows[p]), "-=", times(this.stored(p), x(k)));
      }
    }
    for (const k of range(0, size).reverse()) {
      const value = this.local(`v${k}`);
      this.write("const ", value, "=", times(x(k), this.stored(diagonal[k])));
      this.write("", this.given(pivotColumns[k]), "=", value);
      for (const p of range(start[k], diagonal[k]))
        this.write("", x(rows[p]), "-=", times(this.stored(p), value));
    }
    this.lines.push("},");
  }

  private column(k: number): void {
    const { start, diagonal, rows, source } = this.plan;
    const x = (row: number): Parts => this.local(`x${row}`);
    const all = range(start[k], start[k + 1]);
    const upper = range(start[k], diagonal[k]);
    const lower = range(diagonal[k] + 1, start[k + 1]);
    const sum = (terms: string[]): string => terms.join(" + ") || "0";
    for (const p of all) {
      this.write("var ", x(rows[p]), "=", source[p] < 0 ? ["0", "0"] : this.given(source[p]));
    }
    this.lines.push(`given = ${sum(all.filter((p) => source[p] >= 0).map((p) => magnitude(x(rows[p]))))};`);
    for (const p of upper) {
      const j = rows[p];
      this.write("", this.stored(p), "=", x(j));
      for (const q of range(diagonal[j] + 1, start[j + 1])) {
        this.write("", x(rows[q]), "-=", times(this.local(`l${q}`), x(j)));
      }
    }
    this.lines.push(`grown = ${sum(upper.map((p) => `sum${rows[p]} * ${magnitude(x(rows[p]))}`))};`);
    const inverse = this.invert(x(k));
    this.write("", this.stored(diagonal[k]), "=", inverse);
    for (const p of lower) {
      this.write("const ", this.local(`l${p}`), "=", times(x(rows[p]), inverse));
      this.write("", this.stored(p), "=", this.local(`l${p}`));
    }
    this.lines.push(`const sum${k} = ${sum(["1", ...lower.map((p) => magnitude(this.local(`l${p}`)))])};`);
  }

  /** Replaces the pivot by its reciprocal, or returns false from the kernel. */
  private invert(pivot: Parts): Parts {
    const [a, b] = pivot;
    this.lines.push(
      `scale = 1 / ${b ? magnitude(pivot) : a};`,
      "if (!(abs(scale) + given < 1 / 0 && grown <= growth * given)) return false;",
    );
    if (!b) return ["scale"];
    this.lines.push(
      `${a} *= scale; ${b} *= scale;`,
      `norm = scale / (${a} * ${a} + ${b} * ${b});`,
      `${a} *= norm; ${b} *= -norm;`,
    );
    return pivot;
  }

  private local(name: string): Parts {
    return this.parts.map((part) => `${name}${part}`);
  }

  private given(position: number): Parts {
    return this.parts.map((part) => `${part}[${position}]`);
  }

  private stored(position: number): Parts {
    return this.parts.map((_, part) => `lu[${this.parts.length * position + part}]`);
  }

  private write(keyword: string, target: Parts, operator: string, value: Parts): void {
    this.lines.push(target.map((name, part) => `${keyword}${name} ${operator} ${value[part]};`).join(" "));
  }
}

export function canUnroll({ factor, solve }: Cost): boolean {
  return factor + solve <= MAX_OPERATIONS;
}

/** Undefined if code cannot be compiled here. */
export function unrolled(plan: Plan, complex: boolean): Kernel | undefined {
  const writer = new Writer(plan, complex);
  writer.factor();
  writer.solve();
  return specialise<Kernel>(`const abs = Math.abs;\nreturn {\n${writer.lines.join("\n")}\n};`);
}
