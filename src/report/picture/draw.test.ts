import { describe, expect, it } from 'vitest';
import { range } from '../../core/math/arrays.js';
import { parseStoredInstance } from '../../evidence/store.js';
import { draw } from './draw.js';
import { boxOf, fitsColumn, pointOn } from './picture.js';

const unlike = (n) => range(n).map((item) => `1/${n + item}`);
const graphOf = (edges, x = unlike(edges.length)) => ({ family: 'hypergraph', edges, x });
const complete = (n) => range(n).flatMap((high) => range(high).map((low) => [low, high]));
const K6_X = range(15).map((item) => (item < 9 ? '199999999/1000000000' : '1/3000000000'));

const isInside = ({ x, y }, { from, to }) => from.x < x && x < to.x && from.y < y && y < to.y;
const crosses = ({ points }, box) => range(201).some((step) => isInside(pointOn(points, step / 200), box));

describe.each([
  ['K6 with two values of x', graphOf(complete(6), K6_X)],
  ['K7', graphOf(complete(7))],
  ['K9', graphOf(complete(9))],
  ['a path', graphOf(range(12).map((edge) => [edge, edge + 1]))],
  ['the Fano plane', graphOf(range(7).map((line) => [0, 1, 3].map((step) => (line + step) % 7)))],
  ['a knapsack', { family: 'knapsack', sizes: unlike(12), values: range(12).map((item) => 1e9 + item), x: unlike(12) }],
  [
    'a packing problem',
    {
      family: 'packing',
      rows: range(4).map((row) => ({
        items: range(12),
        sizes: range(12).map((item) => `${100 + 37 * item + row}/1013`),
      })),
      x: unlike(12),
    },
  ],
])('the figure of %s', (_, instance) => {
  const shapes = draw(parseStoredInstance(instance), [0]);
  const texts = shapes.filter(({ kind }) => kind === 'text');

  it('fits one column at its full size', () => expect(fitsColumn(shapes)).toBe(true));

  it('gives the x of the last item', () => {
    const last = instance.x.at(-1);
    expect(texts.map(({ text }) => text).join()).toContain(last.length > 9 ? '3.333e-10' : last);
  });

  it('has no line through a label, but for the edge that a number stands on', () => {
    const isVertexName = ({ at }) => shapes.some((shape) => shape.kind === 'circle' && shape.at === at);
    const lines = shapes.filter(({ kind }) => kind === 'line');
    const crossed = texts.filter(
      (text) =>
        !isVertexName(text) && lines.filter((line) => crosses(line, boxOf(text))).length > (text.isOpaque ? 1 : 0),
    );
    expect(crossed).toEqual([]);
  });
});
