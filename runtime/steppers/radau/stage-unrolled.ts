// The kernels of stage-loops.ts with the loops over stages written out and the coefficients as literals.
import { specialise } from "../../linear/specialise.ts";
import type { Coefficients, StageKernels } from "./stages.ts";

function each(count: number, line: (k: number) => string): string {
  return Array.from({ length: count }, (_, k) => line(k)).join("\n");
}

/** The sum of row[j] times the local variable xj. */
function dot(row: readonly number[]): string {
  return row.map((weight, j) => `${weight} * x${j}`).join(" + ");
}

function begin({ stages: s, forward }: Coefficients): string {
  return `begin({ y, z, w, states }) {
    ${each(s, (k) => `const state${k} = states[${k}];`)}
    for (let i = 0, p = 0; i < y.length; i++, p += ${s}) {
      const start = y[i];
      ${each(s, (k) => `const x${k} = z[p + ${k}];`)}
      ${each(s, (k) => `w[p + ${k}] = ${dot(forward[k])}; state${k}[i] = start + x${k};`)}
    }
  }`;
}

function residual({ stages: s, forward, shifts }: Coefficients): string {
  const shifted = (k: number): string => {
    if (k === 0) return `${shifts[0]} * w0`;
    if (k % 2 === 1) return `${shifts[k]} * w${k} - ${shifts[k + 1]} * w${k + 1}`;
    return `${shifts[k - 1]} * w${k} + ${shifts[k]} * w${k - 1}`;
  };
  return `residual({ y, massW, rates }, h) {
    const scale = 1 / h;
    ${each(s, (k) => `const rate${k} = rates[${k}];`)}
    for (let i = 0, p = 0; i < y.length; i++, p += ${s}) {
      ${each(s, (k) => `const x${k} = rate${k}[i], w${k} = massW[p + ${k}];`)}
      ${each(s, (k) => `rate${k}[i] = ${dot(forward[k])} - (${shifted(k)}) * scale;`)}
    }
  }`;
}

function correct({ stages: s, back }: Coefficients): string {
  const stage = (k: number): string => `
      const change${k} = ${dot(back[k])}, z${k} = z[p + ${k}] + change${k}, weighted${k} = change${k} * weight;
      w[p + ${k}] += x${k}; z[p + ${k}] = z${k}; state${k}[i] = start + z${k};
      sum += weighted${k} * weighted${k};`;
  return `correct({ y, weights, z, w, states, rates }) {
    ${each(s, (k) => `const state${k} = states[${k}], rate${k} = rates[${k}];`)}
    let sum = 0;
    for (let i = 0, p = 0; i < y.length; i++, p += ${s}) {
      const start = y[i], weight = weights[i];
      ${each(s, (k) => `const x${k} = rate${k}[i];`)}
      ${each(s, stage)}
    }
    return sum;
  }`;
}

function combine({ stages: s }: Coefficients): string {
  return `combine(weights, z, out) {
    ${each(s, (k) => `const weight${k} = weights[${k}];`)}
    for (let i = 0, p = 0; i < out.length; i++, p += ${s}) {
      out[i] = 0 ${each(s, (k) => `+ weight${k} * z[p + ${k}]`)};
    }
  }`;
}

function differences({ stages: s, knots }: Coefficients): string {
  const divide = (level: number, m: number): string =>
    `x${m} = (x${m} - x${m - 1}) * ${1 / (knots[m] - knots[m - level])};`;
  return `differences(z, size, out) {
    for (let i = 0, p = 0; i < size; i++, p += ${s}) {
      ${each(s + 1, (m) => `let x${m} = ${m < s ? `z[p + ${s - 1 - m}]` : 0};`)}
      ${each(s, (k) => `${each(s - k, (j) => divide(k + 1, s - j))} out[p + ${k}] = x${k + 1};`)}
    }
  }`;
}

function extrapolate({ stages: s, nodes, knots }: Coefficients): string {
  const horner = (k: number, m: number): string =>
    `(x${m}${m < s - 1 ? ` + ${horner(k, m + 1)}` : ""}) * (t${k} - ${knots[m]})`;
  return `extrapolate(differences, size, ratio, z) {
    ${each(s, (k) => `const t${k} = ${nodes[k]} * ratio;`)}
    for (let i = 0, p = 0; i < size; i++, p += ${s}) {
      ${each(s, (m) => `const x${m} = differences[p + ${m}];`)}
      ${each(s, (k) => `z[p + ${k}] = ${horner(k, 0)};`)}
    }
  }`;
}

export function unrolledStages(coefficients: Coefficients): StageKernels | undefined {
  const kernels = [begin, residual, correct, combine, differences, extrapolate];
  return specialise<StageKernels>(`return { ${kernels.map((write) => write(coefficients)).join(",\n")} };`);
}
