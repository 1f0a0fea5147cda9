#!/usr/bin/env node
// Starts the bundled command from V8's code cache: compiling it would take longer than most runs.
// Each command leaves its cache beside the bundle after its first success, if that folder can be written.
import fs = require("node:fs");
import path = require("node:path");
import vm = require("node:vm");
import zlib = require("node:zlib");

const CHECKSUM_BYTES = 4;

const args = process.argv.slice(2);
const bundleName = args[0] === "derive" ? "derive.cjs" : "bundle.cjs";
const bundlePath = path.join(__dirname, bundleName);
const source = fs.readFileSync(bundlePath);
const cachePath = path.join(__dirname, "cache", `${args[0]}-${process.version}-${process.arch}`);
/** Node has crc32 from 20.15. */
const usesCache = "crc32" in zlib && /^[a-z]+$/.test(args[0] ?? "") && !args.includes("--help");

/** V8 checks only the length of the source, and a damaged cache can crash it, so both are covered here. */
function checksum(code: Buffer): number {
  return zlib.crc32(code, zlib.crc32(source));
}

function readCache(): Buffer | undefined {
  try {
    const file = fs.readFileSync(cachePath);
    const code = file.subarray(CHECKSUM_BYTES);
    return file.readUInt32LE() === checksum(code) ? code : undefined;
  } catch {
    return undefined;
  }
}

function writeCache(code: Buffer): void {
  const head = Buffer.alloc(CHECKSUM_BYTES);
  head.writeUInt32LE(checksum(code));
  try {
    fs.mkdirSync(path.dirname(cachePath), { recursive: true });
    fs.writeFileSync(cachePath, Buffer.concat([head, code]));
  } catch {
    // A read-only installation starts without a cache.
  }
}

const cachedData = usesCache ? readCache() : undefined;
const script = new vm.Script(`(function (module, require, __filename) {${source}\n})`, {
  filename: `offstep/dist/scripts/${bundleName}`, // the cache holds this name, so it is no real path
  cachedData,
});
if (usesCache && (!cachedData || script.cachedDataRejected)) {
  process.once("exit", (status) => status === 0 && writeCache(script.createCachedData()));
}
const bundle = { exports: {} as { run(args: readonly string[]): Promise<void> } };
script.runInThisContext()(bundle, require, bundlePath);
void bundle.exports.run(args);
