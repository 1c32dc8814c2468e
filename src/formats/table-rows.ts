import { CsvError, parse } from 'csv-parse/sync';
import { checkLimit, LIMITS } from '../families/input/limits.js';
import { LineError } from '../families/input/lines.js';
import type { Header } from './table-header.js';

export interface TableRow {
  readonly line: number;
  readonly cells: readonly string[];
}

export function recordsFrom(text: string, { line, delimiter }: Header): TableRow[] {
  let start = 0;
  for (let skipped = 0; skipped < line; skipped++) start = text.indexOf('\n', start) + 1;
  const body = delimiter === ' ' ? text.slice(start).replace(/^ +/gm, '').replace(/ +/g, ' ') : text.slice(start);
  const records: TableRow[] = [];
  try {
    parse(body, {
      delimiter,
      relax_column_count: true,
      relax_quotes: true,
      skip_empty_lines: true,
      trim: delimiter !== ' ' && delimiter !== '\t',
      on_record(raw: string[], { lines }) {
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
  return records;
}
