import { spawnSync } from "node:child_process";
import { catalogueNames } from "../../../derive/catalogue/index.ts";
import { atMost, type Measurement, OFFSTEP, ratio, timeNode } from "./harness.ts";

const LARGE = ["chartier:k=10", "etdbdf:k=16"];
const REPORT_MEMORY =
  "data:text/javascript,process.on('exit',()=>console.error(process.resourceUsage().maxRSS))";

function peakMegabytes(scheme: string): number {
  const args = ["--import", REPORT_MEMORY, OFFSTEP, "derive", scheme];
  return Number(spawnSync(process.execPath, args, { encoding: "utf8" }).stderr) / 1024;
}

export function measure(): Measurement[] {
  const bare = timeNode(["-e", "0"], 15);
  const time = (scheme: string): number => timeNode([OFFSTEP, "derive", scheme], 3);
  const against = (what: string, milliseconds: number, bar: number): Measurement =>
    ratio(`${what} / node -e 0`, [milliseconds, bare], bar);
  const defaults = catalogueNames().map((name) => ({ name, milliseconds: time(name) }));
  const { name, milliseconds } = defaults.reduce((a, b) => (b.milliseconds > a.milliseconds ? b : a));
  return [
    against(`derive ${name}, the slowest of ${defaults.length} at defaults`, milliseconds, 10),
    ...LARGE.map((scheme) => against(`derive ${scheme}`, time(scheme), 100)),
    ...LARGE.map((scheme) =>
      atMost(`memory of derive ${scheme}`, peakMegabytes(scheme), 500, "MB at the peak"),
    ),
  ];
}
