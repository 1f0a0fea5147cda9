import { spawn } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { catalogueScheme } from "../../derive/catalogue/index.ts";
import { defineSearch } from "../../derive/design/search/space.ts";
import { derive, parseScheme } from "../../derive/index.ts";
import { runSearch } from "../../scripts/cli/search/run.ts";
import { OFFSTEP, offstep, scratch } from "./cli.ts";

const SEARCH = defineSearch({
  points: "0..1 by 1/12",
  unknowns: 3,
  derivative: 2,
  require: ["lStable"],
});
const ARGS = ["search", "--points", "0..1 by 1/12", "--unknowns", "3", "--derivative", "2", "--require", "L"];
const namesOf = ({ results }) => results.map(({ name }) => name);
const schemeFiles = (folder: string) =>
  readdirSync(folder)
    .filter((name) => name.endsWith(".yaml"))
    .sort();

test("threads, shards and interruptions all leave the same scheme files", async () => {
  const [whole, threaded, sharded, resumed] = [scratch(), scratch(), scratch(), scratch()];
  const expected = await runSearch(SEARCH, { folder: whole });
  expect(schemeFiles(whole)).toEqual(
    namesOf(expected)
      .map((name) => `${name}.yaml`)
      .sort(),
  );

  expect(
    namesOf(JSON.parse(offstep([...ARGS, "--workers", "2", "--out", threaded, "--json"]).stdout)),
  ).toEqual(namesOf(expected));

  let candidates = 0;
  for (const index of [1, 2, 3])
    candidates += (await runSearch(SEARCH, { folder: sharded, shard: { index, count: 3 } })).done;
  expect(candidates).toBe(expected.candidates);
  expect(await runSearch(SEARCH, { folder: sharded, limit: 1 })).toMatchObject({ resumed: candidates });

  const stop = new AbortController();
  const first = await runSearch(SEARCH, {
    folder: resumed,
    signal: stop.signal,
    onProgress: () => stop.abort(),
  });
  expect(first.done).toBeLessThan(candidates);
  expect(await runSearch(SEARCH, { folder: resumed })).toMatchObject({
    resumed: first.done,
    done: candidates,
  });

  for (const folder of [threaded, sharded, resumed]) expect(schemeFiles(folder)).toEqual(schemeFiles(whole));
  for (const { file, order } of expected.results) {
    expect(derive(parseScheme(readFileSync(file, "utf8")))).toMatchObject({
      order,
      stability: { lStable: true },
    });
  }
});

test("workers start from the sources too", async () => {
  expect((await runSearch(SEARCH, { folder: scratch(), workers: 2 })).results.length).toBeGreaterThan(0);
});

test("a beaten result that somebody edited stays", async () => {
  const folder = scratch();
  const stop = new AbortController();
  const early = await runSearch(SEARCH, {
    folder,
    signal: stop.signal,
    onProgress: ({ results }) => results.length && stop.abort(),
  });
  for (const { file } of early.results) appendFileSync(file, "# mine\n");
  const final = await runSearch(SEARCH, { folder });
  expect(namesOf(early).some((name) => !namesOf(final).includes(name))).toBe(true);
  for (const { file } of early.results) expect(readFileSync(file, "utf8")).toContain("# mine");
});

test.skipIf(process.platform === "win32")("Ctrl-C saves the progress and says how to go on", async () => {
  const args = [
    "search",
    "--points",
    "0..1 by 1/200",
    "--shape",
    "1,2,2,2,2,2",
    "--require",
    "L",
    "--workers",
    "1",
    "--json",
  ];
  const child = spawn(process.execPath, [OFFSTEP, ...args], { cwd: scratch() });
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"])
    child[name].on("data", (data) => {
      output[name] += data;
    });
  await once(child.stderr, "data");
  child.kill("SIGINT");
  expect(await once(child, "close")).toEqual([130, null]);
  expect(output.stderr).toContain("the same command goes on");
  expect(JSON.parse(output.stdout)).toMatchObject({ complete: false, candidates: 63_391_251 });
});

test.each(["1", "2"])("with --workers %s, further interrupts do not skip the last save", async (workers) => {
  const folder = scratch();
  const grid = ["--points", "0..1 by 1/200", "--shape", "1,1,1,1,1,2", "--require", "L"];
  const args = [OFFSTEP, "search", ...grid, "--workers", workers, "--out", ".", "--json"];
  const child = spawn(process.execPath, args, { cwd: folder });
  await once(child.stderr, "data");
  const interrupts = setInterval(() => child.kill("SIGINT"), 5);
  const [printed] = await Promise.race([once(child.stdout, "data"), once(child, "close")]);
  clearInterval(interrupts);
  const { complete, done } = JSON.parse(printed);
  const { next, ahead } = JSON.parse(readFileSync(join(folder, "progress-1-of-1.json"), "utf8"));
  expect([complete, 32_768 * (next + ahead.length)]).toEqual([false, done]);
});

test.each([
  [
    ["--points", "0..1 by 1/200", "--shape", "1,1,1,1,1,1,2"],
    /too large to finish: it has 2,472,258,789 candidates.*--shard i\/3/,
  ],
  [["--points", "0..1 by 1/200", "--unknowns", "12", "--derivative", "3"], /too large: [\d,]+ candidates/],
  [["--points", "-1..1", "--unknowns", "1"], /remove the point -1/],
  [["--points", "0..2", "--unknowns", "3"], /finer grid/],
  [["--points", "0..2", "--shape", "1,0,1"], /entry 2 of the shape/],
  [["--points", "0..2", "--unknowns", "1", "--shard", "0/2"], /--shard takes i\/n/],
])("bad input %j is refused before anything is written", (args, message) => {
  const folder = scratch();
  const { status, stderr } = offstep(["search", ...args], folder);
  expect([status, readdirSync(folder)]).toEqual([2, []]);
  expect(stderr).toMatch(message);
});

test("a folder of another search, or a damaged record, is not overwritten", async () => {
  const folder = scratch();
  await runSearch({ ...SEARCH, order: 50 }, { folder });
  await expect(runSearch(SEARCH, { folder })).rejects.toThrow(/other options/);
  appendFileSync(join(folder, "progress-1-of-1.json"), "{");
  await expect(runSearch(SEARCH, { folder })).rejects.toThrow(/delete it/);
});

test.each([
  ["tom3-moved", "tom3"],
  ["bsdf5-moved", "bsdf5"],
  ["ctdbm2-moved", "ctdbm:k=2"],
  ["ctdbm3-moved", "ctdbm:k=3"],
  ["ctdbm4-moved", "ctdbm:k=4"],
  ["bsbdf3-moved", "bsbdf3"],
])("%s is what its command finds, and L-stable at no lower order than %s", (name, original) => {
  const command = /`offstep (.*)`/.exec(catalogueScheme(name).source)[1];
  const args = command.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', ""));
  const [best] = JSON.parse(offstep([...args, "--json"], scratch()).stdout).results;
  const [moved, before] = [derive(name), derive(original)];
  expect(derive({ from: best.from, evaluate: best.evaluate }).formulas).toEqual(moved.formulas);
  expect([moved.stability.lStable, before.stability.lStable]).toEqual([true, false]);
  expect(moved.order).toBeGreaterThanOrEqual(before.order);
  expect(moved.stability.function.denominator.length).toBe(before.stability.function.denominator.length);
});
