// The files that a command writes. None may be one of its inputs, or another of its outputs.
import { existsSync, fstatSync, statSync } from "node:fs";
import { setImmediate } from "node:timers/promises";
import { UsageError } from "./errors.ts";
import { identityOf, inputs, reasonOf } from "./files.ts";
import { print, printJson, writeStream } from "./output.ts";
import { checkWritable, destinationOf, replaceFile } from "./replace-file.ts";

type Content = string | Uint8Array;

/** The signals that end a command unless it listens for them. */
export const ENDING_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

function explained<R>(path: string, write: () => R): R {
  try {
    return write();
  } catch (error) {
    throw error instanceof UsageError ? error : new UsageError(`cannot write ${path}: ${reasonOf(error)}`);
  }
}

/** A file that the shell opened for us, as in `--csv log >> log`, is written through its descriptor, which may append. */
function placeOf(path: string): string | number {
  const place = path === "-" ? 1 : destinationOf(path);
  if (typeof place === "number") return place;
  if (path === "" || /[\\/]$/.test(path)) throw new Error("it has no file name");
  const identity = identityAt(place);
  return [1, 2].find((stream) => identity !== undefined && identity === identityAt(stream)) ?? place;
}

/** Undefined unless a regular file is there. */
function identityAt(place: string | number): string | undefined {
  if (typeof place === "number") return identityOf(fstatSync(place, { bigint: true }));
  return existsSync(place) ? identityOf(statSync(place, { bigint: true })) : undefined;
}

/** Whether it is a pipe, a device or an open file such as /dev/stdout. */
export function isStream(path: string): boolean {
  const place = explained(path, () => placeOf(path));
  return typeof place === "number" || (existsSync(place) && !identityAt(place));
}

/** Refuses outputs that cannot be written or would destroy something. Call it with the inputs read and the work not yet done. */
export function checkOutputs(...paths: readonly (string | true | undefined)[]): void {
  const taken = new Map<string, string>();
  for (const path of paths.filter((given) => typeof given === "string")) {
    explained(path, () => {
      const place = placeOf(path);
      const identity = identityAt(place);
      const input = identity && inputs.get(identity);
      if (input)
        throw new Error(`it is ${input === path ? "an" : `${input}, an`} input; choose another name`);
      if (typeof place === "number" || checkWritable(place)?.isFile() === false) return;
      const other = taken.get(identity ?? place);
      if (other) throw new Error(`another output, ${other}, goes to the same file; choose another name`);
      taken.set(identity ?? place, path);
    });
  }
}

/** With no regard to inputs or signals: for a caller that sees to both. `-` is standard output. */
export function writeWhole(path: string, content: Content): void {
  explained(path, () => {
    const place = placeOf(path);
    if (typeof place === "number") writeStream(place, content, path);
    else replaceFile(place, typeof content === "string" ? Buffer.from(content) : content);
  });
}

/** A signal that comes during the work ends the command after it, so that no temporary file is left. */
export async function holdingSignals<R>(work: () => R): Promise<R> {
  let held: NodeJS.Signals | undefined;
  const hold = (signal: NodeJS.Signals): void => {
    held ??= signal;
  };
  for (const signal of ENDING_SIGNALS) process.on(signal, hold);
  try {
    return work();
  } finally {
    // Signals are delivered while the event loop polls, which it does between two immediates.
    await setImmediate();
    await setImmediate();
    for (const signal of ENDING_SIGNALS) process.off(signal, hold);
    if (held) process.kill(process.pid, held);
  }
}

export async function writeOutput(path: string, content: Content): Promise<void> {
  checkOutputs(path);
  // A pipe may wait for its reader for ever, and must stay open to an interrupt.
  if (isStream(path)) writeWhole(path, content);
  else await holdingSignals(() => writeWhole(path, content));
}

/** Says where a command's result went, unless that would spoil the result. */
export function printWritten<W extends { readonly file: string }>(
  written: W,
  json: boolean | undefined,
): void {
  if (json) printJson(written);
  else if (placeOf(written.file) !== 1) print(written.file);
}
