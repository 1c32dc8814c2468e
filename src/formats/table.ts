import { CsvError, parse } from 'csv-parse/sync';
import { InputError, quote } from '../errors.js';
import { checkLimit, LIMITS } from '../families/input/limits.js';
import { amount, LineError, onLine } from '../families/input/lines.js';
import { capacityOf, checkDenominator, type Reader } from '../families/input/source.js';
import { knapsackFrom } from '../families/knapsack/json.js';
import { type Rational, sumRationals } from '../math/rational.js';
import { numberSpeller } from './table-numbers.js';

const ROLES = {
  size: /^(item )?(size|weight)s?$/,
  value: /^(item )?(value|profit)s?$/,
  x: /^x$/,
  capacity: /^capacity$/,
  name: /^(item name|names?|items?|label|id)$/,
};
type Role = keyof typeof ROLES;

/** Ignores case, quotes, and a unit such as "(kg)". */
function roleOf(heading: string): Role | undefined {
  const plain = heading
    .toLowerCase()
    .replace(/["']|[([].*[)\]]/g, '')
    .replace(/[_\s]+/g, ' ')
    .trim();
  return (Object.keys(ROLES) as Role[]).find((role) => ROLES[role].test(plain));
}

const DELIMITERS = ['\t', ';', ',', '|', ' '];
const HEADER_WITHIN = 50;

interface Header {
  /** From 0. */
  readonly line: number;
  readonly delimiter: string;
}

/** The line near the top that names the most known columns, `role` among them. A title may stand above it. */
export function findHeader(text: string, role: Role = 'size'): Header | undefined {
  let best: (Header & { score: number }) | undefined;
  for (const [line, content] of text.slice(0, 200_000).split('\n', HEADER_WITHIN).entries()) {
    for (const delimiter of DELIMITERS) {
      const cells = content.split(delimiter, 2000).filter((cell) => cell.trim() !== '');
      const roles = cells.map((cell) => roleOf(cell.slice(0, 100))).filter(Boolean);
      // Words of a sentence are not columns.
      if (!roles.includes(role) || /^\s*[%#]/.test(content) || (delimiter === ' ' && roles.length < cells.length))
        continue;
      if (roles.length > (best?.score ?? 0)) best = { line, delimiter, score: roles.length };
    }
  }
  return best;
}

interface TableRow {
  readonly line: number;
  readonly cells: readonly string[];
}

function recordsFrom(text: string, { line, delimiter }: Header): TableRow[] {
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
