export type StatementKind = 'proposition' | 'example';

/** With the short names that papers often give them. */
const KINDS: Record<StatementKind, { title: string; shortNames: readonly string[] }> = {
  proposition: { title: 'Proposition', shortNames: ['prop'] },
  example: { title: 'Example', shortNames: ['exmp', 'ex'] },
};

/** Makes sure that the environment exists. A paper's own is used where there is one, so that its numbering goes on. */
export function environmentFor(kind: StatementKind, chosen?: string): { name: string; definition: string } {
  const { title, shortNames } = KINDS[kind];
  const name = chosen ?? kind;
  const fallback = (chosen ? [] : shortNames).reduceRight(
    (otherwise, short) =>
      `\\ifcsname end${short}\\endcsname\\newenvironment{${name}}{\\begin{${short}}}{\\end{${short}}}\\else${otherwise}\\fi`,
    `\\newtheorem{${name}}{${title}}`,
  );
  return { name, definition: `\\ifcsname ${name}\\endcsname\\else${fallback}\\fi` };
}
