import { spawnSync } from "node:child_process";
import {
  chmodSync,
  linkSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { LANGUAGES } from "../../derive/emit/languages/index.ts";
import { isForeign } from "../../scripts/cli/generate/ownership.ts";
import { writeWhole } from "../../scripts/cli/write.ts";
import { OFFSTEP, offstep, scratch } from "./cli.ts";

const PROBLEM = 'equations: ["y\' = -y"]\ninitial: { y: 1 }\ninterval: [0, 1]\n';
const SCHEME = "from: y(0), f(1)\nevaluate: y(1)\n";
const read = (...path) => readFileSync(join(...path), "utf8");
const refusal = (message) => ({ status: 2, stdout: "", stderr: expect.stringMatching(message) });

function shell(line, cwd) {
  const script = `offstep() { "${process.execPath}" "${OFFSTEP}" "$@"; }; ${line}`;
  return spawnSync("sh", ["-c", script], { cwd, encoding: "utf8" });
}

describe.skipIf(process.platform === "win32")("an output", () => {
  test.each([
    "solve p.yaml --csv p.yaml",
    "solve link.svg --csv new/../p.yaml",
    "solve p.yaml --plot link.svg",
    "solve - --csv hard < p.yaml",
    "compare p.yaml --scheme s.yaml --out here/s.yaml",
    "derive s.yaml:advance=1 --out ./s.yaml",
    "report s.yaml --problem p.yaml --out hard",
    "generate s.json --language json --out . --force",
  ])("is never an input: %s", (line) => {
    const json = '{ "from": "y(0), f(1)", "evaluate": "y(1)" }';
    const folder = scratch({ "p.yaml": PROBLEM, "s.yaml": SCHEME, "s.json": json });
    symlinkSync("p.yaml", join(folder, "link.svg"));
    symlinkSync(".", join(folder, "here"));
    linkSync(join(folder, "p.yaml"), join(folder, "hard"));
    expect(shell(`offstep ${line}`, folder)).toMatchObject(refusal(/an input/));
    expect(["p.yaml", "s.yaml", "s.json"].map((name) => read(folder, name))).toEqual([PROBLEM, SCHEME, json]);
  });

  test("is never another output, even through a link to a file that is yet to be", () => {
    const folder = scratch();
    symlinkSync("a.svg", join(folder, "link"));
    expect(shell("offstep solve decay --csv link --plot ./a.svg", folder)).toMatchObject(
      refusal(/same file/),
    );
    expect(readdirSync(folder)).toEqual(["link"]);
  });

  test("stays as it was if the write fails halfway, also where it has two names", () => {
    const folder = scratch({ "a.svg": "old", "b.svg": "old" });
    linkSync(join(folder, "b.svg"), join(folder, "c.svg"));
    for (const name of ["a.svg", "b.svg"]) {
      const result = shell(`ulimit -f 2; offstep plot bdf:k=1 --out ${name}`, folder);
      expect(result).toMatchObject(refusal(`cannot write ${name}`));
      expect(read(folder, name)).toBe("old");
    }
    expect(readdirSync(folder)).toEqual(["a.svg", "b.svg", "c.svg"]);
  });

  test.each([0o600, 0o666, 0o775])("keeps the mode %i, and a link to it stays a link", (mode) => {
    const folder = scratch({ file: "old" });
    const [file, link] = ["file", "link"].map((name) => join(folder, name));
    chmodSync(file, mode);
    symlinkSync(file, link);
    writeWhole(link, "new");
    expect([read(file), statSync(file).mode & 0o777, lstatSync(link).isSymbolicLink()]).toEqual([
      "new",
      mode,
      true,
    ]);
  });

  test("goes through hard links, and through links that lead to no file yet", () => {
    const folder = scratch({ file: "the old text" });
    linkSync(join(folder, "file"), join(folder, "hard"));
    mkdirSync(join(folder, "a/b"), { recursive: true });
    symlinkSync("a/b", join(folder, "deep"));
    symlinkSync("../made", join(folder, "a/b/link"));
    for (const name of ["hard", "deep/link"]) writeWhole(join(folder, name), "new");
    expect([read(folder, "file"), read(folder, "a/made")]).toEqual(["new", "new"]);
    symlinkSync("loop", join(folder, "loop"));
    expect(() => writeWhole(join(folder, "loop"), "")).toThrow(/circle/);
  });

  test("is refused before the work if it is read-only or a folder", () => {
    const folder = scratch({ "a.csv": "old" });
    chmodSync(join(folder, "a.csv"), 0o444);
    expect(offstep(["solve", "decay", "--csv", "a.csv"], folder)).toMatchObject(refusal(/read-only/));
    expect(offstep(["derive", "bdf", "--out", "."], folder)).toMatchObject(refusal(/folder/));
    expect(read(folder, "a.csv")).toBe("old");
  });

  test.each([
    "/dev/stdout >> log",
    "/dev/stderr 2>> log",
    "/dev/fd/3 3>> log",
    "log >> log",
    "- | cat >> log",
  ])("adds to a log: --csv %s", (target) => {
    const folder = scratch({ log: "earlier\n" });
    expect(shell(`offstep solve decay --at 0 --csv ${target}`, folder).status).toBe(0);
    expect(read(folder, "log")).toMatch(/^earlier\nt,y,error in y\n0,1,0\n/);
  });

  test("may be a named pipe, and a plot on standard output is all that is printed", () => {
    const piped = shell("mkfifo pipe; offstep derive bdf:k=1 --out pipe & cat pipe; wait", scratch());
    expect(piped.stdout).toContain("y(1) = y(0) + h f(1)");
    expect(offstep(["plot", "bdf:k=1", "--out", "/dev/stdout"]).stdout).toMatch(/^<svg.*<\/svg>\n$/s);
  });

  test("that standard output takes only in part is a failure; a slow reader gets it all", () => {
    const folder = scratch();
    const line = 'offstep solve decay --at "0..1 by 0.0001" --csv';
    expect(shell(`ulimit -f 2; ${line} > out`, folder)).toMatchObject(
      refusal(/cannot write standard output/),
    );
    expect(Number(shell(`${line} 2>&1 | (sleep 1; wc -l)`, folder).stdout)).toBe(10_002);
  });

  test.each(["SIGINT", "SIGTERM", "SIGHUP"])("is finished before %s ends the command", (signal) => {
    const preload = `const fs = require("node:fs"), rename = fs.renameSync;
      fs.renameSync = (...paths) => { process.kill(process.pid, "${signal}"); rename(...paths); };`;
    const folder = scratch({ "signal.cjs": preload });
    const args = ["-r", "./signal.cjs", OFFSTEP, "derive", "bdf:k=1", "--out", "a.txt"];
    expect(spawnSync(process.execPath, args, { cwd: folder }).signal).toBe(signal);
    expect(readdirSync(folder)).toEqual(["a.txt", "signal.cjs"]);
  });
});

describe("generate", () => {
  test("replaces a file that it did not write only with --force, and else writes nothing", () => {
    const folder = scratch({
      "s.yaml": `parameters: { p: 1 }\npublished: { p: "1, 2" }\n${SCHEME}`,
      "s_p2.py": "mine = 1\n",
    });
    const args = ["generate", "s.yaml", "--language", "python", "--out", "."];
    expect(offstep(args, folder)).toMatchObject(refusal(/s_p2\.py.*--force/));
    expect([readdirSync(folder), read(folder, "s_p2.py")]).toEqual([["s.yaml", "s_p2.py"], "mine = 1\n"]);
    expect(offstep([...args, "--force"], folder).status).toBe(0);
    expect(read(folder, "s_p2.py")).toContain("weights");
  });

  test.each(LANGUAGES)("knows its own %s, also with other line ends", (language) => {
    const folder = scratch();
    const path = join(folder, offstep(["generate", "bdf:k=1", "--language", language], folder).stdout.trim());
    writeFileSync(path, read(path).replaceAll("\n", "\r\n"));
    expect(isForeign(path)).toBe(false);
    writeFileSync(path, `mine\n${read(path)}`);
    expect(isForeign(path)).toBe(true);
  });

  test.each(["test/stored/1/lbios-k2.json", "docs/catalogue.md", "docs/findings.md"])("knows %s", (path) => {
    expect(isForeign(path)).toBe(false);
  });
});
