// AssemblyScript. What the module exports; `Kernels` in ../heap.ts is its type.
import * as columns from "./columns";
import * as dense from "./dense";
import * as frontal from "./frontal";

export { addVector, combineDifferences, subtractDifference, sumOfSquares } from "./vectors";

export function factorDense(complex: bool, size: i32, stride: usize): bool {
  return complex ? dense.factorDense<v128>(size, stride) : dense.factorDense<f64>(size, stride);
}

export function solveDense(complex: bool, size: i32, stride: usize): void {
  if (complex) dense.solveDense<v128>(size, stride);
  else dense.solveDense<f64>(size, stride);
}

export function factorFronts(complex: bool, size: i32, count: i32, growth: f64): bool {
  return complex
    ? frontal.factorFronts<v128>(size, count, growth)
    : frontal.factorFronts<f64>(size, count, growth);
}

export function solveFronts(complex: bool, size: i32, count: i32): void {
  if (complex) frontal.solveFronts<v128>(size, count);
  else frontal.solveFronts<f64>(size, count);
}

export function factorColumns(complex: bool, size: i32, growth: f64): bool {
  return complex ? columns.factorColumns<v128>(size, growth) : columns.factorColumns<f64>(size, growth);
}

export function solveColumns(complex: bool, size: i32): void {
  if (complex) columns.solveColumns<v128>(size);
  else columns.solveColumns<f64>(size);
}
