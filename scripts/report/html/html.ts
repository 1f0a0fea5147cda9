import katex from "katex";
import type { Equation } from "../../../derive/emit/latex/equations.ts";
import { joined } from "../../../derive/emit/latex/math.ts";
import { escapeMarkup, type Figure, toSvg } from "../plot/svg.ts";

/** Markup. A plain string is always text, so nothing is inserted unescaped by mistake. */
export class Html {
  constructor(readonly markup: string) {}
}

export type Content = Html | string | number | null | undefined | readonly Content[];

function markupOf(content: Content): string {
  if (content instanceof Html) return content.markup;
  return Array.isArray(content) ? content.map(markupOf).join("") : escapeMarkup(String(content ?? ""));
}

/** A template whose values are escaped. */
export function html(parts: TemplateStringsArray, ...values: readonly Content[]): Html {
  return new Html(parts.map((part, i) => part + markupOf(values[i])).join(""));
}

/** Inline math, which the browser may break after an operator. */
export function math(latex: string): Html {
  return new Html(
    katex.renderToString(latex, { throwOnError: false, strict: "ignore", maxExpand: Infinity }),
  );
}

export function display(latex: string): Html {
  return html`<div class="equation">${math(latex)}</div>\n`;
}

export function equation({ left, right }: Equation): Html {
  return display(`\\displaystyle ${left} = ${joined(right)}`);
}

export interface Section {
  readonly title: string;
  readonly parts: Content;
}

/** Links to the sections, and then each of them. */
export function sections(list: readonly Section[]): Html {
  const idOf = (title: string): string => title.toLowerCase().replaceAll(" ", "-");
  const links = list.map(({ title }) => html`<a href="#${idOf(title)}">${title}</a>\n`);
  const bodies = list.map(
    ({ title, parts }) => html`<section id="${idOf(title)}">\n<h2>${title}</h2>\n${parts}</section>\n`,
  );
  return html`${list.length > 1 ? html`<nav>\n${links}</nav>\n` : null}${bodies}`;
}

/** A sentence of the analysis, with the signs that a terminal lacks. */
export function prose(text: string): string {
  return text
    .replaceAll("<=", "\u2264")
    .replaceAll(">=", "\u2265")
    .replace(/(?<=^|[\s(])-(?=[\d\s]|infinity)/g, "\u2212")
    .replace(/(?<=\u2212|, )infinity/g, "\u221e");
}

export function paragraph(...parts: readonly Content[]): Html {
  return html`<p>${parts}</p>\n`;
}

export function facts(rows: readonly (readonly [label: Content, value: Content])[]): Html {
  return html`<dl>\n${rows.map(([label, value]) => html`<dt>${label}</dt><dd>${value}</dd>\n`)}</dl>\n`;
}

export function table(header: readonly Content[], rows: readonly (readonly Content[])[]): Html {
  const body = rows.map((row) => html`<tr>${row.map((cell) => html`<td>${cell}</td>`)}</tr>\n`);
  return html`<div class="wide"><table>\n<tr>${header.map((cell) => html`<th>${cell}</th>`)}</tr>\n${body}</table></div>\n`;
}

export function verdict(word: string, holds: boolean | null): Html {
  return html`<strong class="${holds === null ? "open" : holds ? "good" : "bad"}">${word}</strong>`;
}

/** Side by side where there is room. */
export function abreast(items: readonly (Figure | Html)[]): Html {
  return html`<div class="abreast">\n${items.map((item) => (item instanceof Html ? item : new Html(toSvg(item))))}</div>\n`;
}
