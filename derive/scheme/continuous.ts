import type { Field } from "../algebra/field.ts";
import { factorial } from "../algebra/integer.ts";
import { transpose } from "../algebra/matrix.ts";
import { trim } from "../algebra/polynomial.ts";
import { rational } from "../algebra/rational.ts";
import { conditionMatrix, taylorBasis } from "./basis.ts";
import { fitTargets } from "./formulas.ts";
import type { ContinuousScheme, Group } from "./types.ts";

/** Row k of C = D^-1 is the formula for the Taylor coefficient y^(k)(0) / k!. */
export function continuousScheme<T>(field: Field<T>, { conditions, place }: Group<T>): ContinuousScheme<T> {
  const node = { point: field.zero, tag: "", label: "0" };
  const targets = conditions.map(
    (_, k) => new Map([[{ node, derivative: k, label: "" }, field.fromRational(rational(1, factorial(k)))]]),
  );
  const rows = fitTargets(field, { conditions, targets, place });
  return {
    conditions,
    d: conditionMatrix(taylorBasis(field), conditions).map((row) =>
      row.map((entry, q) => field.mul(entry, field.fromRational(rational(factorial(q))))),
    ),
    basis: transpose(rows.map(({ weights }) => weights)).map((column) => trim(field, column)),
  };
}
