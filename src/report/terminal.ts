import { stripVTControlCharacters } from 'node:util';
import picocolors from 'picocolors';

const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
// picocolors alone would colour a pipe whenever CI is set.
export const colors = picocolors.createColors(
  !NO_COLOR &&
    ((FORCE_COLOR !== undefined && FORCE_COLOR !== '0') || (process.stdout.isTTY === true && TERM !== 'dumb')),
);

/** Users' text with its control characters written out, so that it cannot steer the terminal. */
export const plain = (text: string): string =>
  text.replace(
    /[\p{Cc}\u202A-\u202E\u2066-\u2069]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

/** A path or a name as one word of a shell command. */
export function shellWord(text: string): string {
  const word = text.startsWith('-') ? `./${text}` : text;
  return /^[\w./@%+=:,-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

const widthOf = (cell: string): number => [...stripVTControlCharacters(cell)].length;

/** Aligned columns under a heading row. */
export function table(heading: readonly string[], rows: readonly (readonly string[])[]): string {
  const widths = heading.map((title, column) =>
    rows.reduce((widest, row) => Math.max(widest, widthOf(row[column] ?? '')), title.length),
  );
  const line = (cells: readonly string[]): string =>
    cells
      .map((cell, column) => cell + ' '.repeat(widths[column] - widthOf(cell)))
      .join('  ')
      .trimEnd();
  return [colors.bold(line(heading)), ...rows.map(line)].join('\n');
}

export const MARKS = { passed: '✓', refuted: '✗', undecided: '?' } as const;
export const PAINT = { passed: colors.green, refuted: colors.red, undecided: colors.yellow };

export const marked = (verdict: keyof typeof MARKS, text: string = verdict): string =>
  PAINT[verdict](`${MARKS[verdict]} ${text}`);

export const grouped = (count: number): string => count.toLocaleString('en-US');
export const counted = (count: number, noun: string): string => `${grouped(count)} ${noun}${count === 1 ? '' : 's'}`;
export const paragraphs = (...blocks: readonly (string | false | undefined | null)[]): string =>
  blocks.filter(Boolean).join('\n\n');
export const lines = (...entries: readonly (string | false | undefined | null)[]): string =>
  entries.filter(Boolean).join('\n');
