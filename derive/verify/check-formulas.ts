import { InputError, LimitError, SchemeError } from "../errors.ts";
import { readEquations } from "../notation/printed/read.ts";
import { hasTerm, isUnreadable, NotAFormula, placeAt } from "../notation/printed/syntax.ts";
import type { Scheme } from "../scheme/types.ts";
import type { Assessment } from "./assess.ts";
import type { Member, PrintedEntry } from "./entries.ts";
import { reportFormula } from "./formula-report.ts";
import type { Job } from "./job.ts";
import type { FormulaReport } from "./report.ts";
import { assessWithConditions } from "./with-conditions.ts";
import { assessWithoutConditions } from "./without-conditions.ts";

const MAX_FORMULAS = 500;

export interface CheckedFormula {
  readonly job: EntryJob;
  readonly assessment: Assessment<unknown>;
  readonly report: FormulaReport;
}

export interface CheckedFormulas {
  readonly formulas: readonly CheckedFormula[];
  /** What was passed over, and what could not be read. */
  readonly faults: readonly SchemeError[];
  readonly isDocument: boolean;
}

interface EntryJob extends Job {
  readonly entry: PrintedEntry;
}

const NO_FORMULA =
  "no formula with numbers for its coefficients was found. Write one as in y_{n+1} = y_n + h f_{n+1}";

/** Judges the printed formulas of a member: by `scheme` if it has conditions, and else each by itself. */
export function checkFormulas(member: Member, scheme: Scheme | undefined): CheckedFormulas {
  const { definition, printed } = member;
  const readings = printed.map((entry) => ({
    entry,
    ...readEquations(entry.text, [...definition.parameters.keys()]),
  }));
  const jobs = readings.flatMap(({ entry, equations }) =>
    equations.map((equation): EntryJob => {
      const isNamed = !hasTerm(equation.left) && equation.left.kind !== "number";
      return { entry, equation, fixed: entry.fixed, role: isNamed ? "estimator" : entry.role };
    }),
  );
  if (jobs.length > MAX_FORMULAS) {
    throw new LimitError(
      `there are ${jobs.length} formulas; the limit is ${MAX_FORMULAS}`,
      printed[0].text.place,
    );
  }
  const isDocument = readings.some((reading) => reading.isDocument);
  const outcomes = scheme
    ? assessWithConditions(jobs, scheme)
    : assessWithoutConditions(jobs, member, isDocument);
  const formulas: CheckedFormula[] = [];
  const faults = new Map(readings.map(({ entry, faults }) => [entry, [...faults]]));
  for (const job of jobs) {
    const { entry, equation, role } = job;
    const assessment = outcomes.get(job);
    if (assessment instanceof SchemeError)
      faults.get(entry)?.push(isDocument ? inDocument(assessment, job) : assessment);
    else if (assessment) {
      const origin = {
        ...entry.origin,
        cite: entry.origin.cite ?? equation.label,
        line: placeAt(equation.source, equation.offset).line,
      };
      const report = reportFormula(assessment, role);
      formulas.push({
        job,
        assessment,
        report: { ...origin, ...report, notes: [...equation.assumptions, ...report.notes] },
      });
    }
  }
  for (const [entry, found] of faults) {
    const isEmpty = !formulas.some(({ job }) => job.entry === entry) && !found.some(isUnreadable);
    if (isEmpty) found.push(noFormula(entry, found, isDocument));
  }
  return { formulas, faults: [...faults.values()].flat(), isDocument };
}

/** Bare equations that were all passed over are answered with the first reason. */
function noFormula(entry: PrintedEntry, [first]: readonly SchemeError[], isDocument: boolean): SchemeError {
  return first && !isDocument
    ? new InputError(first.reason, first.place)
    : new InputError(NO_FORMULA, entry.text.place);
}

/** A document holds much that looks like a formula; only one in plain numbers is missed if it fails. */
function inDocument(fault: SchemeError, { equation }: Job): SchemeError {
  return equation.parameters.size > 0 ? new NotAFormula(fault.reason, fault.place) : fault;
}
