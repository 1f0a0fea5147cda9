// What `verify` found, for a referee's report. Formulas are set as they were read, in typewriter type.
import type { Verification } from "../../verify/report.ts";
import { verificationText } from "../../verify/text.ts";
import { environment } from "./layout.ts";
import { latexText } from "./text.ts";

/** Each line keeps its indentation, and breaks to the width of the page. */
export function verificationParagraphs(verification: Verification): string[] {
  const line = (text: string): string =>
    `\\hangindent=4em\\hspace*{${(text.length - text.trimStart().length) / 2}em}${latexText(text.trim())}\\par`;
  const paragraphs = [verificationText(verification), ...verification.errors].flatMap((text) =>
    text.split("\n\n"),
  );
  return [
    `\\subsection*{${latexText(verification.name)}}`,
    ...paragraphs.map((text) =>
      environment("flushleft", ["\\small\\ttfamily", ...text.split("\n").map(line)].join("\n")),
    ),
  ];
}
