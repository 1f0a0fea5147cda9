// The entries of a printed tableau as numbers.
import { parseDecimal, Q, type Rational } from "../../../algebra/rational.ts";
import { fractionRounding, roundingOf } from "../../rounding.ts";
import { type Monomial, Scalars, type Scope } from "../scalars.ts";
import { descendants, type Syntax } from "../syntax.ts";
import type { PrintedTableau } from "./types.ts";

export interface Entry<T> {
  readonly value: T;
  /** How far rounding may have moved it. */
  readonly radius: Rational;
  readonly hPower: number;
}

/** A, then the weights, row by row; then c, and the weights of y_n. */
export function printedEntries({ A, weights, c, starts }: PrintedTableau): (Syntax | undefined)[] {
  return [...A.flat(), ...weights.flat(), ...A.map((_, i) => c?.[i]), ...starts];
}

/** The numbers that are printed in it. The entries of stages share their parts, so those are visited once. */
export function numbersInTableau(tableau: PrintedTableau): string[] {
  const parts = tableau.step ? [...tableau.factors, ...(tableau.c ?? [])] : printedEntries(tableau);
  return parts
    .flatMap((part) => (part ? descendants(part) : []))
    .flatMap((one) => (one.kind === "number" ? one.text : []));
}

/** The size of a whole number, which a program may write as -12.0. */
function wholeIn(syntax: Syntax): string | undefined {
  return /^-?(\d+)(?:\.0)?$/.exec(spellingOf(syntax) ?? "")?.[1];
}

export class Entries<T> extends Scalars<T> {
  private readonly known = new Map<Syntax, Monomial<T>>();

  /** `larger` is a factor that is taken to be greater by 1 than it is printed. */
  constructor(
    tableau: PrintedTableau,
    scope: Scope<T>,
    private readonly larger?: Syntax,
  ) {
    super(
      { source: tableau.source, step: tableau.step ?? "" },
      scope,
      larger ? () => Q.zero : roundingOf(numbersInTableau(tableau)),
    );
  }

  at(syntax: Syntax | undefined): Entry<T> {
    const monomial = syntax ? this.scalar(syntax) : this.constant(this.scope.field.zero);
    return { value: monomial.coefficient, radius: this.radius(monomial), hPower: monomial.hPower };
  }

  protected override scalar(syntax: Syntax): Monomial<T> {
    const known = this.known.get(syntax);
    if (known) return known;
    const { field } = this.scope;
    const { coefficient, hPower, slack } = super.scalar(syntax);
    const monomial = {
      coefficient: syntax === this.larger ? field.add(coefficient, field.one) : coefficient,
      hPower,
      slack: Q.add(slack, fractionSlack(syntax)),
    };
    this.known.set(syntax, monomial);
    return monomial;
  }
}

/** The relative uncertainty of a product that starts with a long fraction. */
function fractionSlack(syntax: Syntax): Rational {
  if (syntax.kind !== "product" || !syntax.items[1]?.[0]) return Q.zero;
  const [top, bottom] = syntax.items.slice(0, 2).map(([, item]) => wholeIn(item));
  if (!top || !bottom || Number(top) === 0) return Q.zero;
  return Q.mul(fractionRounding(BigInt(bottom)), Q.div(parseDecimal(bottom), parseDecimal(top)));
}

/** A number or a fraction as it is printed, with its sign and without the step; undefined for anything else. */
export function spellingOf(syntax: Syntax | undefined, step?: string): string | undefined {
  if (syntax?.kind === "number") return syntax.text;
  if (syntax?.kind === "name") return syntax.text === step ? "1" : undefined;
  if (syntax?.kind === "sum" && syntax.items.length === 1) {
    const size = spellingOf(syntax.items[0][1], step);
    return size && (syntax.items[0][0] ? `-${size}`.replace("--", "") : size);
  }
  if (syntax?.kind !== "product") return undefined;
  const parts = syntax.items.map(
    ([divides, item]) => (divides ? "/" : "*") + (spellingOf(item, step) ?? "?"),
  );
  const text = `1${parts.filter((part) => part !== "*1").join("")}`.replace(/^1\*/, "");
  return /^-?[\d.e-]+(?:\/\d+)?$/i.test(text) ? text : undefined;
}
