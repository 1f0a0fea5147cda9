import type { CoefficientTable, Splitting } from "../../runtime/table.ts";
import { parseRational, Q, type Rational, toDouble } from "../algebra/rational.ts";
import { rounded, spectrum } from "./splitting-spectrum.ts";

/** The decomposition costs size^4 long multiplications, and larger blocks are too ill-conditioned for it. */
const MAX_SIZE = 24;

type Block = Pick<CoefficientTable, "equationOrder" | "values" | "carry" | "terms" | "exact">;

/**
 * The matrix B for which the block's Newton matrix is I - z B, with z = h J. Where the block uses
 * derivative d of an unknown x, the values z x to z^(d-1) x join the unknowns, so that no power of z is left.
 */
function implicitMatrix({ values, carry, terms, exact }: Block): Rational[][] {
  const unknowns = values.slice(carry.length).map(({ node }) => ({ node, derivative: 1 }));
  const higher = unknowns.flatMap(({ node }) => {
    const highest = Math.max(1, ...terms.filter((term) => term.node === node).map((term) => term.derivative));
    return Array.from({ length: highest - 1 }, (_, k) => ({ node, derivative: k + 2 }));
  });
  const columns = [...unknowns, ...higher];
  const positions = columns.map(({ node, derivative }) =>
    terms.findIndex((term) => term.node === node && term.derivative === derivative),
  );
  return [
    ...exact.weights.map((row) => positions.map((j) => (j < 0 ? Q.zero : parseRational(row[j])))),
    ...higher.map(({ node, derivative }) =>
      columns.map((column) =>
        column.node === node && column.derivative === derivative - 1 ? Q.one : Q.zero,
      ),
    ),
  ];
}

/** Splits the Newton matrix into real and complex systems of the problem's own size; null if it cannot. */
export function splittingOf(block: Block): Splitting | null {
  if (block.equationOrder > 1) return null;
  const matrix = implicitMatrix(block);
  const modes = matrix.length <= MAX_SIZE ? spectrum(matrix) : undefined;
  if (!modes) return null;
  const count = block.exact.weights.length;
  const sorted = modes
    .map((mode) => ({ ...mode, re: rounded(mode.eigenvalue.re), im: rounded(mode.eigenvalue.im) }))
    .sort((a, b) => b.re - a.re);
  const real = sorted.filter(({ im }) => im === 0);
  const complex = sorted.filter(({ im }) => im > 0);
  // A mode and its conjugate together give twice the real part of either.
  const rows = [
    ...real.map(({ left }) => left.map((x) => x.re)),
    ...complex.flatMap(({ left }) => [left.map((x) => 2n * x.re), left.map((x) => 2n * x.im)]),
  ];
  const columns = [
    ...real.map(({ right }) => right.map((x) => x.re)),
    ...complex.flatMap(({ right }) => [right.map((x) => x.re), right.map((x) => -x.im)]),
  ];
  return {
    real: real.map(({ re }) => re),
    complex: complex.map(({ re, im }) => [re, im]),
    forward: rows.map((row) => row.slice(0, count).map(rounded)),
    back: Array.from({ length: count }, (_, i) => columns.map((column) => rounded(column[i]))),
  };
}

/**
 * For a one-step block that collocates f at its unknown points and nowhere else: the slopes at 0 of the
 * Lagrange polynomials of those points, l_j'(0) = (1 / c_j) times the product of c_m / (c_m - c_j).
 */
export function initialSlopeOf({ equationOrder, values, carry, terms, exact }: Block): number[] | null {
  const unknowns = values.slice(carry.length);
  const collocates =
    terms.length === values.length &&
    unknowns.every(({ node }) => terms.some((term) => term.node === node && term.derivative === 1));
  if (equationOrder > 1 || carry.length > 1 || !collocates) return null;
  const texts = unknowns.map(({ node }) => exact.nodes[node]);
  if (new Set([exact.nodes[values[0].node], ...texts]).size < values.length) return null;
  const points = texts.map(parseRational);
  return points.map((c, j) =>
    toDouble(points.reduce((p, other, m) => Q.div(p, m === j ? c : Q.sub(Q.one, Q.div(c, other))), Q.one)),
  );
}
