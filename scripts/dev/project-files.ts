import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

/** From a path within the project. */
export const pathOf = (path: string): string => fileURLToPath(new URL(`../../${path}`, import.meta.url));

export const read = (path: string): string => readFileSync(pathOf(path), "utf8").replaceAll("\r\n", "\n");
