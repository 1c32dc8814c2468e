import { range, sum } from '../../core/math/arrays.js';
import { fromText, toNumber } from '../../core/math/rational.js';
import { structureOf } from '../../model/repeats/incidences.js';
import { classesOf, type ItemClass, nameOf, type Pattern } from '../../model/repeats/pattern.js';
import { withKey } from './key.js';
import { boundsOf, COLUMN_WIDTH, fitsColumn, LINE_HEIGHT, type Shape, short, widthOf } from './picture.js';
import { clipped, inkOf, numbersOf, type Subject } from './subject.js';

/** More cells than this would exhaust TeX's memory, and show nothing. */
const MOST = { columns: 64, rows: 36 };
const ROW_HEIGHT = { roomy: 24, tight: 17, blank: 14 };
const TITLE_GAP = 8;

function rowTitle(pattern: Pattern, resource: number): string {
  const name = clipped(nameOf(pattern, resource), 10);
  const { capacity, isBatch, constraint } = pattern.resources[resource];
  if (isBatch) return `batch ${name}`;
  const structure = structureOf(pattern, resource);
  const owner = constraint === undefined ? '' : `(${constraint}) `;
  if (structure === 'knapsack') return `${owner}size`;
  if (capacity !== undefined) return `${owner}${structure === 'laminar' ? `set ${name}: ` : ''}at most ${capacity}`;
  const nouns: Record<string, string> = { packing: 'row', transversal: 'slot', linear: 'coordinate' };
  return `${owner}${nouns[structure] ?? 'vertex'} ${name}`;
}

/** The resources that these items use, with their batches last. */
function rowsOf({ letters }: Pattern, classes: readonly ItemClass[]): number[] {
  const used = [...new Set(classes.flatMap(({ entries }) => entries.map(({ resource }) => resource)))];
  const rank = (resource: number): number => [...letters.keys()].indexOf(resource);
  return used
    .sort((left, right) => rank(left) - rank(right) || left - right)
    .concat([...new Set(classes.flatMap(({ batch }) => batch ?? []))]);
}

interface Style {
  readonly width: number;
  readonly height: number;
  /** Whether the cells hold their amounts. */
  readonly isLabelled: boolean;
  /** Whether x and the values are rows of their own. If not, a key has them. */
  readonly hasFooters: boolean;
}

const cellText = (pattern: Pattern, { resource, amount }: ItemClass['entries'][number]): string =>
  ['knapsack', 'packing', 'linear'].includes(structureOf(pattern, resource)) ? short(amount) : '•';

/** Some of the columns, with the rows that they use. Its heading is at the height `top`. */
function band(subject: Subject, classes: readonly ItemClass[], style: Style, top = 0): Shape[] {
  const { pattern } = subject;
  const { width, height, isLabelled, hasFooters } = style;
  const rows = rowsOf(pattern, classes).slice(0, isLabelled ? undefined : MOST.rows);
  const footers = [
    { title: '$x$', texts: classes.map(({ x }) => x) },
    ...(classes[0]?.value === undefined ? [] : [{ title: '$v$', texts: classes.map(({ value }) => value ?? '') }]),
  ].filter(() => hasFooters);
  const shapes: Shape[] = [];
  const yOf = (row: number): number => top + height * (row + 1);
  const write = (column: number, row: number, text: string): void =>
    void shapes.push({ kind: 'text', at: { x: width * (column + 0.5), y: yOf(row + 0.5) }, text });
  const title = (row: number, text: string, isName = false): void =>
    void shapes.push({ kind: 'text', at: { x: -TITLE_GAP, y: yOf(row + 0.5) }, text, anchor: 'end', isName });
  const cell = (column: number, row: number, opacity: number, text: string): void => {
    const gap = isLabelled ? 1 : 0.5;
    const from = { x: width * column + gap, y: yOf(row) + 1 };
    const to = { x: width * (column + 1) - gap, y: yOf(row + 1) - 1 };
    shapes.push({ kind: 'box', from, to, ink: inkOf(subject, classes[column]), opacity });
    if (isLabelled) write(column, row, `$${text}$`);
  };

  title(-1, 'item');
  for (const [row, resource] of rows.entries()) title(row, rowTitle(pattern, resource), true);
  for (const [row, footer] of footers.entries()) title(rows.length + 0.3 + row, footer.title);
  const bottom = rows.length + 0.3 + footers.length;
  const showsTwins = isLabelled && hasFooters && classes.some(({ twins }) => twins > 1);
  for (const [column, entry] of classes.entries()) {
    if (isLabelled || column % 8 === 0)
      write(column, -1, isLabelled && hasFooters ? numbersOf(entry) : String(entry.items[0]));
    for (const { resource, amount } of entry.entries) {
      const weight = structureOf(pattern, resource) === 'packing' ? Math.min(1, toNumber(fromText(amount))) : 0.7;
      if (rows.includes(resource))
        cell(
          column,
          rows.indexOf(resource),
          (isLabelled ? 0.15 : 0.45) + 0.35 * weight,
          cellText(pattern, { resource, amount }),
        );
    }
    if (entry.batch !== undefined && rows.includes(entry.batch))
      cell(column, rows.indexOf(entry.batch), isLabelled ? 0.2 : 0.5, '•');
    for (const [row, footer] of footers.entries()) {
      const share = Math.min(1, toNumber(fromText(footer.texts[column])));
      cell(column, rows.length + 0.3 + row, isLabelled ? 0.1 : 0.1 + 0.8 * share, short(footer.texts[column]));
    }
    if (showsTwins && entry.twins > 1) write(column, bottom, `× ${entry.twins}`);
  }
  const below = bottom + Number(showsTwins);
  for (const part of pattern.parts) {
    const columns = range(classes.length).filter((column) => part.classes.includes(classes[column]));
    if (columns.length === 0) continue;
    const [from, to] = [columns[0], columns[0] + columns.length].map((column) => width * column);
    shapes.push({ kind: 'box', from: { x: from, y: top }, to: { x: to, y: yOf(below) + 2 }, ink: 'repeated' });
    write(columns[0] + (columns.length - 1) / 2, below + 0.1, `× ${part.copies}`);
  }
  return shapes;
}

