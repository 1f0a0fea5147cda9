// Builds the C peers.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { benchFile, PEERS } from "./harness.ts";

export interface Run {
  readonly milliseconds: number;
  /** The state at the end; empty if the run failed. */
  readonly y: readonly number[];
}

/** From files of peers/. Undefined if the compiler or a library is missing. */
export function compile(
  output: string,
  files: readonly string[],
  flags: readonly string[],
): string | undefined {
  const sources = files.map((name) => benchFile(`peers/${name}`));
  const { status } = spawnSync("cc", ["-O3", "-march=native", "-o", output, ...sources, ...flags]);
  return status === 0 ? output : undefined;
}

/** `solvers` names the linear solvers of SUNDIALS that are libraries of their own. */
export function compileCvode(
  folder: string,
  files: readonly string[],
  solvers: readonly string[] = [],
): string | undefined {
  const paths = PEERS
    ? [`-I${PEERS}/include`, `-I${PEERS}/include/suitesparse`, `-L${PEERS}/lib`, `-Wl,-rpath,${PEERS}/lib`]
    : [];
  const libraries = ["cvode", "core", ...solvers.map((name) => `sunlinsol${name}`)];
  return compile(join(folder, "cvode"), files, [
    ...paths,
    ...libraries.map((name) => `-lsundials_${name}`),
    "-lm",
  ]);
}
