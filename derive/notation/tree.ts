import { type Document, isAlias, isMap, isScalar, isSeq, LineCounter, parseDocument } from "yaml";
import { InputError, LimitError, type Place, suggest } from "../errors.ts";
import type { Source, Tree } from "./definition.ts";

const MAX_CHARACTERS = 500_000;
const MAX_NODES = 20_000;
const MAX_DEPTH = 50;

/** Undoes what editors and web pages add: byte-order marks, CRLF, odd spaces, Markdown fences, tabs as indentation. */
function clean(text: string): string {
  return text
    .replace(/[\ufeff\u200b\u2060]/g, "")
    .replace(/\r\n?/g, "\n")
    .replace(/\p{Zs}/gu, " ")
    .replace(/^[ \t]+/gm, (indent) => indent.replaceAll("\t", "  "))
    .replace(/^```\w* *$/gm, "")
    .replace(/^( *)[\u2212\u2013\u2014] /gm, "$1- ");
}

/** The YAML parser is slow to refuse deep nesting, so count the brackets first. */
function checkNesting(text: string, source: string): void {
  let [depth, line] = [0, 1];
  for (const character of text) {
    if (character === "\n") line++;
    else if (character === "[" || character === "{") depth++;
    else if ((character === "]" || character === "}") && depth > 0) depth--;
    if (depth > 10 * MAX_DEPTH) {
      throw new LimitError(`brackets nest too deeply; the limit is ${MAX_DEPTH} levels`, { source, line });
    }
  }
}

/** Nesting without brackets, as in a long run of colons, overflows the YAML parser's stack. */
function parse(text: string, source: string, lineCounter: LineCounter): Document.Parsed {
  try {
    return parseDocument(text, { schema: "failsafe", lineCounter, uniqueKeys: false, prettyErrors: false });
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    const line = lineCounter.lineStarts.length;
    throw new LimitError(`entries nest too deeply; the limit is ${MAX_DEPTH} levels`, { source, line });
  }
}

/** Reads YAML, keeping every scalar as text. An empty file is an empty map. */
export function readTree(raw: string, source: string): Tree {
  if (raw.length > MAX_CHARACTERS) {
    throw new LimitError(`the file is too large; the limit is ${MAX_CHARACTERS} characters`, { source });
  }
  const text = clean(raw);
  checkNesting(text, source);
  const lineCounter = new LineCounter();
  const document = parse(text, source, lineCounter);
  const placeAt = (offset: number): Place => ({ source, line: lineCounter.linePos(offset).line });
  const [error] = document.errors;
  if (error) {
    const reason = error.code === "MULTIPLE_DOCS" ? "a file holds one scheme" : error.message;
    throw new InputError(`this is not valid YAML: ${reason}`, {
      ...placeAt(error.pos[0]),
      text,
      offset: error.pos[0],
    });
  }

  let count = 0;
  function convert(node: unknown, fallback: Place, depth: number): Tree {
    if (++count > MAX_NODES || depth > MAX_DEPTH) {
      throw new LimitError(`the limit is ${MAX_NODES} entries, nested at most ${MAX_DEPTH} deep`, fallback);
    }
    if (isAlias(node)) {
      const target = node.resolve(document);
      if (!target) throw new InputError(`*${node.source} names no anchor`, fallback);
      return convert(target, fallback, depth + 1);
    }
    if (isScalar(node)) {
      const place = node.range ? placeAt(node.range[0]) : fallback;
      const isBlock = node.type === "BLOCK_LITERAL" || node.type === "BLOCK_FOLDED";
      const line = (place.line ?? 0) + (isBlock ? 1 : 0);
      return { kind: "text", text: String(node.value ?? ""), place: { source, line } };
    }
    if (!isSeq(node) && !isMap(node)) return { kind: "text", text: "", place: fallback };
    const place = node.range ? placeAt(node.range[0]) : fallback;
    if (isSeq(node))
      return { kind: "list", items: node.items.map((item) => convert(item, place, depth + 1)), place };
    const entries = new Map<string, Tree>();
    for (const pair of node.items) {
      const key = asText(convert(pair.key, place, depth + 1), "a key");
      if (entries.has(key.text)) throw new InputError(`${key.text} is given twice; keep one`, key.place);
      const value = convert(pair.value, key.place, depth + 1);
      entries.set(key.text, value.kind === "text" ? value : { ...value, place: key.place });
    }
    return { kind: "map", entries, place };
  }
  const top = { source, line: 1 };
  return document.contents
    ? convert(document.contents, top, 0)
    : { kind: "map", entries: new Map(), place: top };
}

export function asText(tree: Tree, what: string): Source {
  if (tree.kind !== "text") throw new InputError(`${what} must be text, not a ${tree.kind}`, tree.place);
  return tree;
}

/** The entries of a map; with `keys`, any other key is an error. */
export function asMap(tree: Tree, what: string, keys?: readonly string[]): ReadonlyMap<string, Tree> {
  if (tree.kind === "text" && tree.text === "") return new Map();
  if (tree.kind !== "map") {
    throw new InputError(
      `${what} must be a map of "key: value" pairs, with a space after each colon`,
      tree.place,
    );
  }
  for (const [key, value] of tree.entries) {
    if (!keys || keys.includes(key)) continue;
    const isSplitValue = value.kind === "text" && value.text === "" && /[()]/.test(key);
    const help = isSplitValue
      ? "Inside { }, put quotes around a value that holds a comma."
      : suggest(key, keys);
    throw new InputError(`unknown key ${key.slice(0, 60)} in ${what}. ${help}`, value.place);
  }
  return tree.entries;
}

/** The items of a list; anything else counts as a list of one. */
export function asList(tree: Tree): readonly Tree[] {
  return tree.kind === "list" ? tree.items : [tree];
}
