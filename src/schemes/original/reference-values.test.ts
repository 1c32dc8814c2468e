import { expect, it } from 'vitest';
import { range, repeat } from '../../core/math/arrays.js';
import { problemFrom } from '../../formats/point-source.js';
import { namedProblem } from '../../model/families/named.js';
import { evaluate } from '../../run/commands/evaluate.js';
import { schemeNamed } from '../../run/engine/load-scheme.js';
import { brooksBound } from './hypergraph-brooks.js';

const knapsack = (sizes, x) => problemFrom({ family: 'knapsack', sizes, x });
const cycle = (n) =>
  problemFrom({ family: 'hypergraph', edges: range(n).map((edge) => [edge, (edge + 1) % n]), x: repeat(n, 0.5) });
const fano = problemFrom({
  family: 'packing',
  rows: namedProblem('projective-plane').instance.rows.map(({ items }) => ({ items, sizes: repeat(3, 0.51) })),
  x: repeat(7, 0.65),
});
// In class 2, x = 0.6 on five items is a limit: it needs sizes of 1/3.
const classTwo = knapsack(repeat(5, '0.3333333334'), repeat(5, '0.5999999998'));

it.each([
  ['packing-tangent', knapsack([0.6, 0.55, 0.3, 0.2], [0.5, 0.4, 0.9, 1]), [181 / 450, 173 / 450, 89 / 225, 19 / 50]],
  ['packing-tangent', fano, repeat(7, 4511 / 24500)],
  [
    'knapsack-halves',
    knapsack([0.5, 0.5, 0.3, 0.2], [0.6, 0.4, 1, 1]),
    repeat(4, 0.517913227),
    [0.421275831, 0.450450774, 0.373792806, 0.373792806],
  ],
  [
    'knapsack-halves',
    knapsack([0.5, 0.4, 0.1], [0.5, 0.5, 1]),
    repeat(3, 0.680927282),
    [0.583864782, 0.55658379, 0.485801505],
  ],
  ['knapsack-slots', classTwo, repeat(5, 0.583688219), repeat(5, 0.39754794)],
  [
    'knapsack-slots',
    knapsack([0.25, 0.25, 0.2, 0.2, 0.25], [1, 0.8, 1, 0.5, 1]),
    repeat(5, 0.663000715),
    [0.597694444, 0.619268011, 0.597694444, 0.640615519, 0.597694444],
  ],
  ['hypergraph-brooks', cycle(5), repeat(5, 0.524466992), repeat(5, 0.356324412)],
  ['hypergraph-brooks', cycle(3), repeat(3, 0.517913227)],
])('%s gives its reference values, case %#', async (name, problem, balances, onAll = undefined) => {
  const expectValues = async (values, active) => {
    const { items, counterexample } = await evaluate(schemeNamed(name), problem, { active });
    expect(counterexample).toBeNull();
    for (const [item, value] of values.entries())
      for (const end of ['lower', 'upper']) expect(Math.abs(items[item][end] - value)).toBeLessThan(1e-8);
  };
  await expectValues(balances, undefined);
  if (onAll) await expectValues(onAll, problem.support);
});

it('gives c_k, rounded down', () =>
  expect([2, 3, 4, 5, 8].map((k) => Math.floor(1e4 * brooksBound(k)))).toEqual([4403, 3252, 2525, 2042, 1276]));
