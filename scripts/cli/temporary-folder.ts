import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Gives the work a new folder, which is removed however the work ends. */
export function inTemporaryFolder<R>(work: (folder: string) => R): R {
  const folder = mkdtempSync(join(tmpdir(), "offstep-"));
  try {
    return work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
