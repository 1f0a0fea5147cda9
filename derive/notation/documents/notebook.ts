import { InputError } from "../../errors.ts";
import type { Source } from "../definition.ts";
import { Macros } from "./macros.ts";
import { markdownPieces } from "./markdown.ts";
import type { Piece } from "./piece.ts";
import { programPieces } from "./program.ts";
import { type Rewritten, replacedAll, sliced, unchanged } from "./rewrite.ts";

const STRING = String.raw`"[^"\\]*(?:\\.[^"\\]*)*"`;
const JSON_TOKEN = new RegExp(String.raw`(${STRING})(\s*:)?|[{}]`, "g");
/** An escape, what stands between two strings of a list, or an outer quote. */
const JSON_MARK = /\\(?:u[\da-fA-F]{4}|.)|(?<!^)"\s*,\s*"|"/g;

interface Cell {
  key?: string;
  type?: string;
  /** From the first string of its source to the last. */
  start?: number;
  end?: number;
}

/** JSON.parse keeps no places, so the cells are found in the text. Before format 4, code stood under "input". */
function cellsOf(json: string): Cell[] {
  const open: Cell[] = [];
  const cells: Cell[] = [];
  for (const { 0: token, 1: string, 2: colon, index } of json.matchAll(JSON_TOKEN)) {
    const object = open[open.length - 1];
    if (token === "{") open.push({});
    else if (token === "}") cells.push(...open.splice(-1).filter(({ type, end }) => type && end));
    else if (colon) object.key = string.slice(1, -1);
    else if (object.key === "cell_type") object.type = string.slice(1, -1);
    else if (object.key === "source" || object.key === "input") {
      object.start ??= index;
      object.end = index + string.length;
    }
  }
  return cells;
}

function decoded(strings: Rewritten): Rewritten {
  return replacedAll(strings, JSON_MARK, ([mark]) => (mark.startsWith("\\") ? JSON.parse(`"${mark}"`) : ""));
}

/** The pieces of a Jupyter notebook's cells, placed by the lines of its file. `count` sees the text of each cell. */
export function notebookPieces(source: Source, count: (text: string) => unknown): Piece[] {
  const json = source.text;
  try {
    JSON.parse(json.trimStart());
  } catch (error) {
    throw new InputError(`this notebook is not valid JSON: ${(error as Error).message}`, {
      source: source.place.source,
    });
  }
  const macros = new Macros();
  return cellsOf(json).flatMap(({ type, start = 0, end }) => {
    const text = decoded(sliced(unchanged(json), start, end));
    count(text.text);
    return type === "code" ? programPieces(source, text) : markdownPieces(source, text, macros);
  });
}
