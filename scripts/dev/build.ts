// Builds dist/: the library module by module, and the command as a bundle.
import { spawnSync } from "node:child_process";
import { chmodSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { relative, resolve } from "node:path";
import { build, type Metafile, type Plugin } from "esbuild";

/** Few commands load these, and each is a single large file or has files beside it. Other packages are bundled. */
const EXTERNAL_PACKAGES = ["mathjs", "ml-matrix", "katex", "@resvg/resvg-js"];
const LAUNCHER = "dist/scripts/launcher.cjs";
/** What these commands compile goes into the code cache. */
const REHEARSALS = [
  ["list"],
  ["derive", "--from", "y(0), f(0..3), g(3)", "--evaluate", "y(1..3)"],
  ["derive", "--from", "y(0..2), f(3)", "--evaluate", "y(3)"],
];

/** In the bundle, `import.meta.url` stays the address of the module's own compiled file, beside its data and workers. */
const keepModuleAddresses: Plugin = {
  name: "keep-module-addresses",
  setup(bundler) {
    bundler.onLoad({ filter: /\.ts$/ }, ({ path }) => {
      const compiled = relative(".", path).replaceAll("\\", "/").replace(/\.ts$/, ".js");
      const address = `new URL("../${compiled}", require("node:url").pathToFileURL(__filename)).href`;
      return { contents: readFileSync(path, "utf8").replaceAll("import.meta.url", address), loader: "ts" };
    });
  },
};

function licencesOf({ inputs }: Metafile): string {
  const packages = new Set(Object.keys(inputs).flatMap((path) => /^node_modules\/[^/]+/.exec(path) ?? []));
  return [...packages]
    .map((folder) => `${folder}\n\n${readFileSync(`${folder}/LICENSE`, "utf8")}`)
    .join("\n");
}

async function bundleCommand(): Promise<void> {
  const { metafile } = await build({
    entryPoints: ["scripts/cli/program.ts"],
    outfile: "dist/scripts/bundle.cjs",
    bundle: true,
    metafile: true,
    minifyWhitespace: true,
    lineLimit: 120,
    format: "cjs",
    platform: "node",
    target: "node20",
    supported: { "dynamic-import": false }, // code from a cache can only require
    external: EXTERNAL_PACKAGES,
    alias: { yaml: "./node_modules/yaml/browser/index.js" }, // its ES module build, of which only the parser is kept
    plugins: [keepModuleAddresses],
  });
  writeFileSync("dist/scripts/bundle.LICENSES.txt", licencesOf(metafile));
}

/** In a plain Node process, since V8 takes a cache only under the flags that made it. */
function cacheCommand(): number | null {
  const code = `
    const bundle = require(process.argv[1])();
    (async () => {
      for (const args of ${JSON.stringify(REHEARSALS)}) await bundle.run(args);
      bundle.writeCache();
    })();`;
  const args = ["-e", code, resolve(LAUNCHER)];
  return spawnSync(process.execPath, args, { stdio: ["ignore", "ignore", "inherit"] }).status;
}

rmSync("dist", { recursive: true, force: true });
if (spawnSync("npx --no-install tsc", { stdio: "inherit", shell: true }).status !== 0) process.exit(1);
await bundleCommand();
chmodSync(LAUNCHER, 0o755);
process.exitCode = cacheCommand() ?? 1;
