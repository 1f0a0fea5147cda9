import { type Replacement, type Rewritten, replaced, unchanged } from "./rewrite.ts";

const MAX_GROUP_LENGTH = 2000;
const MAX_DEPTH = 12;
/** Characters that one use may expand to, and that all uses may. */
const MAX_EXPANSION = 5000;
const MAX_TOTAL = 2_000_000;
/** What a use counts for besides its characters, so that empty macros end too. */
const USE_COST = 40;

/** A comment, an escaped character, the head of a definition, or any other command. */
const COMMAND = new RegExp(
  String.raw`(?<=^|\n)%.*|\\[^A-Za-z]` +
    String.raw`|\\(?:(?:(?:re)?new|provide)command|DeclareRobustCommand)\*? ?\{?\\(?<name>[A-Za-z]+)\}? ?(?:\[(?<count>\d)\] ?)?` +
    String.raw`(?:\[(?<preset>[^\]]{0,99})\] ?)?(?=\s{0,9}\{)` +
    String.raw`|\\def ?\\(?<defName>[A-Za-z]+) ?(?<slots>(?:#\d){0,9})(?=\{)|\\(?<used>[A-Za-z]+)`,
  "g",
);
const OPTIONAL = /\[([^\]]{0,200})\]/y;
const ONE_TOKEN = /\s{0,9}(\\[A-Za-z]+|[^\s}])/y;

interface Macro {
  readonly arity: number;
  readonly body: string;
  /** The value of a first argument that is optional. */
  readonly preset?: string;
}

/** A group in braces, or else one token, and where it ends. */
function argumentAt(text: string, at: number): { text: string; end: number } | undefined {
  ONE_TOKEN.lastIndex = at;
  const token = ONE_TOKEN.exec(text)?.[1];
  const start = ONE_TOKEN.lastIndex;
  if (token !== "{") return token === undefined ? undefined : { text: token, end: start };
  for (let i = start, depth = 1; i < Math.min(text.length, start + MAX_GROUP_LENGTH); i++) {
    if (text[i] === "\\") i++;
    else if (text[i] === "{") depth++;
    else if (text[i] === "}" && --depth === 0) return { text: text.slice(start, i), end: i + 1 };
  }
  return undefined;
}

/** A command that ends a piece must not run into the letters that follow it. */
const closed = (text: string): string => (/\\[A-Za-z]{1,99}$/.test(text.slice(-100)) ? `${text} ` : text);

/** What \newcommand and \def have defined so far in a document. */
export class Macros {
  private readonly macros = new Map<string, Macro>();
  private depth = 0;
  private spent = 0;
  private allowed = 0;

  /** The text with its definitions taken in, and each use of one written out. */
  expanded(source: Rewritten): Rewritten {
    return replaced(source, this.replacements(source.text));
  }

  private *replacements(text: string): Generator<Replacement> {
    let done = 0;
    for (const { 0: head, index: start, groups = {} } of text.matchAll(COMMAND)) {
      if (start < done) continue;
      const { name, defName, count = "0", slots, preset, used } = groups;
      const body = name || defName ? argumentAt(text, start + head.length) : undefined;
      if (body)
        this.macros.set(name ?? defName, {
          arity: slots ? slots.length / 2 : Number(count),
          body: body.text,
          preset,
        });
      const found = body ? { text: " ", end: body.end } : this.use(used, text, start + head.length);
      if (!found) continue;
      done = found.end;
      yield { start, ...found };
    }
  }

  /** Undefined for what is no macro, lacks an argument or expands without end; the parser then names the command. */
  private use(name: string, text: string, at: number): Omit<Replacement, "start"> | undefined {
    const macro = this.macros.get(name);
    if (this.depth === 0) this.allowed = Math.min(MAX_TOTAL, this.spent + MAX_EXPANSION);
    if (!macro || this.depth > MAX_DEPTH || this.spent >= this.allowed) return undefined;
    const values: string[] = [];
    let end = at;
    if (macro.preset !== undefined) {
      OPTIONAL.lastIndex = at;
      const given = OPTIONAL.exec(text);
      values.push(closed(given?.[1] ?? macro.preset));
      end += given?.[0].length ?? 0;
    }
    while (values.length < macro.arity) {
      const value = argumentAt(text, end);
      if (!value) return undefined;
      values.push(closed(value.text));
      end = value.end;
    }
    const filled = macro.body
      .replace(/\\[A-Za-z]+(?=#)/g, "$& ")
      .replace(/#(\d)/g, (_, slot) => values[slot - 1] ?? "");
    this.spent += filled.length + USE_COST;
    if (this.spent > this.allowed) return undefined;
    this.depth++;
    const inner = this.expanded(unchanged(filled));
    this.depth--;
    return { text: closed(inner.text), end };
  }
}
