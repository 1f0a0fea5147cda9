// npm run generate: the modules of text, then the command, which reads the catalogue from them.
import { embedTexts } from "./texts.ts";

const args = process.argv.slice(2);
const checkOnly = args.includes("--check");
const stale = embedTexts(checkOnly);
if (checkOnly && stale.length > 0) {
  console.log(`Stale; run generate again:\n  ${stale.join("\n  ")}`);
  process.exitCode = 1;
} else {
  const { run } = await import("../cli/program.ts");
  await run(["generate", ...args]);
}
