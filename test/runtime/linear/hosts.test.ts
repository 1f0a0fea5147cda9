// The solvers as a whole, where WebAssembly is allowed, missing, forbidden or short of memory.
import { fileURLToPath } from "node:url";
import { setFlagsFromString } from "node:v8";
import { createContext, runInContext, runInNewContext } from "node:vm";
import { buildSync } from "esbuild";
import { describe, expect, it } from "vitest";
import { bandPattern, densePattern, patternOfRows } from "../../../runtime/linear/pattern.ts";
import { filled, generator, grid, largest, randomPattern, reference, valuesOn } from "./matrices.ts";

const bundle = buildSync({
  entryPoints: [fileURLToPath(new URL("../../../runtime/linear/lu.ts", import.meta.url))],
  bundle: true,
  globalName: "linear",
  write: false,
}).outputFiles[0].text;

/** A fresh copy of the solvers, with a record of what they ask of WebAssembly. */
function watchedHost(maxPages = Infinity) {
  const asked = { modules: 0, pages: [], memories: [] };
  class Module extends WebAssembly.Module {
    constructor(bytes) {
      super(bytes);
      asked.modules++;
    }
  }
  class Memory extends WebAssembly.Memory {
    constructor(limits) {
      asked.pages.push(limits.initial);
      if (limits.initial > maxPages) throw new RangeError("could not allocate memory");
      super(limits);
      asked.memories.push(new WeakRef(this));
    }
  }
  return { asked, ...host({ WebAssembly: { Module, Memory, Instance: WebAssembly.Instance } }) };
}

const host = (globals, options = {}) =>
  runInContext(`${bundle}; linear`, createContext({ atob, ...globals }, options));

const HOSTS = {
  allowed: () => host({}),
  missing: () => host({ WebAssembly: undefined }),
  forbidden: () => host({}, { codeGeneration: { strings: false, wasm: false } }),
  "refused memory": () => watchedHost(0),
};

/** Random entries, of which those on the diagonal are `diagonal` times as large. */
const entries = (pattern, diagonal, random) =>
  valuesOn(pattern, (i, j) => (i === j ? diagonal * (1 + random()) : 2 * random() - 1));

function errorOf(lu, pattern, parts, random) {
  const x = parts.map(() => filled(pattern.size, random));
  const expected = reference(pattern, parts, x);
  expect(lu.factor(...parts)).toBe(true);
  lu.solve(...x);
  return largest(x.flatMap((part) => [...part]).map((v, i) => v - expected[i])) / largest(expected);
}

describe.each(Object.entries(HOSTS))("where WebAssembly is %s", (_, makeHost) => {
  const { realLU, complexLU } = makeHost();

  it.each([
    ["dense", densePattern(45)],
    ["thin", grid(10)],
    ["thick", bandPattern(130, 30, 30)],
    ["irregular", randomPattern(120, 0.1, generator(99991), 0)],
  ])("%s: a matrix is solved as its diagonal fades, and refused once it is singular", (_, pattern) => {
    const random = generator(8675309);
    for (const [index, lu] of [realLU(pattern), complexLU(pattern)].entries()) {
      const parts = (diagonal) => Array.from({ length: index + 1 }, () => entries(pattern, diagonal, random));
      for (const diagonal of [20, 1e-13])
        expect(errorOf(lu, pattern, parts(diagonal), random)).toBeLessThan(1e-8);
      const singular = parts(20).map((part) => part.map((v, p) => (pattern.columns[p] === 7 ? 0 : v)));
      expect(lu.factor(...singular)).toBe(false);
    }
  });
});

it("compiles nothing for a small system until it has worked long, and solves it as well after", () => {
  const { asked, realLU } = watchedHost();
  const random = generator(1234);
  const patterns = [densePattern(6), densePattern(14), grid(6)];
  const solvers = patterns.map(realLU);
  const run = (times) =>
    patterns.map((pattern, i) => {
      const values = entries(pattern, 9, random);
      for (let k = 0; k < times; k++) solvers[i].factor(values);
      return errorOf(solvers[i], pattern, [values], random);
    });
  expect(largest(run(20))).toBeLessThan(1e-13);
  expect(asked.modules).toBe(0);
  expect(largest(run(200))).toBeLessThan(1e-13);
  expect([asked.modules, asked.pages.length]).toEqual([1, 2]);
});

it("does not ask again for memory that was refused, but does for less", () => {
  const { asked, realLU } = watchedHost(1);
  for (const size of [100, 100, 150, 40]) realLU(densePattern(size));
  expect(asked.pages).toEqual([2, 1]);
});

it("keeps a memory only as long as its solver", async () => {
  setFlagsFromString("--expose-gc");
  const { asked, realLU } = watchedHost();
  const pattern = patternOfRows(Array.from({ length: 2000 }, (_, i) => [i]));
  const solvers = [realLU(pattern), realLU(pattern), realLU(densePattern(50))];
  solvers.length = 1;
  await new Promise(setImmediate);
  runInNewContext("gc")();
  expect(asked.memories.map((memory) => memory.deref() !== undefined)).toEqual([true, false, false]);
  expect(solvers[0].factor(new Float64Array(2000).fill(2))).toBe(true);
});
