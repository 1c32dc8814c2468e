import { expect, it } from 'vitest';
import { range } from '../../core/math/arrays.js';
import { problemFrom } from '../../formats/point-source.js';
import { arrivalGraph } from './arrival-graph.js';
import { Induction } from './induction.js';
import { OfflineEarnings } from './offline-earnings.js';

const { instance } = problemFrom({ family: 'knapsack', sizes: [0.4, 0.4, 0.4, 0.7, 0.2, 0.5] });
const x = Float64Array.of(0.3, 0.3, 0.3, 0.2, 0.5, 0.6);
const prices = Float64Array.of(0.11, 0.11, 0.11, 0.31, 0.07, 0.29);
const batches = [[0], [1], [2], [3, 4], [5]];
const factors = [
  { items: [0, 1, 2], isBatch: false },
  { items: [3, 4], isBatch: true },
  { items: [5], isBatch: false },
];

it.each([
  ['a known order', () => new Induction(arrivalGraph(instance, { arrival: 'known', batches }, 1000)), 0.05],
  ['a random order', () => new Induction(arrivalGraph(instance, { arrival: 'random', batches }, 1000)), 0.05],
  ['no order', () => new OfflineEarnings(instance, factors, 1000), 0],
])('gives the gradient that differences do, in %s', (_, build, smoothing) => {
  const earnings = build();
  const [byX, byPrice] = [x.slice(), x.slice()];
  earnings.at(x, prices, smoothing);
  earnings.differentiate(x, byX, byPrice);
  for (const items of [range(3), [3], [4], [5]]) {
    const moved = (point, step) => point.map((value, item) => value + (items.includes(item) ? step : 0));
    const slope = (at) => (at(1e-6) - at(-1e-6)) / 2e-6;
    const total = (gradient) => items.reduce((all, item) => all + gradient[item], 0);
    expect(total(byX)).toBeCloseTo(
      slope((step) => earnings.at(moved(x, step), prices, smoothing)),
      6,
    );
    expect(total(byPrice)).toBeCloseTo(
      slope((step) => earnings.at(x, moved(prices, step), smoothing)),
      6,
    );
  }
});
