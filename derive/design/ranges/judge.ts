// A verdict along one stretch of the parameter's line, on which the points keep their order.
import type { Ball } from "../../algebra/approximate/ball.ts";
import { isPoint, simplestBetween } from "../../algebra/interval.ts";
import type { Multivariate } from "../../algebra/multivariate.ts";
import type { Polynomial } from "../../algebra/polynomial.ts";
import { Q, type Rational, rational } from "../../algebra/rational.ts";
import { pointsBetween } from "../../algebra/real-roots.ts";
import type { Bivariate } from "../../algebra/resultant.ts";
import { stabilityVerdicts, type Verdicts } from "../../analysis/stability/index.ts";
import { SchemeError } from "../../errors.ts";
import type { SchemeDefinition } from "../../notation/definition.ts";
import { memberAt, type Progress, rootText } from "../member.ts";
import { avoidsAxis, encloseRoot, hasRootOutside } from "./enclosed.ts";
import type { CriticalPoint } from "./points.ts";

/** Up to this degree, an irrational end is analysed in its own number field. */
const MAX_EXACT_DEGREE = 8;

export type Property = "zeroStable" | "aStable";
/** Null is undecided. */
export type Verdict = boolean | null;

export interface Stretch {
  /** Null is infinite. */
  readonly from: CriticalPoint | null;
  readonly to: CriticalPoint | null;
  readonly inside: readonly CriticalPoint[];
  readonly polynomial: Bivariate<Multivariate>;
  /** In z; zero where it is not known. */
  readonly discriminant: Polynomial<Multivariate>;
}

export class Judge {
  private readonly known = new Map<string, Verdicts | undefined>();

  constructor(
    private readonly definition: SchemeDefinition,
    private readonly name: string,
    private readonly onProgress?: Progress,
  ) {}

  /** For the first gap, the first point inside, the second gap, and so on. */
  along(stretch: Stretch, property: Property): Verdict[] {
    const { from, to, inside } = stretch;
    const all = pointsBetween([from, ...inside, to].flatMap((point) => point?.root ?? []));
    const samples = all.slice(from ? 1 : 0, to ? -1 : undefined);
    const gaps = samples.map((sample, i) => {
      this.onProgress?.(`ranges: interval ${i + 1} of ${samples.length}`);
      return this.verdictAt(Q.format(sample), property);
    });
    return gaps.flatMap((gap, i) => {
      if (i === inside.length) return [gap];
      this.onProgress?.(`ranges: critical value ${i + 1} of ${inside.length}`);
      const shown = isPoint(inside[i].root)
        ? undefined
        : this.nearby(stretch, inside[i], property, gap || gaps[i + 1]);
      return [gap, shown ?? this.exactly(inside[i], property)];
    });
  }

  /** By deriving the scheme at the point itself. */
  exactly({ root, minimal, causes }: CriticalPoint, property: Property): Verdict {
    if (isPoint(root)) return this.verdictAt(Q.format(root.lower), property);
    if (causes.includes("singular")) return false;
    if (!minimal || minimal.polynomial.length - 1 > MAX_EXACT_DEGREE) return null;
    return this.verdictAt(rootText(minimal.polynomial, minimal.index), property);
  }

  /** What follows at an irrational point from the values around it, if anything does. */
  private nearby(
    stretch: Stretch,
    point: CriticalPoint,
    property: Property,
    bordersStable: Verdict,
  ): boolean | undefined {
    if (point.causes.includes("singular") || point.causes.includes("collision")) return undefined;
    const ball = encloseRoot(point.root);
    if (!bordersStable) return this.isRefuted(stretch, point, ball, property) ? false : undefined;
    // A limit of stable schemes has no root outside; it fails only by a pole, or two roots meeting on the circle.
    const isRegular = point.causes.every((cause) => cause === "axis");
    return isRegular && avoidsAxis(stretch.discriminant, ball) ? true : undefined;
  }

  private isRefuted(
    { polynomial }: Stretch,
    { root }: CriticalPoint,
    ball: Ball,
    property: Property,
  ): boolean {
    if (hasRootOutside(polynomial, ball, Q.zero, Q.zero)) return true;
    if (property === "zeroStable") return false;
    const holdsHere = (verdicts: Verdicts | undefined): boolean =>
      verdicts?.witness?.kind === "outside" &&
      hasRootOutside(polynomial, ball, readFraction(verdicts.witness.re), readFraction(verdicts.witness.im));
    const close = Q.format(simplestBetween(root.lower, root.upper));
    return [...this.known.values()].some(holdsHere) || holdsHere(this.verdictsAt(close));
  }

  private verdictAt(value: string, property: Property): Verdict {
    const verdicts = this.verdictsAt(value);
    return verdicts ? verdicts[property] : false;
  }

  private verdictsAt(value: string): Verdicts | undefined {
    if (!this.known.has(value)) {
      const scheme = memberAt(this.definition, { [this.name]: value });
      const linear = scheme instanceof SchemeError ? null : scheme.linear;
      this.known.set(value, linear ? stabilityVerdicts(linear) : undefined);
    }
    return this.known.get(value);
  }
}

function readFraction(text: string): Rational {
  const [top, bottom = "1"] = text.split("/");
  return rational(BigInt(top), BigInt(bottom));
}
