// The amounts of items, listed under a picture that has no room for them.

import { groupBy, sortedBy, sum } from '../../core/math/arrays.js';
import { withRuns } from '../../core/notation/notation.js';
import { classesOf, type ItemClass, nameOf, type Pattern } from '../../model/repeats/pattern.js';
import { boundsOf, COLUMN_WIDTH, type Dashes, equation, LINE_HEIGHT, type Shape, wrapped } from './picture.js';

const MOST_ENTRIES = 36;
const MOST_NUMBERS = 16;
const DASHES: readonly (Dashes | undefined)[] = [undefined, 'dashed', 'dotted'];
const SAMPLE_WIDTH = 28;

/** `3 × x = 1/9, v = 2`. With `index`, the x is that item's. */
export function amountsText(pattern: Pattern, { twins, x, value, batch }: ItemClass, index = ''): string {
  return [
    `${twins > 1 ? `${twins} × ` : ''}$${equation(`x${index}`, x)}$`,
    value && `$${equation('v', value)}$`,
    batch !== undefined && `batch $${nameOf(pattern, batch)}$`,
  ]
    .filter(Boolean)
    .join(', ');
}

/** The classes with the same amounts. */
const entriesOf = (pattern: Pattern): ItemClass[][] =>
  groupBy(classesOf(pattern), (entry) => amountsText(pattern, entry));

/** Where there are few different amounts, each has a kind of line. */
export function dashesByClass(pattern: Pattern): Map<ItemClass, Dashes | undefined> {
  const entries = entriesOf(pattern);
  const isStyled = entries.length > 1 && entries.length <= DASHES.length;
  return new Map(isStyled ? entries.flatMap((own, place) => own.map((entry) => [entry, DASHES[place]] as const)) : []);
}

function numbersOf(classes: readonly ItemClass[]): string[] {
  const items = sortedBy(classes.flatMap((entry) => entry.items));
  const numbers = withRuns(items);
  if (numbers.length > MOST_NUMBERS) return [`${items.length} items:`];
  const listed = numbers.map((number, place) => `${number}${place < numbers.length - 1 ? ',' : ':'}`);
  return [items.length > 1 ? 'items' : 'item', ...listed];
}

/** The drawing with its key beneath, which shows a sample of each kind of line in `dashes`. */
export function withKey(
  drawing: readonly Shape[],
  pattern: Pattern,
  dashes: ReadonlyMap<ItemClass, Dashes | undefined> = new Map(),
): Shape[] {
  const { from, to } = boundsOf(drawing);
  const entries = entriesOf(pattern);
  const indent = dashes.size > 0 ? SAMPLE_WIDTH + 6 : 0;
  const shapes = [...drawing];
  let y = to.y + LINE_HEIGHT / 2;
  const write = (words: readonly string[], hanging = LINE_HEIGHT): void => {
    for (const [line, text] of wrapped(words, COLUMN_WIDTH - indent - hanging).entries()) {
      y += LINE_HEIGHT;
      shapes.push({
        kind: 'text',
        at: { x: from.x + indent + (line > 0 ? hanging : 0), y },
        text,
        anchor: 'start',
      });
    }
  };
  const shown = entries.slice(0, MOST_ENTRIES);
  // An item with an x of its own, and no more to say, needs no line of its own.
  const isBrief = ([{ items, value, batch }, other]: readonly ItemClass[]): boolean =>
    dashes.size === 0 && !other && items.length === 1 && value === undefined && batch === undefined;
  const brief = shown.filter(isBrief).map(([entry]) => amountsText(pattern, entry, `_{${entry.items[0]}}`));
  write(
    brief.map((text, place) => (place < brief.length - 1 ? `${text},` : text)),
    0,
  );
  for (const own of shown.filter((entry) => !isBrief(entry))) {
    const points = [from.x, from.x + SAMPLE_WIDTH].map((x) => ({ x, y: y + LINE_HEIGHT }));
    if (dashes.size > 0) shapes.push({ kind: 'line', points, ink: 'strong', dashes: dashes.get(own[0]) });
    write([...numbersOf(own), amountsText(pattern, own[0])]);
  }
  const omitted = sum(entries.slice(MOST_ENTRIES).flatMap((own) => own.map(({ items }) => items.length)));
  if (omitted > 0) write([`and ${omitted} more items`]);
  return shapes;
}
