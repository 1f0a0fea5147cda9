import { type BigIntStats, closeSync, fstatSync, openSync, readSync, statSync } from "node:fs";
import { UsageError } from "./errors.ts";

const STANDARD_INPUT = "-";
const MAX_INPUT_BYTES = 8 * 2 ** 20;

const REASONS: Record<string, string> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder",
  ENOTDIR: "part of the path is not a folder",
  EEXIST: "part of the path is not a folder",
  EACCES: "permission is denied",
  ENOSPC: "the disk is full",
  EFBIG: "it would pass the limit on a file's size",
  ELOOP: "its links go round in a circle",
  EBADF: "it is not open for that",
};

/** The name of each file that the command has read, by its identity. */
export const inputs = new Map<string, string>();

/** The same for every name and link of a regular file. A pipe or a device has none, since writing takes nothing from it. */
export function identityOf(stats: BigIntStats): string | undefined {
  return stats.isFile() ? `${stats.dev}:${stats.ino}` : undefined;
}

export function reasonOf(error: unknown): string {
  const { code, message } = error as NodeJS.ErrnoException;
  return REASONS[code ?? ""] ?? message;
}

export function isFile(path: string): boolean {
  try {
    return path === STANDARD_INPUT || !statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** Whether an argument means a file, and not one of the built-in names or a slip for one. */
export function isPath(argument: string, builtIn: readonly string[]): boolean {
  return !builtIn.includes(argument) && (isFile(argument) || /[./\\]/.test(argument));
}

/** A pipe has no size to ask for, and may never end. */
function readBounded(path: string): Buffer {
  const file = path === STANDARD_INPUT ? 0 : openSync(path, "r");
  try {
    const identity = identityOf(fstatSync(file, { bigint: true }));
    if (identity) inputs.set(identity, path === STANDARD_INPUT ? "standard input" : path);
    const bytes = Buffer.allocUnsafe(MAX_INPUT_BYTES + 1);
    for (let length = 0; length <= MAX_INPUT_BYTES; ) {
      const count = readSync(file, bytes, length, bytes.length - length, null);
      if (count === 0) return bytes.subarray(0, length);
      length += count;
    }
    throw new Error("it is over the limit of 8 MB");
  } finally {
    if (file !== 0) closeSync(file);
  }
}

/** UTF-8, UTF-16 with a byte-order mark, or else Windows-1252; lines end in \n. */
export function readText(path: string): string {
  let bytes: Buffer;
  try {
    bytes = readBounded(path);
  } catch (error) {
    throw new UsageError(`cannot read ${path}: ${reasonOf(error)}`);
  }
  return decode(bytes).replace(/\r\n?/g, "\n");
}

function decode(bytes: Buffer): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return new TextDecoder("utf-16le").decode(bytes);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return new TextDecoder("utf-16be").decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    // Streaming avoids Node's fast path, which reads 0x80 to 0x9f (dashes, quotes) as Latin-1.
    return new TextDecoder("windows-1252").decode(bytes, { stream: true });
  }
}
