// The solvers as a whole, where WebAssembly is allowed, missing, forbidden or short of memory.
import { fileURLToPath } from "node:url";
import { setFlagsFromString } from "node:v8";
import { createContext, runInContext, runInNewContext } from "node:vm";
import { buildSync } from "esbuild";
import { describe, expect, it } from "vitest";
import { bandPattern, densePattern } from "../../../runtime/linear/pattern.ts";
import { filled, generator, grid, largest, randomPattern, reference, times, valuesOn } from "./matrices.ts";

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

it("compiles nothing for a small system, and once for all others", () => {
  const { asked, realLU, complexLU } = watchedHost();
  for (const pattern of [densePattern(6), densePattern(14), grid(4)]) complexLU(pattern);
  expect(asked.modules).toBe(0);
  for (const pattern of [densePattern(200), grid(40)]) realLU(pattern);
  expect([asked.modules, asked.pages.length]).toEqual([1, 2]);
});

it("keeps apart the solvers that share a memory", () => {
  const { asked, realLU } = watchedHost();
  const random = generator(1234);
  const patterns = [densePattern(33), grid(8), bandPattern(70, 25, 25)];
  const runs = Array.from({ length: 60 }, (_, i) => {
    const pattern = patterns[i % 3];
    const [lu, values, x] = [realLU(pattern), entries(pattern, 30, random), filled(pattern.size, random)];
    lu.factor(values);
    return { lu, x, b: times(pattern, values, x) };
  });
  for (const { lu, b } of runs) lu.solve(b);
  expect(largest(runs.map(({ x, b }) => largest(b.map((v, i) => v - x[i]))))).toBeLessThan(1e-13);
  expect(asked.pages.length).toBeOneOf([2, 3, 4]);
});

it("does not ask again for memory that was refused, but does for less", () => {
  const { asked, realLU } = watchedHost(20);
  for (const size of [500, 500, 600, 300]) realLU(densePattern(size));
  expect(asked.pages.map((pages) => pages > 20)).toEqual([true, false]);
});

it("keeps a memory only as long as its solver", async () => {
  setFlagsFromString("--expose-gc");
  const { asked, realLU } = watchedHost();
  const pattern = bandPattern(20_000, 0, 0);
  const solvers = [realLU(pattern), realLU(pattern), realLU(densePattern(200))];
  solvers.length = 1;
  await new Promise(setImmediate);
  runInNewContext("gc")();
  expect(asked.memories.map((memory) => memory.deref() !== undefined)).toEqual([true, false, false]);
  expect(solvers[0].factor(new Float64Array(20_000).fill(2))).toBe(true);
});
