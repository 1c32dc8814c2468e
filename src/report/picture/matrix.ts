import { sum } from '../../core/math/arrays.js';
import { fromText, toNumber } from '../../core/math/rational.js';
import { classesOf, nameOf, type Pattern } from '../../model/repeats/pattern.js';
import { type Shape, short, widthOf } from './picture.js';
import { clipped, inkOf, numbersOf, type Subject } from './subject.js';

const MOST_LABELLED = { columns: 14, rows: 28 };
/** More cells than this would exhaust TeX's memory, and show nothing. */
const MOST = { columns: 64, rows: 48 };

function rowTitle(pattern: Pattern, resource: number): string {
  const name = clipped(nameOf(pattern, resource), 10);
  const { capacity, isBatch } = pattern.resources[resource];
  if (isBatch) return `batch ${name}`;
  if (pattern.structure === 'knapsack') return 'size';
  if (capacity !== undefined) return `${pattern.structure === 'laminar' ? `set ${name}: ` : ''}at most ${capacity}`;
  const nouns: Record<string, string> = { packing: 'row', transversal: 'slot', linear: 'coordinate' };
  return `${nouns[pattern.structure] ?? 'vertex'} ${name}`;
}

/** A column for each kind of item and a row for each resource, with x beneath. */
export function matrix(subject: Subject): Shape[] {
  const { pattern } = subject;
  const all = classesOf(pattern);
  const classes = all.slice(0, MOST.columns);
  const used = [...new Set(classes.flatMap(({ entries }) => entries.map(({ resource }) => resource)))];
  const batches = [...new Set(classes.flatMap(({ batch }) => batch ?? []))];
  const rank = (resource: number): number => [...pattern.letters.keys()].indexOf(resource);
  const rows = used
    .sort((left, right) => rank(left) - rank(right) || left - right)
    .concat(batches)
    .slice(0, MOST.rows);
  const isLabelled = all.length <= MOST_LABELLED.columns && used.length + batches.length <= MOST_LABELLED.rows;
  const hasAmounts = ['knapsack', 'packing', 'linear'].includes(pattern.structure);
  const footers = [
    { title: '$x$', texts: classes.map(({ x }) => x) },
    ...(classes[0]?.value === undefined ? [] : [{ title: '$v$', texts: classes.map(({ value }) => value ?? '') }]),
  ];
  const texts = [
    ...footers.flatMap((footer) => footer.texts),
    ...classes.flatMap(({ entries }) => entries.map(({ amount }) => amount)),
  ];
  const [width, height] = isLabelled ? [Math.max(48, ...texts.map((text) => widthOf(short(text)) + 8)), 26] : [9, 14];
  const shapes: Shape[] = [];
  const write = (column: number, row: number, text: string): void =>
    void shapes.push({ kind: 'text', at: { x: width * (column + 0.5), y: height * (row + 0.5) }, text });
  const title = (row: number, text: string, isName = false): void =>
    void shapes.push({ kind: 'text', at: { x: -8, y: height * (row + 0.5) }, text, anchor: 'end', isName });
  const cell = (column: number, row: number, opacity: number, text: string): void => {
    const [from, to] = [
      { x: width * column + 1, y: height * row + 1 },
      { x: width * (column + 1) - 1, y: height * (row + 1) - 1 },
    ];
    shapes.push({ kind: 'box', from, to, ink: inkOf(subject, classes[column]), opacity });
    if (isLabelled) write(column, row, `$${text}$`);
  };

  title(-1, 'item');
  for (const [row, resource] of rows.entries()) title(row, rowTitle(pattern, resource), true);
  for (const [row, footer] of footers.entries()) title(rows.length + 0.3 + row, footer.title);
  const bottom = rows.length + 0.3 + footers.length;
  for (const [column, entry] of classes.entries()) {
    if (isLabelled || column % 8 === 0) write(column, -1, isLabelled ? numbersOf(entry) : String(entry.items[0]));
    for (const { resource, amount } of entry.entries) {
      const weight = pattern.structure === 'packing' ? Math.min(1, toNumber(fromText(amount))) : 0.7;
      if (rows.includes(resource))
        cell(
          column,
          rows.indexOf(resource),
          (isLabelled ? 0.15 : 0.45) + 0.35 * weight,
          hasAmounts ? short(amount) : '•',
        );
    }
    if (entry.batch !== undefined && rows.includes(entry.batch))
      cell(column, rows.indexOf(entry.batch), isLabelled ? 0.2 : 0.5, '•');
    for (const [row, footer] of footers.entries()) {
      const share = Math.min(1, toNumber(fromText(footer.texts[column])));
      cell(column, rows.length + 0.3 + row, isLabelled ? 0.1 : 0.1 + 0.8 * share, short(footer.texts[column]));
    }
    if (isLabelled && entry.twins > 1) write(column, bottom, `× ${entry.twins}`);
  }
  const below = bottom + Number(isLabelled && classes.some(({ twins }) => twins > 1));
  for (const part of pattern.parts) {
    const [first, count] = [classes.indexOf(part.classes[0]), part.classes.length];
    if (first < 0) continue;
    shapes.push({
      kind: 'box',
      from: { x: width * first, y: -height },
      to: { x: width * (first + count), y: height * below + 2 },
      ink: 'repeated',
    });
    write(first + (count - 1) / 2, below + 0.1, `× ${part.copies}`);
  }
  const omitted = [
    all.length > classes.length && `${sum(all.slice(classes.length).map(({ items }) => items.length))} more items`,
    used.length + batches.length > rows.length && `${used.length + batches.length - rows.length} more rows`,
  ].filter(Boolean);
  const remarks = [
    pattern.prime && `modulo ${pattern.prime}`,
    omitted.length > 0 && `and ${omitted.join(', ')}`,
  ].filter(Boolean);
  if (remarks.length > 0) write((classes.length - 1) / 2, below + 1.2, remarks.join(', '));
  return shapes;
}
