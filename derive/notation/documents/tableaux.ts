import type { Source } from "../definition.ts";
import { listedTableaux } from "./listed-tableaux.ts";
import { namedTableaux } from "./named-tableaux.ts";
import type { Piece } from "./piece.ts";
import type { Rewritten } from "./rewrite.ts";
import { ruledTableaux } from "./ruled-tableaux.ts";

/** The tableaux in a text or a program: drawn, as matrices, or entry by entry. */
export function tableauPieces(source: Source, text: Rewritten, mode: "math" | "code"): Piece[] {
  return [
    ...(mode === "math" ? ruledTableaux(source, text) : []),
    ...namedTableaux(source, text),
    ...listedTableaux(source, text, mode),
  ];
}
