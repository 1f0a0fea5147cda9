import type { Source } from "../definition.ts";
import type { Rewritten } from "./rewrite.ts";

/**
 * `math` stands between delimiters, where a new line means nothing. `text` is prose or bare equations, where only
 * the grammar can tell the two apart. In `code`, a run of letters is one name.
 */
export type Mode = "math" | "text" | "code";

/** What became of something that a PDF's text has lost, such as the line of a fraction. */
export interface Restoration {
  readonly note: string;
  /** Whether it was put back by a rule, by a guess, or not at all. */
  readonly kind: "rule" | "guess" | "lost";
}

/** A stretch of a document, spelt in ASCII and LaTeX, with its macros expanded and without its comments. */
export interface Passage {
  readonly kind: Mode;
  /** The file that holds it. */
  readonly source: Source;
  readonly text: Rewritten;
  /** By their offsets in the file. */
  readonly restorations?: ReadonlyMap<number, Restoration>;
}

/** Rows of cells, each to be multiplied by the factor. An empty cell is zero, and short rows end in zeros. */
export interface Cells {
  readonly rows: readonly (readonly Rewritten[])[];
  readonly factor?: Rewritten;
}

/** What has the shape of a Butcher tableau. `c` and each of the `weights` is one row. */
export interface TableauPiece {
  readonly kind: "tableau";
  readonly source: Source;
  readonly text: Rewritten;
  /** That of its cells. */
  readonly mode: Mode;
  readonly A: Cells;
  readonly weights: readonly Cells[];
  readonly c?: Cells;
  /** Whether its rules show it to be a tableau. Else only its numbers can tell it from a table or a linear system. */
  readonly isRuled: boolean;
  /** Whether it is enough like a tableau to be listed if it cannot be read. */
  readonly isLikely: boolean;
  /** What had to be guessed of its layout. */
  readonly guesses: readonly string[];
}

/** The parts of a document, in reading order. Together they hold all of it that a reader sees. */
export type Piece =
  | Passage
  | TableauPiece
  | { readonly kind: "unread"; readonly source: Source; readonly text: Rewritten; readonly reason: string };

/** The text of a file that a document includes, by its path below the document's folder; undefined if there is none. */
export type ReadFile = (path: string) => string | undefined;

/** A document with the files that it includes. */
export interface DocumentSource extends Source {
  readonly included?: ReadonlyMap<string, string>;
}
