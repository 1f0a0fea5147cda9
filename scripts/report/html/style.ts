/** Those that our math and plots use. */
const FONTS = /fonts\/(KaTeX_(?:Main-Regular|Main-Italic|Math-Italic|Size\d-Regular)\.woff2)/;

export const GOOD = "#00694c";
export const BAD = "#b3261e";

const PAGE = `
html { color-scheme: only light; -webkit-text-size-adjust: 100%; }
body { margin: 0 auto; padding: 1.5rem 1rem 3rem; max-width: 62rem; color: #1a1a1a; background: #fff;
  font: 1rem/1.5 system-ui, -apple-system, "Segoe UI", Helvetica, Arial, sans-serif; overflow-wrap: anywhere; }
h1 { margin: 0; font-size: 2rem; line-height: 1.2; }
h2 { margin-top: 2.5rem; padding-bottom: 0.2rem; border-bottom: 2px solid #0072b2; font-size: 1.35rem; }
h3 { margin: 1.5rem 0 0.3rem; font-size: 1rem; }
.title { margin: 0.3rem 0; font-size: 1.2rem; }
.source { margin: 0.3rem 0; font-size: 0.9rem; }
.badges, nav { display: flex; flex-wrap: wrap; gap: 0.4rem 0.6rem; margin: 1rem 0; padding: 0; list-style: none; }
.badges li { padding: 0.1rem 0.7rem; border: 1px solid; border-radius: 1rem; font-weight: 600; }
nav { column-gap: 1.5rem; }
a, summary { color: #005c91; }
dl { display: grid; grid-template-columns: 11rem minmax(0, 1fr); gap: 0.4rem 1rem; align-items: baseline; }
dt, small, .note, .source { color: #555; }
dd { margin: 0; }
small { display: block; }
sub { line-height: 0; }
table { border-collapse: collapse; white-space: nowrap; }
th, td { padding: 0.25rem 0.8rem; text-align: right; }
th { border-bottom: 1px solid #555; font-weight: normal; }
summary { margin: 0.6rem 0; cursor: pointer; }
.katex { font-size: 1.15em; overflow-wrap: normal; }
.equation, .wide, dd, .note { position: relative; overflow: auto hidden; }
.equation { margin-top: 0.6rem; padding: 0.15em 0 0.15em 2em; text-indent: -2em; }
.equation * { text-indent: 0; }
.equation .base, dd .base { margin: 0.3em 0; }
dd .equation { margin: 0; }
.note { margin: 0 0 0.9rem 2em; padding: 0.2em 0; }
.misprint { margin: 1rem 0; padding-left: 1rem; border-left: 3px solid ${BAD}; }
.good { color: ${GOOD}; }
.bad { color: ${BAD}; }
.abreast { display: flex; flex-wrap: wrap; align-items: flex-start; gap: 1rem; margin: 1.5rem 0; }
.abreast > * { max-width: 100%; height: auto; break-inside: avoid; }
.abreast > .wide { flex: 0 1 474px; }
@media (max-width: 36rem) {
  dl { grid-template-columns: minmax(0, 1fr); gap: 0; }
  dd { margin: 0 0 0.5rem 1rem; }
  th, td { padding: 0.2rem 0.4rem; }
  .katex { font-size: 1.05em; }
  .equation { padding-left: 1em; text-indent: -1em; }
  .note { margin-left: 1em; }
}
@media print { nav { display: none; } }`;

/** Gives a file of the katex package's `dist` folder, such as `katex.min.css` or `fonts/KaTeX_Main-Regular.woff2`. */
export type KatexFile = (name: string) => Uint8Array;

/** The page's rules and KaTeX's, with the fonts inside. Without KaTeX's files, the browser sets the MathML. */
export function styleSheet(katexFile?: KatexFile): string {
  if (!katexFile) return `.katex-html { display: none; }${PAGE}`;
  const withFonts = new TextDecoder()
    .decode(katexFile("katex.min.css"))
    .replace(/@font-face\{[^}]*\}/g, (rule) => {
      const file = FONTS.exec(rule)?.[1];
      if (!file) return "";
      const data = btoa(Array.from(katexFile(`fonts/${file}`), (byte) => String.fromCharCode(byte)).join(""));
      return rule.replace(/src:[^;}]*/, `src:url(data:font/woff2;base64,${data}) format("woff2")`);
    });
  return withFonts + PAGE;
}
