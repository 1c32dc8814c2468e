import { expect, it } from 'vitest';
import { range } from '../../core/math/arrays.js';
import { problemFrom } from '../../formats/point-source.js';
import { round } from '../../measure/rounding/round.js';
import { evaluate } from '../../run/commands/evaluate.js';
import { schemeNamed } from '../../run/engine/load-scheme.js';

const [plain, filled] = ['graph-random-vertices', 'graph-random-vertices-filled'].map((name) => schemeNamed(name));
const graph = (edges, x, values) => problemFrom({ family: 'hypergraph', edges, x, values });

it('falls below 8/15 on a double star, and claims 8/15 only where every vertex is full', async () => {
  const star = graph([[0, 1], ...range(6).map((leaf) => [leaf % 2, leaf + 2])], ['1/7', ...range(6).map(() => '2/7')]);
  const [centre] = (await evaluate(plain, star)).items;
  expect(centre.upper).toBeLessThan(8 / 15 - 0.005);
  expect(centre.claim).toBeLessThan(centre.lower);
  const triangle = graph(
    [
      [0, 1],
      [1, 2],
      [0, 2],
    ],
    [0.5, 0.5, 0.5],
  );
  expect((await evaluate(plain, triangle)).items.map(({ claim }) => claim)).toEqual([8 / 15, 8 / 15, 8 / 15]);
});

it('imagines triangles just as the plain rule would meet real ones', () => {
  const [path, x, slack] = [
    [
      [0, 1],
      [1, 2],
    ],
    [0.3, 0.4],
    [0.7, 0.3, 0.6],
  ];
  const triangles = range(3).flatMap((v) => [
    [v, 3 + 2 * v],
    [v, 4 + 2 * v],
    [3 + 2 * v, 4 + 2 * v],
  ]);
  const onTriangles = slack.flatMap((room) => [room / 2, room / 2, 1 - room / 2].map((share) => share.toFixed(2)));
  const whole = graph([...path, ...triangles], [...x, ...onTriangles], [1, 1, ...triangles.map(() => 0)]);
  const meanOf = (scheme, problem) => round(scheme, problem, { trials: 60_000, lp: 2 }).mean;
  // The difference has a standard error of 0.003.
  expect(Math.abs(meanOf(filled, graph(path, x)) - meanOf(plain, whole))).toBeLessThan(0.01);
  expect(meanOf(plain, graph(path, x)) - meanOf(plain, whole)).toBeGreaterThan(0.08);
});
