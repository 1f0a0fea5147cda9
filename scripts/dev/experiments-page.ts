// npm run experiments: runs every paper again, and rewrites the tables of docs/experiments.md.
import { fileURLToPath } from "node:url";
import { readText } from "../cli/files.ts";
import { writeWhole } from "../cli/write.ts";
import { experimentNames } from "../report/reproduction/experiment.ts";
import { reproduce } from "../report/reproduction/reproduce.ts";
import { fillPage } from "./experiment-tables.ts";

const PAGE = fileURLToPath(new URL("../../docs/experiments.md", import.meta.url));

writeWhole(
  PAGE,
  fillPage(readText(PAGE), await Promise.all(experimentNames().map((name) => reproduce(name)))),
);
