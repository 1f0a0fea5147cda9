// The one YAML reader. Every scalar stays text, so that no decimal passes through a double.
import { type Document, isAlias, isMap, isNode, isSeq, LineCounter, parseDocument, type Scalar } from "yaml";
import type { Place, Refuse, Source } from "./place.ts";

export interface YamlText extends Source {
  readonly kind: "text";
  /** Of a scalar without quotes: its lines as they were typed, which YAML folds into one. */
  readonly typed?: { readonly text: string; readonly isBlock: boolean };
}

type Pair = readonly [key: YamlText, value: Yaml];

export type Yaml =
  | YamlText
  | { readonly kind: "list"; readonly items: readonly Yaml[]; readonly place: Place }
  | { readonly kind: "map"; readonly pairs: readonly Pair[]; readonly place: Place };

const MAX_CHARACTERS = 500_000;
/** Of entries and their characters, with every alias written out. */
const MAX_EXPANDED_SIZE = 4 * MAX_CHARACTERS;
const MAX_DEPTH = 200;
const TOO_DEEP = `entries are nested too deeply; the limit is ${MAX_DEPTH} levels`;

/** An empty file is an empty map. Keys may repeat, and come in the file's order. */
export function readYaml(raw: string, source: string, refuse: Refuse): Yaml {
  if (raw.length > MAX_CHARACTERS) {
    refuse({ source }, `the file is too large; the limit is ${MAX_CHARACTERS} characters`, true);
  }
  const text = clean(raw);
  const deepLine = firstDeepLine(text);
  if (deepLine) refuse({ source, line: deepLine }, TOO_DEEP, true);
  const lineCounter = new LineCounter();
  const document =
    parse(text, lineCounter) ?? refuse({ source, line: lineCounter.lineStarts.length }, TOO_DEEP, true);
  const placeAt = (offset: number): Place => ({ source, line: lineCounter.linePos(offset).line });
  for (const { code, message, pos } of document.errors) {
    const reason =
      code === "MULTIPLE_DOCS"
        ? "a file holds one scheme or one problem only"
        : `${message}. Quote a value that holds [ ] { } , or :`;
    refuse({ ...placeAt(pos[0]), text, offset: pos[0] }, `this is not valid YAML: ${reason}`);
  }

  const anchors = new Map<string, unknown>();
  let size = 0;
  function convert(node: unknown, outer: Place, depth: number): Yaml {
    if (depth > MAX_DEPTH) refuse(outer, TOO_DEEP, true);
    if (size++ > MAX_EXPANDED_SIZE) {
      refuse(
        outer,
        `with its aliases written out, the file is over the limit of ${MAX_EXPANDED_SIZE} characters`,
        true,
      );
    }
    if (isAlias(node)) {
      const target = anchors.get(node.source) ?? refuse(outer, `*${node.source} names no anchor`);
      return convert(target, outer, depth + 1);
    }
    if (!isNode(node) || !node.range) return { kind: "text", text: "", place: outer };
    if (node.anchor) anchors.set(node.anchor, node);
    const [start, end] = node.range;
    const place = placeAt(start);
    if (isSeq(node))
      return { kind: "list", items: node.items.map((item) => convert(item, place, depth + 1)), place };
    if (isMap(node)) {
      const pairs = node.items.map((pair): Pair => {
        const key = convert(pair.key, place, depth + 1);
        if (key.kind !== "text") refuse(key.place, `a key must be text, not a ${key.kind}`);
        return [key, convert(pair.value, key.place, depth + 1)];
      });
      return { kind: "map", pairs: merged(pairs, refuse), place };
    }
    size += end - start;
    const { value, type } = node as Scalar<string>;
    if (type?.startsWith("QUOTE")) return { kind: "text", text: value, place };
    // A block scalar starts on the line after its header.
    const isBlock = type !== "PLAIN";
    const typed = { text: text.slice(start, end).replace(isBlock ? /^.*\n?/ : "", ""), isBlock };
    return { kind: "text", text: value, typed, place: { source, line: (place.line ?? 0) + Number(isBlock) } };
  }
  const top = { source, line: 1 };
  return document.contents ? convert(document.contents, top, 0) : { kind: "map", pairs: [], place: top };
}

/** `<<: *a` or `<<: [*a, *b]` brings in the pairs of other maps, unless the map or an earlier one has their keys. */
function merged(pairs: readonly Pair[], refuse: Refuse): Pair[] {
  const taken = new Set(pairs.map(([key]) => key.text));
  return pairs.flatMap(([key, value]) => {
    if (key.text !== "<<") return [[key, value]];
    return (value.kind === "list" ? value.items : [value]).flatMap((other) => {
      if (other.kind !== "map")
        return refuse(key.place, "<< takes a map, as in <<: *name, or a list of maps");
      const added = other.pairs.filter(([{ text }]) => !taken.has(text));
      for (const [{ text }] of added) taken.add(text);
      return added;
    });
  });
}

/** Undoes what editors and web pages add: byte-order marks, CRLF, odd spaces, Markdown fences, tabs as indentation. */
function clean(text: string): string {
  return text
    .replace(/[\ufeff\u200b\u2060\u00ad]/g, "")
    .replace(/\r\n?/g, "\n")
    .replace(/\p{Zs}/gu, " ")
    .replace(/^[ \t]+/gm, (indent) => indent.replaceAll("\t", "  "))
    .replace(/^```\w* *$/gm, "")
    .replace(/^( *)[\u2212\u2013\u2014] /gm, "$1- ");
}

/** The parser recurses, and is slow to find that it has run out of stack, so count brackets and dashes first. */
function firstDeepLine(text: string): number | undefined {
  let depth = 0;
  const index = text.split("\n").findIndex((line) => {
    let deepest = /^(?: *[?-](?= ))*/.exec(line)?.[0].replaceAll(" ", "").length ?? 0;
    for (const character of line.replace(/^ *#.*/, "")) {
      if (character === "[" || character === "{") deepest = Math.max(deepest, ++depth);
      else if (character === "]" || character === "}") depth = Math.max(0, depth - 1);
    }
    // Brackets in quotes and comments count too, hence the margin.
    return deepest > 3 * MAX_DEPTH;
  });
  return index < 0 ? undefined : index + 1;
}

/** Undefined where nesting without brackets, as in a long run of colons, overflows the parser's stack. */
function parse(text: string, lineCounter: LineCounter): Document.Parsed | undefined {
  try {
    return parseDocument(text, { schema: "failsafe", lineCounter, uniqueKeys: false, prettyErrors: false });
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}
