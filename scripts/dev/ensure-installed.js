// Lets `npm start` and `npm test` run on a fresh clone. Plain JavaScript, since tsx may not be there yet.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";

if (!existsSync(new URL("../../node_modules/tsx/package.json", import.meta.url))) {
  // Without the build, which needs generated/ and so must wait until that has been written.
  const { status } = spawnSync("npm ci --include=dev --ignore-scripts", { stdio: "inherit", shell: true });
  process.exitCode = status ?? 1;
}
