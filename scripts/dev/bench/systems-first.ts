// The first solve in a process, for systems.ts. Arguments: the problem and the tolerance. It prints milliseconds.
import { print } from "../../cli/output.ts";
import { problemOf, timedSolve } from "./systems-cases.ts";

print(String(timedSolve(problemOf(process.argv[2]), Number(process.argv[3])).milliseconds));