/** As many columns as fit side by side, and the others in further bands below. */
function inBands(subject: Subject, classes: readonly ItemClass[], style: Style, room: number): Shape[] {
  const bands = Math.max(1, Math.ceil(classes.length / Math.max(1, Math.floor(room / style.width))));
  const count = Math.ceil(classes.length / bands);
  const shapes: Shape[] = [];
  for (const index of range(bands)) {
    const top = index > 0 ? boundsOf(shapes).to.y + LINE_HEIGHT / 2 : 0;
    shapes.push(...band(subject, classes.slice(index * count, (index + 1) * count), style, top));
  }
  return shapes;
}

function withRemarks(shapes: readonly Shape[], remarks: readonly (string | false | undefined)[]): Shape[] {
  const { from, to } = boundsOf(shapes);
  const lines = remarks.filter((remark) => typeof remark === 'string');
  const at = (line: number) => ({ x: (from.x + to.x) / 2, y: to.y + LINE_HEIGHT * (line + 1) });
  return [...shapes, ...lines.map((text, line): Shape => ({ kind: 'text', at: at(line), text }))];
}

/** A column for each kind of item and a row for each resource, with the amounts written in if they fit a column of a paper. */
export function matrix(subject: Subject): Shape[] {
  const { pattern } = subject;
  const all = classesOf(pattern);
  const classes = all.slice(0, MOST.columns);
  const rows = rowsOf(pattern, classes);
  const modulus = pattern.prime === undefined ? undefined : `modulo ${pattern.prime}`;
  const widest = (texts: readonly string[]): number => texts.reduce((most, text) => Math.max(most, widthOf(text)), 0);
  const room = COLUMN_WIDTH - TITLE_GAP - widest(['item', ...rows.map((resource) => rowTitle(pattern, resource))]);

  const cells = classes.flatMap(({ entries }) => entries.map((entry) => cellText(pattern, entry)));
  const footers = classes.flatMap((entry) => [
    numbersOf(entry),
    short(entry.x),
    short(entry.value ?? ''),
    `× ${entry.twins}`,
  ]);
  const full = {
    width: widest([...cells, ...footers]) + 8,
    height: ROW_HEIGHT.roomy,
    isLabelled: true,
    hasFooters: true,
  };
  const keyed = {
    width: widest([...cells, ...classes.map(({ items }) => String(items[0]))]) + 4,
    height: ROW_HEIGHT.tight,
    isLabelled: true,
    hasFooters: false,
  };
  const attempts = [
    () => band(subject, classes, full),
    () => withKey(inBands(subject, classes, keyed, room), pattern),
    () => inBands(subject, classes, { ...full, height: ROW_HEIGHT.tight }, room),
  ];
  for (const attempt of all.length === classes.length ? attempts : []) {
    const shapes = withRemarks(attempt(), [modulus]);
    if (fitsColumn(shapes)) return shapes;
  }
  const blank = {
    width: Math.min(9, room / classes.length),
    height: ROW_HEIGHT.blank,
    isLabelled: false,
    hasFooters: true,
  };
  return withRemarks(band(subject, classes, blank), [
    modulus,
    all.length > classes.length && `and ${sum(all.slice(classes.length).map(({ items }) => items.length))} more items`,
    rows.length > MOST.rows && `and ${rows.length - MOST.rows} more rows`,
  ]);
}
