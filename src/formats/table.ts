import { InputError, quote } from '../core/errors.js';
import type { Rational } from '../core/math/rational.js';
import { LineError, onLine } from '../model/families/input/lines.js';
import { amount, numberSpeller } from '../model/families/input/numbers.js';
import type { ReadOptions } from '../model/families/input/source.js';
import { type Header, type ItemRole, plainHeading } from './table-header.js';
import { recordsFrom, type TableRow } from './table-rows.js';
import type { Column } from './unused-columns.js';

type Role = ItemRole | 'source' | 'target';
const NUMERIC: readonly Role[] = ['size', 'value', 'x', 'capacity'];

/** Which column plays each role, from the headings and the cells of the first row. */
export type ColumnFinder = (headings: readonly string[], first: readonly string[]) => Map<Role, number>;

export interface Table {
  readonly rows: readonly TableRow[];
  /** The columns that play no role. */
  readonly unused: readonly Column[];
  cells(role: Role): string[] | undefined;
  numbers(role: Role): Rational[] | undefined;
}

function columnNamed(name: string, headings: readonly string[]): number {
  const column = headings.includes(name)
    ? headings.indexOf(name)
    : headings.map(plainHeading).indexOf(plainHeading(name));
  if (column >= 0) return column;
  throw new InputError(`--values is ${quote(name)}, but the columns are ${headings.map(quote).join(', ')}`);
}

export function parseTable(
  text: string,
  header: Header,
  findColumns: ColumnFinder,
  notes: string[] = [],
  options: ReadOptions = {},
): Table {
  const [{ line, cells: headings }, ...rows] = recordsFrom(text, header, notes);
  const columns = onLine(line, () => findColumns(headings, rows[0]?.cells ?? []));
  if (options.values !== undefined) columns.set('value', columnNamed(options.values, headings));
  const long = rows.find(({ cells }) => cells.slice(headings.length).some(Boolean));
  if (long)
    throw new LineError(
      long.line,
      `the row has ${long.cells.length} cells under ${headings.length} headings; with decimal commas, separate cells by semicolons`,
    );
  const used = [...columns.values()];
  const unused = headings.flatMap((heading, column) =>
    heading === '' || used.includes(column) ? [] : { heading, cells: rows.flatMap(({ cells }) => cells[column] || []) },
  );
  const ignored = unused.map(({ heading }) => heading);
  if (ignored.length > 0) notes.push(`ignored columns: ${ignored.map(quote).join(', ')}`);
  if (ignored.length > 0 && !columns.has('value'))
    notes.push('no column of values was found, so every value is 1; --values names the column that holds them');
  const cells = (role: Role): string[] | undefined =>
    columns.has(role) ? rows.map((row) => row.cells[columns.get(role) as number] ?? '') : undefined;
  const spell = numberSpeller(
    NUMERIC.flatMap((role) => cells(role) ?? []),
    header.delimiter,
    notes,
    options.decimal,
  );
  return {
    rows,
    unused,
    cells,
    numbers: (role) =>
      cells(role)?.flatMap((cell, row) =>
        onLine(rows[row].line, () => {
          if (cell === '' && role !== 'capacity')
            throw new InputError(`the ${role} is empty; fill it in, or remove the row`);
          return cell === '' ? [] : [amount(role, spell(role, cell))];
        }),
      ),
  };
}
