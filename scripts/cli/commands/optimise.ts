import { optimise } from "../../../derive/design/optimise/index.ts";
import { namesOf } from "../../../derive/options.ts";
import { optimisationText } from "../../report/design/text.ts";
import type { Command } from "../options.ts";
import { flags, print, printJson, withProgress } from "../output.ts";
import { addSchemeOptions, argumentFor, loadScheme, type TypedSchemeOptions } from "../scheme-argument.ts";

interface Options extends TypedSchemeOptions {
  readonly for: string;
  readonly cancel?: string;
  readonly minimise?: "error";
  readonly maximise?: "alpha";
  readonly within?: string;
  readonly require?: string;
  readonly json?: boolean;
}

export const EXAMPLES = `
  offstep optimise chartier:k=3 --for r
  offstep optimise --from "y(0), f(0, p, 1)" --evaluate "y(p, 1)" --for p
  offstep optimise mine.yaml --for r,s --cancel "y(1, 2)"
  offstep optimise rho-dibbdf --for rho --minimise error --require A --within "rho=-1..1"`;

export function define(command: Command): void {
  addSchemeOptions(command)
    .list("--for <names>", "the parameters to choose, as p,q", { isRequired: true })
    .list("--cancel <targets>", 'cancel the leading error of these formulas, as "y(1, 2)"')
    .choice("--minimise <what>", "instead, search for the least normalised error constant", ["error"])
    .choice("--maximise <what>", "instead, search for the widest stable sector", ["alpha"], ["minimise"])
    .list("--within <intervals>", 'where --minimise and --maximise look, as "p=0..2"')
    .list("--require <list>", "the stability that is needed: A, L, A0, L0 or zero");
}

export async function run(argument: string | undefined, options: Options): Promise<void> {
  const parameters = namesOf(options.for);
  const definition = await loadScheme(argument, options, parameters);
  flags.set("parameters", "--for");
  const goal = { ...options, parameters, objective: options.minimise ?? options.maximise };
  const found = withProgress((onProgress) => optimise(definition, { ...goal, onProgress }));
  const located = <S extends { scheme: string }>(solution: S): S => ({
    ...solution,
    scheme: argumentFor(solution.scheme, definition, argument),
  });
  const result = {
    ...found,
    solutions: found.solutions.map(located),
    undecided: found.undecided.map(located),
  };
  if (options.json) printJson(result);
  else print(optimisationText(result));
}
