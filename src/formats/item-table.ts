import { InputError, quote } from '../core/errors.js';
import { range } from '../core/math/arrays.js';
import { sumRationals } from '../core/math/rational.js';
import { LineError } from '../model/families/input/lines.js';
import { capacityOf, checkDenominator, type Reader, type ReadOptions } from '../model/families/input/source.js';
import { knapsackFrom } from '../model/families/knapsack/json.js';
import { type ColumnFinder, parseTable } from './table.js';
import { findHeader, HEADER_WITHIN, type ItemRole, roleOf, suggestsValues } from './table-header.js';
import { OF_KNAPSACK_ITEMS, refuseColumns } from './unused-columns.js';

export const itemColumns = (headings: readonly string[]): Map<ItemRole, number> => {
  const columns = new Map<ItemRole, number>();
  for (const [column, heading] of headings.entries()) {
    const role = roleOf(heading);
    const rival = role && columns.get(role);
    if (rival !== undefined && role !== 'name') {
      const remedy = role === 'value' ? 'choose with --values' : 'rename one';
      throw new InputError(`both ${quote(headings[rival])} and ${quote(heading)} could be the ${role}; ${remedy}`);
    }
    if (role && (rival === undefined || /name/i.test(heading))) columns.set(role, column);
  }
  return columns;
};

/** Where no column is called "value" or "profit", one such as "Price" holds the values. */
const withValues =
  (notes: string[], { values }: ReadOptions): ColumnFinder =>
  (headings, first) => {
    if (values !== undefined) return itemColumns(headings.map((name) => (roleOf(name) === 'value' ? '' : name)));
    const columns = itemColumns(headings);
    const [column, rival] = range(headings.length).filter(
      (place) => suggestsValues(headings[place]) && /\d/.test(first[place] ?? ''),
    );
    if (columns.has('value') || column === undefined) return columns;
    if (rival !== undefined) {
      throw new InputError(
        `both ${quote(headings[column])} and ${quote(headings[rival])} could be the value; choose with --values`,
      );
    }
    notes.push(`the values are from the column ${quote(headings[column])}; --values names another`);
    return columns.set('value', column);
  };

/** A CSV or TSV of knapsack items. */
export const readItemTable: Reader = (text, notes, options) => {
  const header = findHeader(text);
  if (!header) throw new InputError(`no header with a "size" or "weight" column in the first ${HEADER_WITHIN} lines`);
  const { rows, unused, cells, numbers } = parseTable(text, header, withValues(notes, options), notes, options);
  refuseColumns(unused, OF_KNAPSACK_ITEMS);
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
  return { instance: knapsackFrom(sizes, capacity, values, { items: cells('name') }), x };
};
