import { createRequire } from "node:module";

/** A file that KaTeX ships, such as `fonts/KaTeX_Main-Regular.ttf`. Plots and reports share its fonts. */
export function katexFile(name: string): string {
  return createRequire(import.meta.url).resolve(`katex/dist/${name}`);
}
