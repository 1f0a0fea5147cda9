// Lets `npm start`, `npm test` and `npm pack` run on a fresh clone. Plain JavaScript, since tsx may not be there yet.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";

// Without the build, which needs generated/. The last two flags undo what the calling npm may have been given.
const INSTALL = "npm ci --include=dev --ignore-scripts --global=false --dry-run=false";

if (!existsSync(new URL("../../node_modules/tsx/package.json", import.meta.url))) {
  // All to standard error, since scripts read the tarball's name from the output of `npm pack`.
  const { status } = spawnSync(INSTALL, { stdio: ["ignore", 2, 2], shell: true });
  process.exitCode = status ?? 1;
}
