// npm run generate: the modules of text and the kernels, then the command, which needs both.
import { embedKernels } from "./kernels.ts";
import { embedTexts } from "./texts.ts";

const args = process.argv.slice(2);
const checkOnly = args.includes("--check");
const stale = [...embedTexts(checkOnly), ...embedKernels(checkOnly)];
if (checkOnly && stale.length > 0) {
  console.log(`Stale; run generate again:\n  ${stale.join("\n  ")}`);
  process.exitCode = 1;
} else {
  const { run } = await import("../cli/program.ts");
  await run(["generate", ...args]);
}
