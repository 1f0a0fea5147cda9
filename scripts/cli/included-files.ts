import { realpathSync } from "node:fs";
import { dirname, join, resolve, sep } from "node:path";
import type { ReadFile } from "../../derive/notation/documents/piece.ts";
import { isFile, readText } from "./files.ts";

/** Reads the files that a document includes. A link that leads out of the document's folder is not followed. */
export function filesBeside(document: string): ReadFile {
  const folder = realpathSync(dirname(resolve(document)));
  return (path) => {
    const file = join(folder, path);
    return isFile(file) && realpathSync(file).startsWith(join(folder, sep)) ? readText(file) : undefined;
  };
}
