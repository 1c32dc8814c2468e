import { sum } from '../../core/math/arrays.js';
import { fromText, toNumber } from '../../core/math/rational.js';
import { itemsText } from '../../core/notation/plain.js';
import { COLUMN_WIDTH, equation, LINE_HEIGHT, type Shape, short, wrapped } from './picture.js';
import { inkOf, numbersOf, type Subject } from './subject.js';

const [WIDTH, BAR, GAP] = [COLUMN_WIDTH - 40, 10, 5];
const MOST_ROWS = 16;
/** In capacities. Past it the bar of all the items together is cut. */
const MOST_TOTAL = 3;

/** A knapsack: each kind of item as a bar of its size, and all the items end to end, against the capacity. */
export function bars(subject: Subject): Shape[] {
  const { fixed } = subject.pattern;
  const sizes = fixed.map(({ entries }) => toNumber(fromText(entries[0].amount)));
  const total = sum(fixed.map(({ twins }, row) => twins * sizes[row]));
  const scale = WIDTH / Math.min(MOST_TOTAL, Math.max(1, total));
  const shapes: Shape[] = [];
  let y = 0;
  const write = (words: readonly string[]): void => {
    for (const text of wrapped(words, COLUMN_WIDTH)) {
      shapes.push({ kind: 'text', at: { x: 0, y: y + LINE_HEIGHT / 2 }, text, anchor: 'start' });
      y += LINE_HEIGHT;
    }
  };
  /** The classes end to end, each so many times, over a faint bar of the capacity. */
  const stack = (pieces: readonly (readonly [index: number, count: number])[]): void => {
    shapes.push({ kind: 'box', from: { x: 0, y }, to: { x: scale, y: y + BAR }, ink: 'faint', opacity: 1 });
    let x = 0;
    for (const [index, count] of pieces) {
      const length = scale * count * sizes[index];
      const to = { x: Math.min(WIDTH, x + Math.max(1, length - 1)), y: y + BAR };
      if (x < WIDTH) shapes.push({ kind: 'box', from: { x, y }, to, ink: inkOf(subject, fixed[index]), opacity: 0.75 });
      x += length;
    }
    y += BAR + GAP;
  };

  const shown = fixed.slice(0, MOST_ROWS);
  for (const [index, entry] of shown.entries()) {
    const { items, twins, entries, x, value } = entry;
    write([
      `${twins > 1 ? 'items' : 'item'} ${itemsText(items).length <= 16 ? itemsText(items) : numbersOf(entry)}:`,
      `${twins > 1 ? `${twins} × ` : ''}size $${short(entries[0].amount)}$,`,
      ...(value ? [`$${equation('v', value)}$,`] : []),
      `$${equation('x', x)}$`,
    ]);
    stack([[index, 1]]);
  }
  if (shown.length < fixed.length) write([`and ${sum(fixed.slice(MOST_ROWS).map(({ twins }) => twins))} others`]);
  write([`together: size $${Number(total.toPrecision(4))}$`]);
  const top = y;
  stack(shown.map(({ twins }, index) => [index, twins]));
  const points = [top, y].map((height) => ({ x: scale, y: height }));
  return [
    ...shapes,
    { kind: 'line', points, ink: 'text' },
    { kind: 'text', at: { x: scale, y: y + LINE_HEIGHT / 2 }, text: 'capacity' },
  ];
}
