import { spawnSync } from "node:child_process";
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import zlib from "node:zlib";
import { expect, test } from "vitest";
import { OFFSTEP, scratch } from "./cli.ts";

/** A copy of the command that has run once, and so has a cache. */
function installed() {
  const folder = scratch();
  for (const file of ["launcher.cjs", "bundle.cjs"])
    copyFileSync(join(dirname(OFFSTEP), file), join(folder, file));
  const list = () =>
    spawnSync(process.execPath, [join(folder, "launcher.cjs"), "list"], { encoding: "utf8" });
  const { stdout } = list();
  return { folder, list, stdout, cache: join(folder, "cache", readdirSync(join(folder, "cache"))[0]) };
}

test.runIf(zlib.crc32)("the code cache holds no path, and a damaged one is replaced", () => {
  const { folder, list, stdout, cache } = installed();
  const sound = readFileSync(cache);
  expect(sound.includes(folder)).toBe(false);
  for (const damaged of [Buffer.from(sound).fill(0xff, 200, 20_000), sound.subarray(0, 2)]) {
    writeFileSync(cache, damaged);
    expect(list()).toMatchObject({ status: 0, stdout });
    expect(readFileSync(cache).equals(damaged)).toBe(false);
  }
});

test.runIf(zlib.crc32)("the code cache does not outlive an edit that keeps the bundle's length", () => {
  const { folder, list } = installed();
  const bundle = join(folder, "bundle.cjs");
  writeFileSync(bundle, readFileSync(bundle, "utf8").replaceAll("Schemes", "Methods"));
  expect(list().stdout).toMatch(/^Methods/);
});
