import { sum } from '../../core/math/arrays.js';
import { fromText, toNumber } from '../../core/math/rational.js';
import { itemsText } from '../../model/families/common/wording.js';
import { equation, type Shape, short } from './picture.js';
import { inkOf, numbersOf, type Subject } from './subject.js';

const [WIDTH, ROW, BAR] = [200, 26, 18];
const MOST_ROWS = 24;
/** In capacities. Past it the bar of all the items together is cut. */
const MOST_TOTAL = 3;

/** A knapsack: each kind of item as a bar of its size, and all the items end to end, against the capacity. */
export function bars(subject: Subject): Shape[] {
  const { fixed } = subject.pattern;
  const sizes = fixed.map(({ entries }) => toNumber(fromText(entries[0].amount)));
  const total = sum(fixed.map(({ twins }, row) => twins * sizes[row]));
  const scale = WIDTH / Math.min(MOST_TOTAL, Math.max(1, total));
  const shown = fixed.slice(0, MOST_ROWS);
  const last = shown.length + Number(shown.length < fixed.length);
  const bar = (row: number, from: number, length: number, index: number): Shape => ({
    kind: 'box',
    from: { x: scale * from, y: ROW * row - BAR / 2 },
    to: { x: Math.min(WIDTH, scale * from + Math.max(1, scale * length - 1)), y: ROW * row + BAR / 2 },
    ink: inkOf(subject, fixed[index]),
    opacity: 0.75,
  });
  const left = (row: number, text: string): Shape => ({
    kind: 'text',
    at: { x: -8, y: ROW * row },
    text,
    anchor: 'end',
  });
  const right = (row: number, text: string): Shape => ({
    kind: 'text',
    at: { x: WIDTH + 10, y: ROW * row },
    text,
    anchor: 'start',
  });
  const shapes = shown.flatMap((entry, row) => {
    const { items, twins, entries, x, value } = entry;
    const numbers = itemsText(items).length <= 16 ? itemsText(items) : numbersOf(entry);
    const amounts = [
      `size $${short(entries[0].amount)}$`,
      `$${equation('x', x)}$`,
      value && `$${equation('v', value)}$`,
    ];
    return [
      left(row, `${twins > 1 ? 'items' : 'item'} ${numbers}`),
      bar(row, 0, sizes[row], row),
      right(row, `${twins > 1 ? `${twins} × ` : ''}${amounts.filter(Boolean).join(', ')}`),
    ];
  });
  if (last > shown.length)
    shapes.push(left(shown.length, `${sum(fixed.slice(MOST_ROWS).map(({ twins }) => twins))} others`));
  let from = 0;
  for (const [index, { twins }] of shown.entries()) {
    if (scale * from < WIDTH) shapes.push(bar(last, from, twins * sizes[index], index));
    from += twins * sizes[index];
  }
  return [
    ...shapes,
    left(last, 'together'),
    right(last, `size $${Number(total.toPrecision(4))}$`),
    {
      kind: 'line',
      points: [
        { x: scale, y: -BAR },
        { x: scale, y: ROW * last + BAR },
      ],
      ink: 'text',
      isDashed: true,
    },
    { kind: 'text', at: { x: scale, y: -BAR - 9 }, text: 'capacity' },
  ];
}
