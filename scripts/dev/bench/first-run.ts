// The first solve in a process. Arguments: the problem, rtol and perhaps atol. It prints milliseconds.
import { print } from "../../cli/output.ts";
import { problemOf, timedSolve } from "./systems-cases.ts";

const [name, rtol, atol = rtol] = process.argv.slice(2);
print(String(timedSolve(problemOf(name), Number(rtol), Number(atol)).milliseconds));
