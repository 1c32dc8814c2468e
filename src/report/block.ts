// A verdict as a headline, and under it labelled lines that fit a terminal of 80 columns.

import { colors } from './terminal.js';

export const COLUMNS = 80;
const LABEL_WIDTH = 9;
const INDENT = 2;

/** A label and its text. A command is never broken, so that it can be copied. */
export type Field = readonly [label: string, text: string | false | undefined | null, kind?: 'command'];

/** Breaks a line at spaces. What follows keeps the line's own indent, and `hanging` more. */
export function wrapped(line: string, columns: number, hanging = 0): string[] {
  const indent = ' '.repeat(line.length - line.trimStart().length + hanging);
  const lines = [''];
  // A sign stays with the numbers on both sides of it.
  for (const word of line.match(/\s*\S+(?: [±=+−×] \S+)*/g) ?? []) {
    const last = lines[lines.length - 1];
    if (last === '' || [...last, ...word].length <= columns) lines[lines.length - 1] += word;
    else lines.push(indent + word.trimStart());
  }
  return lines;
}

export function fieldLines(fields: readonly Field[]): string[] {
  return fields.flatMap(([label, text, kind]) => {
    if (!text) return [];
    const room = COLUMNS - INDENT - LABEL_WIDTH;
    const lines = kind === 'command' ? [text] : text.split('\n').flatMap((line) => wrapped(line, room));
    return lines.map(
      (line, place) =>
        ' '.repeat(INDENT) + (place === 0 ? colors.dim(label.padEnd(LABEL_WIDTH)) : ' '.repeat(LABEL_WIDTH)) + line,
    );
  });
}

/** `paint` colours each line of the headline. */
export const block = (headline: string, paint: (line: string) => string, fields: readonly Field[]): string =>
  [...wrapped(headline, COLUMNS, INDENT).map(paint), ...fieldLines(fields)].join('\n');
