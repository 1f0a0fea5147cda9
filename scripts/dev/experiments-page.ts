// npm run experiments: runs every paper again, and rewrites the tables of docs/experiments.md.
import { fileURLToPath } from "node:url";
import { readText } from "../cli/files.ts";
import { writeWhole } from "../cli/write.ts";
import { experimentNames, loadExperiment } from "../report/reproduction/experiment.ts";
import { fillPage } from "../report/reproduction/page.ts";
import { reproduceAll } from "../report/reproduction/reproduce.ts";

const PAGE = fileURLToPath(new URL("../../docs/experiments.md", import.meta.url));

writeWhole(PAGE, fillPage(readText(PAGE), await reproduceAll(experimentNames().map(loadExperiment))));
