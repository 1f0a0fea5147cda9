// The WebAssembly kernels of assembly/, and the memory that they work in.
import BASE64 from "../../generated/kernels/linear.ts";
import type { Factors } from "./types.ts";

/** The exports of assembly/index.ts. A factorisation returns 0 if it fails. */
interface Kernels {
  factorDense(complex: boolean, size: number, stride: number): number;
  solveDense(complex: boolean, size: number, stride: number): void;
  factorFronts(complex: boolean, size: number, count: number, growth: number): number;
  solveFronts(complex: boolean, size: number, count: number): void;
  factorColumns(complex: boolean, size: number, growth: number): number;
  solveColumns(complex: boolean, size: number): void;
  combineDifferences(bytes: number, count: number, ...addresses: number[]): void;
  subtractDifference(bytes: number, a: number, x: number, b: number, y: number, z: number): void;
  addVector(bytes: number, x: number, to: number): void;
  sumOfSquares(bytes: number, x: number, weights: number): number;
}

declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Memory: new (pages: { initial: number; maximum: number }) => { readonly buffer: ArrayBuffer };
  Instance: new (module: object, imports: object) => { readonly exports: Kernels };
};

const PAGE = 65_536;
const CACHE_LINE = 64;
/** The table of addresses comes first, and then the spare tile of assembly/products.ts. */
const RESERVED = 256;

/** Null where WebAssembly or its SIMD is missing or forbidden. */
let compiled: object | null | undefined;
/** Addresses are 32-bit integers. A size that the host has refused is not asked for again, since a refusal is slow. */
let maxPages = 2 ** 31 / PAGE - 1;

function compile(): object | null {
  try {
    const text = atob(BASE64);
    const bytes = new Uint8Array(text.length);
    for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
    return new WebAssembly.Module(bytes);
  } catch {
    return null;
  }
}

/** Indices to copy into the memory, or a number of doubles to leave room for. */
type Region = Int32Array | number;

/**
 * The memory of one factorisation, with the kernels bound to it. Its size is known beforehand and never changes,
 * so no view of it is ever detached, and it is collected with its owner.
 */
export interface Heap<Name extends string> {
  readonly kernels: Kernels;
  readonly views: Readonly<Record<Name, Float64Array>>;
}

/**
 * Lays out the regions and lists their addresses, in the order given, from address 0, where the kernels look
 * for them. Undefined if the kernels cannot run here or the memory cannot be had.
 */
export function allocate<Name extends string>(regions: Record<Name, Region>): Heap<Name> | undefined {
  if (compiled === undefined) compiled = compile();
  const entries = Object.entries(regions) as [Name, Region][];
  const addresses = [RESERVED];
  for (const [i, [, region]] of entries.entries()) {
    const bytes = typeof region === "number" ? 8 * region : region.byteLength;
    addresses.push(addresses[i] + Math.ceil(bytes / CACHE_LINE) * CACHE_LINE);
  }
  const instance = instantiate(addresses[entries.length]);
  if (!instance) return undefined;
  const { kernels, buffer } = instance;
  const integers = new Int32Array(buffer);
  integers.set(addresses);
  const views = {} as Record<Name, Float64Array>;
  for (const [i, [name, region]] of entries.entries()) {
    if (typeof region === "number") views[name] = new Float64Array(buffer, addresses[i], region);
    else integers.set(region, addresses[i] / 4);
  }
  return { kernels, views };
}

function instantiate(bytes: number): { kernels: Kernels; buffer: ArrayBuffer } | undefined {
  // A kernel may read one vector past a region's end.
  const pages = Math.ceil((bytes + CACHE_LINE) / PAGE);
  if (!compiled || pages > maxPages) return undefined;
  try {
    const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
    return {
      kernels: new WebAssembly.Instance(compiled, { env: { memory } }).exports,
      buffer: memory.buffer,
    };
  } catch (error) {
    if ((error as Error).name !== "RangeError") throw error;
    maxPages = pages - 1;
    return undefined;
  }
}

/** A solve by a kernel that overwrites the regions `re` and `im`. */
export function solveIn(
  views: Heap<"re" | "im">["views"],
  complex: boolean,
  kernel: () => void,
): Factors["solve"] {
  return (re, im) => {
    views.re.set(re);
    if (complex) views.im.set(im);
    kernel();
    re.set(views.re);
    if (complex) im.set(views.im);
  };
}

/**
 * The entries to leave for each column of a full matrix. It is even, so that columns start on a whole vector, and
 * no multiple of 32, at which the columns would compete for a few sets of the cache.
 */
export function heightFor(size: number): number {
  const even = size + (size % 2);
  return even % 32 === 0 ? even + 4 : even;
}

/** The entries to leave for a full matrix, with the columns past it that a product may read. */
export function roomFor(size: number): number {
  return heightFor(size) * (size + 4);
}
