import { IntegrationError } from "../../../runtime/errors.ts";
import { numberOf } from "../../../runtime/options.ts";
import { UsageError } from "../../cli/errors.ts";
import { progress } from "../../cli/output.ts";
import type { Experiment, PrintedTable, Row } from "./experiment.ts";
import { isOverInterval, questionsOf } from "./questions.ts";
import { loadSubject, type Subject } from "./subject.ts";
import type { Figure, Question, Reproduction } from "./types.ts";

interface ReproduceOptions {
  /** Whether to run the rows that are marked slow. */
  readonly slow: boolean;
  readonly onProgress: (text: string) => void;
}

/** Runs each row of the papers' tables, and judges every printed figure. */
export async function reproduceAll(
  experiments: readonly Experiment[],
  slow = false,
): Promise<Reproduction[]> {
  const status = progress();
  const papers: Reproduction[] = [];
  try {
    for (const experiment of experiments)
      papers.push(await reproduce(experiment, { slow, onProgress: status.update }));
  } finally {
    status.done();
  }
  return papers;
}

async function reproduce(experiment: Experiment, options: ReproduceOptions): Promise<Reproduction> {
  const { name, paper, omitted } = experiment;
  const tables = [];
  for (const table of experiment.tables) {
    const onProgress = (text: string): void => options.onProgress(`${name}, ${table.cite}: ${text}`);
    tables.push({
      cite: table.cite,
      note: table.note,
      figures: await figuresOf(table, { ...options, onProgress }),
    });
  }
  return { name, paper, tables, omitted };
}

async function figuresOf({ rows }: PrintedTable, options: ReproduceOptions): Promise<Figure[]> {
  const subjects = new Map<string, Subject>();
  const figures: Figure[] = [];
  for (const row of rows) {
    const key = runKey(row);
    const times = timesOf(rows.filter((other) => runKey(other) === key));
    // A maximum is taken over the problem's whole interval; any other run ends at its last time.
    const end = row.end ?? (isOverInterval(row) ? undefined : times.at(-1));
    const subject = subjects.get(key) ?? (await loadSubject({ ...row, end }, options.onProgress));
    subjects.set(key, subject);
    if (
      !subject.problem.exact &&
      (row.errors.size + row.maxErrors.size > 0 || row.maxError || row.correctDigits)
    ) {
      throw new UsageError(`${row.problem} has no exact solution to measure errors by; add exact to it`);
    }
    const { problem, scheme, step, tolerance, at } = row;
    for (const question of questionsOf(row, subject, times)) {
      const { quantity, printed = null } = question;
      const outcome = row.slow === "true" && !options.slow ? SKIPPED : answer(question);
      figures.push({ problem, scheme, step, tolerance, at, quantity, printed, ...outcome });
    }
  }
  return figures;
}

/** Rows that differ only in their time or their tolerance share a subject, and so share their runs. */
function runKey(row: Row): string {
  const { problem, scheme, step, end, digits, start, eulerSteps, dae, slow } = row;
  return JSON.stringify([
    problem,
    scheme,
    step,
    end,
    digits,
    start,
    eulerSteps,
    dae,
    slow,
    isOverInterval(row),
  ]);
}

/** In increasing order, each once however it is spelled. */
function timesOf(rows: readonly Row[]): string[] {
  const times = new Map(rows.flatMap(({ at }) => (at ? [[numberOf(at), at] as const] : [])));
  return [...times].sort(([a], [b]) => a - b).map(([, time]) => time);
}

type Outcome = Pick<Figure, "computed" | "verdict" | "failure">;

const SKIPPED: Outcome = { computed: null, verdict: "skipped" };

function answer({ printed, compute, judge }: Question): Outcome {
  try {
    const computed = compute();
    if (computed === null) return { computed, verdict: "not reached" };
    return { computed, verdict: printed === undefined ? "not printed" : judge(printed, computed) };
  } catch (error) {
    if (!(error instanceof IntegrationError)) throw error;
    return { computed: null, verdict: "failed", failure: error.message };
  }
}
