import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { offstep, scratch } from "./cli.ts";

const EULER = "y_{n+1} = y_n + h f_n";

test("--strict fails a document in which something is skipped", () => {
  const folder = scratch({ "p.md": `$${EULER}$ or $y_{n+1} = y_n + h (k_1 + k_2)/2$` });
  const [plain, strict] = [[], ["--strict"]].map((flags) => offstep(["verify", "p.md", ...flags], folder));
  expect([plain.status, strict.status]).toEqual([0, 1]);
  expect(strict.stdout).toMatch(/0 of 1 formula wrong, 1 skipped, 0 unreadable\.\n$/);
});

test("a file beside the document is included, but not one that a link brings in from outside", () => {
  const outside = scratch({ "other.tex": EULER });
  const folder = scratch({ "p.tex": "\\input{part}\n\\input{link}", "part.tex": EULER });
  symlinkSync(join(outside, "other.tex"), join(folder, "link.tex"));
  expect(JSON.parse(offstep(["verify", join(folder, "p.tex"), "--json"]).stdout)).toMatchObject({
    formulas: [{ ok: true, file: join(folder, "part.tex") }],
    skipped: [{ line: 2 }],
  });
});
