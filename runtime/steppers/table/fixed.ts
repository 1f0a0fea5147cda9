import { Watch } from "../../driver/watch.ts";
import { ProblemError } from "../../errors.ts";
import type { Options } from "../../options.ts";
import type { Scalars, Vector } from "../../precision/kernels.ts";
import type { Solution } from "../../solution.ts";
import type { WorkingSystem } from "../../system/working.ts";
import type { CoefficientTable } from "../../table.ts";
import { March } from "./march.ts";
import { WholeMatrix } from "./matrix/whole-matrix.ts";
import { finish, Outputs } from "./outputs.ts";

const MAX_STEPS = 1e9;
const MAX_KEPT_NUMBERS = 2e7;
/** A last step may be this much longer, since a sliver after it would lose its derivatives to rounding. */
const STRETCH = 1.01;

/** h as a quotient of whole numbers if it is a simple one, so that 3 steps of 0.1 end at 0.3. */
function asQuotient<S>({ sub, div, fromNumber, toNumber }: Scalars<S>, h: S): [S, S] {
  const size = toNumber(h);
  for (const bottom of [Math.round(Math.abs(1 / size)), 1e3, 1e6]) {
    const quotient: [S, S] = [fromNumber(Math.round(size * bottom)), fromNumber(bottom)];
    if (toNumber(div(sub(div(...quotient), h), h)) === 0) return quotient;
  }
  return [h, fromNumber(1)];
}

function checkSize<S>(
  { system, kernels }: WorkingSystem<S>,
  table: CoefficientTable,
  options: Options,
  h: S,
): void {
  const { start, end, variables } = system;
  const size = Math.abs(kernels.scalars.toNumber(h));
  const steps = Math.min(
    Math.ceil(Math.abs(end - start) / (size * table.advance)),
    options.maxSteps ?? Infinity,
  );
  if (steps > MAX_STEPS) {
    throw new ProblemError(
      `a step of ${size} needs ${steps.toPrecision(2)} steps, and the limit is 1e9; raise the step`,
    );
  }
  if (size < 64 * 2 ** -Math.max(kernels.bits, 52) * Math.max(Math.abs(start), Math.abs(end))) {
    throw new ProblemError(
      `a step of ${size} is lost in the rounding of t; raise the step, or shift the interval`,
    );
  }
  const kept =
    steps * table.values.filter((value) => value.role === "output").length * (variables.length + 4);
  if (options.at === undefined && kept > MAX_KEPT_NUMBERS) {
    throw new ProblemError(
      `${steps} steps are too many to keep every point of; name the times to report in at`,
    );
  }
}

/** A run in which h never changes, unless the last step is shortened. */
class FixedRun<S> {
  readonly outputs: Outputs<S>;
  private readonly working: WorkingSystem<S>;
  private readonly options: Options;
  private readonly march: March<S>;
  private readonly watch: Watch;
  private readonly matrix: WholeMatrix<S> | undefined;
  private readonly quotient: [S, S];

  constructor(working: WorkingSystem<S>, table: CoefficientTable, options: Options, step: number | string) {
    const { system, kernels, start, end } = working;
    const { add, sub, mul, div, fromNumber, toNumber } = kernels.scalars;
    let h = mul(working.read(step), fromNumber(system.direction));
    checkSize(working, table, options, h);
    this.working = working;
    this.options = options;
    this.outputs = new Outputs(working, options);
    this.march = new March(working, table, options);
    const { main, lead, linearisation } = this.march;
    const longest = div(sub(end, start), add(lead, main.advance));
    if (options.shortenLastStep && toNumber(div(longest, h)) < STRETCH) h = longest;
    this.march.use(main, h);
    this.quotient = asQuotient(kernels.scalars, h);
    this.watch = new Watch(system, options, Infinity);
    this.matrix = options.onNewtonMatrix && new WholeMatrix(linearisation, main);
    if (!main.carriesInPlace) {
      system.notes.push(
        `${table.name} is made for a changing step; at a fixed one its known values are interpolated`,
      );
    }
  }

  run(): void {
    const { march, outputs, working } = this;
    const { main, extension } = march;
    outputs.reach(working.start, working.y0);
    if (!outputs.isDone) this.start();
    for (let count = 0; !outputs.isDone; count++) {
      this.watch.beforeStep(working.kernels.scalars.toNumber(outputs.t));
      if (count > 0) {
        this.place(count);
        if (this.shorten() || !main.carriesInPlace) extension.rebuild(main);
        else main.carry();
      }
      march.insist();
      march.accept();
      working.system.stats.steps++;
      this.report();
    }
  }

  /** Times come from the count of steps, so that rounding errors do not add up in them. */
  private place(count: number): void {
    const { add, mul, div, fromNumber } = this.working.kernels.scalars;
    const { main, lead } = this.march;
    const [top, bottom] = this.quotient;
    const position = add(mul(fromNumber(count), main.advance), lead);
    for (let i = 0; i < main.points.length; i++) {
      main.points[i].t = add(this.working.start, div(mul(add(position, main.nodes[i]), top), bottom));
    }
  }

  private start(): void {
    const { march, outputs, working } = this;
    const { main } = march;
    let last = { t: working.start, y: working.y0 };
    this.place(0);
    march.begin(working.y0, (node, y) => {
      if (main.step.nodes[node] > 0 || outputs.isDone) return;
      const { t } = main.points[node];
      outputs.approach(t, (wanted) =>
        march.startValue(last.t, last.y, working.kernels.scalars.sub(wanted, last.t)),
      );
      if (!outputs.isDone) outputs.reach(t, y);
      last = { t, y };
      if (outputs.isDone)
        working.system.notes.push("the interval ends within the start, so the scheme took no step");
    });
  }

  private shorten(): boolean {
    const { main, h } = this.march;
    const { end, kernels } = this.working;
    const { sub, div, toNumber } = kernels.scalars;
    if (!this.options.shortenLastStep || this.outputs.compare(main.end.t, end) === 0) return false;
    const { t } = main.origin;
    const last = div(sub(end, t), main.advance);
    if (toNumber(div(last, h)) >= STRETCH) return false;
    this.march.use(main, last);
    main.place(t);
    return true;
  }

  private report(): void {
    const { outputs, matrix, march } = this;
    const { main, equation } = march;
    const { toNumber } = equation.kernels.scalars;
    for (const node of main.outputs) {
      const { t, data } = main.points[node];
      if (!outputs.isDone) outputs.approach(t, this.between);
      if (!outputs.isDone) outputs.reach(t, equation.stateOf(data));
    }
    if (matrix) this.options.onNewtonMatrix?.(toNumber(main.origin.t), matrix.rows(toNumber(march.h)));
  }

  private readonly between = (t: S): Vector<S> => {
    const { extension, main } = this.march;
    const offset = this.working.kernels.scalars.sub(t, main.origin.t);
    return extension.stateOn(extension.outputAround(offset), offset);
  };
}

export function solveFixed<S>(
  working: WorkingSystem<S>,
  table: CoefficientTable,
  options: Options,
  step: number | string,
): Solution | Solution<string> {
  const run = new FixedRun(working, table, options, step);
  return finish(working, run.outputs, () => run.run());
}
