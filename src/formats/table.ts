import { InputError, quote } from '../errors.js';
import { amount, LineError, onLine } from '../families/input/lines.js';
import { capacityOf, checkDenominator, type Reader } from '../families/input/source.js';
import { knapsackFrom } from '../families/knapsack/json.js';
import { type Rational, sumRationals } from '../math/rational.js';
import { findHeader, HEADER_WITHIN, type Header, type Role, roleOf } from './table-header.js';
import { numberSpeller } from './table-numbers.js';
import { recordsFrom, type TableRow } from './table-rows.js';

interface Table {
  readonly rows: readonly TableRow[];
  readonly ignored: readonly string[];
  cells(role: Role): string[] | undefined;
  numbers(role: Role): Rational[] | undefined;
}

export function parseTable(text: string, header: Header): Table {
  const [{ line, cells: headings }, ...rows] = recordsFrom(text, header);
  const columns = new Map<Role, number>();
  for (const [column, heading] of headings.entries()) {
    const role = roleOf(heading);
    const rival = role && columns.get(role);
    if (rival !== undefined && role !== 'name') {
      throw new LineError(
        line,
        `both ${quote(headings[rival])} and ${quote(heading)} could be the ${role}; rename one`,
      );
    }
    if (role && (rival === undefined || /name/i.test(heading))) columns.set(role, column);
  }
  const long = rows.find(({ cells }) => cells.slice(headings.length).some(Boolean));
  if (long)
    throw new LineError(
      long.line,
      `the row has ${long.cells.length} cells under ${headings.length} headings; with decimal commas, separate cells by semicolons`,
    );
  const cells = (role: Role): string[] | undefined =>
    columns.has(role) ? rows.map((row) => row.cells[columns.get(role) as number] ?? '') : undefined;
  const spell = numberSpeller(
    (['size', 'value', 'x', 'capacity'] as const).flatMap((role) => cells(role) ?? []),
    header.delimiter,
  );
  const used = [...columns.values()];
  return {
    rows,
    cells,
    ignored: headings.filter((heading, column) => heading !== '' && !used.includes(column)),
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

/** A CSV or TSV of knapsack items. */
export const readTable: Reader = (text, notes, options) => {
  const header = findHeader(text);
  if (!header) throw new InputError(`no header with a "size" or "weight" column in the first ${HEADER_WITHIN} lines`);
  const { rows, ignored, cells, numbers } = parseTable(text, header);
  const [sizes = [], values, x, capacities = []] = [
    numbers('size'),
    numbers('value'),
    numbers('x'),
    numbers('capacity'),
  ];
  checkDenominator('the sizes', sizes);
  checkDenominator('x', x ?? []);
  const last = rows.at(-1);
  if (
    last?.cells.some((cell) => /^(grand )?(total|sum)s?:?$/i.test(cell)) &&
    sumRationals(sizes.slice(0, -1)).equals(sizes[sizes.length - 1])
  ) {
    throw new LineError(last.line, 'this row is the total of the others, not an item; remove it');
  }
  const given =
    options.capacity === undefined ? capacities : [capacityOf('--capacity', options.capacity), ...capacities];
  const [capacity = capacityOf('capacity', 1)] = given;
  const other = given.find((entry) => !entry.equals(capacity));
  if (other) throw new InputError(`the capacity is given as both ${capacity} and ${other}; keep one`);
  if (given.length === 0 && sizes.some((size) => size.gt(capacity)))
    notes.push('the capacity is 1 unless --capacity sets it');
  if (ignored.length > 0) notes.push(`ignored columns: ${ignored.map(quote).join(', ')}`);
  return { instance: knapsackFrom(sizes, capacity, values, { items: cells('name') }), x };
};
