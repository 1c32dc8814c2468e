import { CsvError, parse } from 'csv-parse/sync';
import { checkLimit, LIMITS } from '../model/families/input/limits.js';
import { eachLine, LineError, lineAt, needRoomToSplit } from '../model/families/input/lines.js';
import { needMemory } from '../model/families/input/memory.js';
import type { Header } from './table-header.js';
import { replaced } from './text.js';

export interface TableRow {
  readonly line: number;
  readonly cells: readonly string[];
}

const hasLoneQuote = (line: string): boolean => line.includes('"') && line.split('"').length % 2 === 0;

/**
 * A quote without a partner on its line, such as an inch mark, would swallow the rows up to the next one. If every such
 * line is a full row as it stands, its quotes are plain characters.
 */
function escapeLoneQuotes(body: string, delimiter: string): string {
  if (!body.includes('"')) return body;
  needMemory(50 * lineAt(body, body.length) + 4 * body.length);
  const lines = body.split('\n');
  const width = lines[0].split(delimiter).length;
  if (width === 1 || !lines.every((line) => !hasLoneQuote(line) || line.split(delimiter).length >= width)) return body;
  const escaped = (cell: string): string =>
    hasLoneQuote(cell) && !/^\s*"[^"]*"/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
  const isStray = (line: string): boolean => hasLoneQuote(line) && line.split(delimiter).length === width;
  return lines.map((line) => (isStray(line) ? line.split(delimiter).map(escaped).join(delimiter) : line)).join('\n');
}

export function recordsFrom(text: string, { line, delimiter }: Header, notes: string[]): TableRow[] {
  let start = 0;
  for (let skipped = 0; skipped < line; skipped++) start = text.indexOf('\n', start) + 1;
  // The parser splits a whole line before it shows any of it.
  for (const [content] of eachLine(text)) needRoomToSplit(content);
  const body = delimiter === ' ' ? replaced(text.slice(start), /^ +| +(?= )/gm, '') : text.slice(start);
  const records: TableRow[] = [];
  try {
    parse(escapeLoneQuotes(body, delimiter), {
      delimiter,
      relax_column_count: true,
      relax_quotes: true,
      skip_empty_lines: true,
      trim: delimiter !== ' ' && delimiter !== '\t',
      on_record(raw: string[], { lines }) {
        needMemory(200 + 50 * raw.length);
        const cells = raw.map((cell) => cell.trim());
        if (cells.some(Boolean) && records.push({ line: line + lines, cells }) > LIMITS.items + 1)
          checkLimit('items', records.length - 1);
        return null;
      },
    });
  } catch (error) {
    throw error instanceof CsvError
      ? new LineError(
          line + Number(error.lines ?? 1),
          `not a valid table: ${error.message.split(':')[0].toLowerCase()}`,
        )
      : error;
  }
  const spanning = records.find(({ cells }) => cells.some((cell) => cell.includes('\n') && cell.includes(delimiter)));
  if (spanning)
    notes.push(`a quoted cell runs over several lines, to line ${spanning.line}; if those are rows, double its quotes`);
  return records;
}
