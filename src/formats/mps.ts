import { InputError, quote } from '../core/errors.js';
import { sum } from '../core/math/arrays.js';
import { isNegative, isPositive, ONE, type Rational, ratio, ZERO } from '../core/math/rational.js';
import { checkSize } from '../model/families/input/limits.js';
import { LineError } from '../model/families/input/lines.js';
import { type Reader, type SourceRow, some } from '../model/families/input/source.js';
import { packingFrom } from '../model/families/packing/json.js';
import { skippedDataNote } from './comments.js';
import { type MpsColumn, MpsModel, type MpsRow } from './mps-syntax.js';

const refusal = (line: number, reason: string): LineError =>
  new LineError(line, `${reason}, so this is no packing problem`);

/** Whether a row that is no packing row holds at every point that is not negative, and so can be left out. */
function isVacuous({ type, entries, rhs = ZERO, rangeLine }: MpsRow): boolean {
  if (type === 'E' || rangeLine) return false;
  if (typeof rhs === 'string') return rhs === (type === 'L' ? 'infinity' : '-infinity');
  const signed = (value: Rational): Rational => (type === 'G' ? value.neg() : value);
  const sizes = [...entries.values()].map(({ value }) => signed(value));
  return sizes.some(isNegative) && !sizes.some(isPositive) && !isNegative(signed(rhs));
}

/** A ≥ row is a packing row when negating it makes one. */
function packingRow({ name, type, line, entries, rhs = ZERO, rangeLine }: MpsRow): SourceRow {
  if (type === 'E') throw refusal(line, `row ${quote(name)} is an equation`);
  if (rangeLine) throw refusal(rangeLine, `row ${quote(name)} has a range`);
  const signed = (value: Rational): Rational => (type === 'G' ? value.neg() : value);
  for (const [column, entry] of entries) {
    if (!isNegative(signed(entry.value))) continue;
    const fault = type === 'G' ? 'is a ≥ row with the positive' : 'has the negative';
    throw refusal(entry.line, `row ${quote(name)} ${fault} coefficient ${entry.value} for ${quote(column.name)}`);
  }
  if (typeof rhs === 'string' || isNegative(signed(rhs)))
    throw refusal(line, `row ${quote(name)}, with right-hand side ${rhs}, excludes the empty set`);
  return {
    items: [...entries.keys()].map(({ index }) => index),
    sizes: [...entries.values()].map(({ value }) => signed(value)),
    capacity: signed(rhs),
  };
}

function valuesOf(maximises: boolean, columns: readonly MpsColumn[], objective: MpsRow | undefined): Rational[] {
  return columns.map((column) => {
    const { value = ZERO, line = column.line } = objective?.entries.get(column) ?? {};
    const gain = maximises ? value : value.neg();
    if (!isNegative(gain)) return gain;
    const sense = maximises ? 'maximised' : 'minimised (OBJSENSE MAX would maximise it)';
    throw refusal(line, `row ${quote(objective?.name)} is ${sense} and gives ${quote(column.name)} the cost ${value}`);
  });
}

function checkBinary(columns: readonly MpsColumn[], rows: readonly SourceRow[], notes: string[]): void {
  const takenAtMostOnce = new Set<number>();
  for (const { items, sizes, capacity } of rows) {
    for (const [entry, item] of items.entries()) {
      if (
        columns[item].isInteger
          ? sizes[entry].mul(ratio(2)).gt(capacity)
          : isPositive(sizes[entry]) && sizes[entry].gte(capacity)
      )
        takenAtMostOnce.add(item);
    }
  }
  const assumed: number[] = [];
  for (const { name, index, line, lower, upper, isInteger, hasBounds } of columns) {
    if (isInteger && !hasBounds) {
      if (!takenAtMostOnce.has(index)) assumed.push(index);
      continue;
    }
    const isBounded = upper?.equals(ONE) || (takenAtMostOnce.has(index) && (!upper || upper.gt(ONE)));
    if (!lower?.equals(ZERO) || !isBounded)
      throw refusal(line, `column ${quote(name)} runs from ${lower ?? '−∞'} to ${upper ?? '∞'}, not from 0 to 1`);
  }
  const names = columns.map(({ name }) => name);
  if (assumed.length > 0) notes.push(`${some('item', assumed, names)}: marked as integer with no bounds, so 0 or 1`);
}

/** The row of type N that OBJNAME names, or else the first. */
function objectiveOf({ objectiveName }: MpsModel, freeRows: readonly MpsRow[]): MpsRow {
  const objective = objectiveName ? freeRows.find(({ name }) => name === objectiveName.name) : freeRows[0];
  if (objective) return objective;
  throw objectiveName
    ? new LineError(objectiveName.line, `OBJNAME is ${quote(objectiveName.name)}, but ROWS has no such row of type N`)
    : new InputError('ROWS has no objective, which is a row of type N');
}

export const hasMpsSections = (text: string): boolean =>
  /^[ \t]*ROWS[ \t]*$/im.test(text) && /^[ \t]*(COLUMNS|NAME|N[ \t])/im.test(text);

/** MPS, fixed or free, that maximises values or minimises their negatives. */
export const readMps: Reader = (_, notes, _options, original) => {
  const model = new MpsModel(original);
  const columns = [...model.columns.values()];
  const freeRows = [...model.rows.values()].filter(({ type }) => type === 'N');
  const objective = objectiveOf(model, freeRows);
  const vacuous = new Set([...model.rows.values()].filter((row) => row.type !== 'N' && isVacuous(row)));
  const constraints = [...model.rows.values()].filter((row) => row.type !== 'N' && !vacuous.has(row));
  checkSize(columns.length, constraints.length, sum(constraints.map(({ entries }) => entries.size)));
  const rows = constraints.map(packingRow);
  const values = valuesOf(model.sense ? model.sense === 'max' : model.hasMaximiseComment, columns, objective);
  checkBinary(columns, rows, notes);
  const names = { items: columns.map(({ name }) => name), rows: constraints.map(({ name }) => name) };
  const continuous = columns.filter(({ isInteger }) => !isInteger).map(({ index }) => index);
  if (continuous.length > 0)
    notes.push(`${some('item', continuous, names.items)}: continuous in the file, and treated as 0 or 1`);
  if (freeRows.length > 1) notes.push(`${freeRows.length - 1} more rows of type N are ignored`);
  if (model.ignoredSets.size > 0)
    notes.push(`only a section's first set counts; ignored: ${[...model.ignoredSets].slice(0, 5).join(', ')}`);
  if (vacuous.size > 0)
    notes.push(
      `rows that always hold are left out: ${[...vacuous]
        .slice(0, 5)
        .map(({ name }) => quote(name))
        .join(', ')}`,
    );
  if (model.commentedData.length > 0) notes.push(skippedDataNote(model.commentedData, 'remove the * to read it'));
  if (String(objective.rhs ?? 0) !== '0') notes.push("the objective's constant term is ignored");
  return { instance: packingFrom(columns.length, rows, values, names) };
};
