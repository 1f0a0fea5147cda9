import { type Replacement, type Rewritten, replaced } from "./rewrite.ts";

const BRACE = /\\(?:under|over)brace ?\{|\\[\s\S]|[{}]/g;
/** Enough to see what stands on either side of a brace. */
const CONTEXT = 40;
const CELL_START = /(?:\\begin\{array\}\{[^{}]*\}|\\\\|&)\s*$/;
const CELL_END = /^\s*(?:\\\\|&|\\end\{array\})/;
const CAPTION = /[_^](?:\{(?:[^{}]|\{(?:[^{}]|\{[^{}]{0,99}\}){0,200}\}){0,300}\}|\\?\w)/y;

/**
 * Drops braces that print nothing and would be read as brackets: those that converters from Word put around each line
 * of an array, though a real bracket may stay open across them, and those of \underbrace with its caption.
 */
export function withoutLayoutBraces(source: Rewritten): Rewritten {
  const { text } = source;
  const open: Replacement[] = [];
  const dropped: Replacement[] = [];
  for (const { 0: brace, index } of text.matchAll(BRACE)) {
    if (brace === "{" || brace.includes("brace"))
      open.push({ start: index, end: index + brace.length, text: " " });
    const opener = brace === "}" ? open.pop() : undefined;
    if (!opener) continue;
    const { start, end } = opener;
    if (end - start > 1) {
      CAPTION.lastIndex = index + 1;
      dropped.push(opener, {
        start: index,
        end: index + 1 + (CAPTION.exec(text)?.[0].length ?? 0),
        text: " ",
      });
    } else if (
      CELL_END.test(text.slice(index + 1, index + CONTEXT)) &&
      CELL_START.test(text.slice(Math.max(0, start - CONTEXT), start))
    ) {
      dropped.push(opener, { start: index, end: index + 1, text: " " });
    }
  }
  let done = 0;
  const inOrder = dropped.sort((a, b) => a.start - b.start);
  return replaced(
    source,
    inOrder.filter(({ start, end }) => {
      const isInCaption = start < done;
      done = Math.max(done, end);
      return !isInCaption;
    }),
  );
}
