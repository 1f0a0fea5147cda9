// Putting bytes into a file, a pipe or a device, so that a failure is seen and loses nothing.
import {
  accessSync,
  chmodSync,
  chownSync,
  closeSync,
  constants,
  ftruncateSync,
  lstatSync,
  mkdirSync,
  openSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
  writeSync,
} from "node:fs";
import { basename, dirname, isAbsolute, join, sep } from "node:path";

/** As in Linux. */
const MAX_LINKS = 40;
const DESCRIPTOR = new RegExp(`^/(?:dev|proc/${process.pid})/fd/(\\d+)$`);

export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException).code;
}

/** One write may take only a part, and a full pipe none. */
export function writeAll(descriptor: number, bytes: Uint8Array, position?: number): void {
  for (let done = 0; done < bytes.length; ) {
    try {
      const at = position === undefined ? null : position + done;
      done += writeSync(descriptor, bytes, done, bytes.length - done, at);
    } catch (error) {
      if (codeOf(error) !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

/**
 * Where a write would land: the absolute path with every link followed, though its end may not exist yet,
 * or the number of one of our open files, as for /dev/stdout.
 */
export function destinationOf(path: string, links = 0): string | number {
  const isLink = (at: string): boolean => !!lstatSync(at, { throwIfNoEntry: false })?.isSymbolicLink();
  const folder = dirname(path);
  const exists = folder === path || statSync(folder, { throwIfNoEntry: false });
  const real = exists ? realpathSync.native(folder) : String(destinationOf(folder, links));
  const whole = join(real, basename(path));
  const descriptor = DESCRIPTOR.exec(whole)?.[1];
  if (descriptor !== undefined) return Number(descriptor);
  if (!isLink(whole)) return whole;
  if (links === MAX_LINKS) throw new Error("its links go round in a circle");
  const target = readlinkSync(whole);
  return destinationOf(isAbsolute(target) ? target : real + sep + target, links + 1);
}

/** The file that is there, if any. A rename would replace a read-only one, and root may write to it, so the mode is read. */
export function checkWritable(path: string): Stats | undefined {
  const existing = statSync(path, { throwIfNoEntry: false });
  if (existing?.isDirectory()) throw new Error("it is a folder");
  if (existing && (existing.mode & 0o222) === 0) throw new Error("it is read-only");
  if (existing) accessSync(path, constants.W_OK);
  return existing;
}

/** Whole or not at all: the content is written beside the file, then renamed over it. */
function replaceByRename(path: string, bytes: Uint8Array, existing: Stats | undefined): void {
  mkdirSync(dirname(path), { recursive: true });
  const unique = `${process.pid}-${Math.random().toString(36).slice(2, 8)}`;
  const temporary = join(dirname(path), `.${basename(path).slice(0, 50)}.${unique}.tmp`);
  const descriptor = openSync(temporary, "wx", existing?.mode);
  try {
    try {
      writeAll(descriptor, bytes);
    } finally {
      closeSync(descriptor);
    }
    if (existing) {
      const { uid, gid } = statSync(temporary);
      if (uid !== existing.uid || gid !== existing.gid) chownSync(temporary, existing.uid, existing.gid);
      chmodSync(temporary, existing.mode);
    }
    renameSync(temporary, path);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw error;
  }
}

/** The part past the old end goes first, so that a full disk is met while the old content is still there. */
function overwrite(path: string, bytes: Uint8Array, { size }: Stats): void {
  const descriptor = openSync(path, constants.O_WRONLY);
  let length = size;
  try {
    writeAll(descriptor, bytes.subarray(size), size);
    writeAll(descriptor, bytes.subarray(0, size), 0);
    length = bytes.length;
  } finally {
    ftruncateSync(descriptor, length);
    closeSync(descriptor);
  }
}

/** A file keeps its mode, its owner and its other names. Where a rename would lose one, or is refused, it is overwritten. */
export function replaceFile(path: string, bytes: Uint8Array): void {
  const existing = checkWritable(path);
  if (existing && !existing.isFile()) writeFileSync(path, bytes);
  else if (existing && existing.nlink > 1) overwrite(path, bytes, existing);
  else {
    try {
      replaceByRename(path, bytes, existing);
    } catch (error) {
      if (!existing || !["EACCES", "EPERM", "EBUSY"].includes(codeOf(error) ?? "")) throw error;
      overwrite(path, bytes, existing);
    }
  }
}
