import { expect, it } from 'vitest';
import { repeat } from '../../../core/math/arrays.js';
import { problemFrom } from '../../../formats/point-source.js';
import { integralityGap } from '../../../measure/bounds/integrality-gap.js';
import { namedProblem } from '../../../model/families/named.js';
import { createProblem } from '../../../model/instances/problem.js';
import { lpOptimum } from '../../../model/polytope/relaxation.js';
import { leastBlocking } from './packing-gap.js';

const fano = problemFrom({
  family: 'packing',
  rows: namedProblem('projective-plane').instance.rows.map(({ items }) => ({ items, sizes: repeat(3, 0.51) })),
  x: repeat(7, 0.65),
});

it.each([
  ['Example D.3 at k = 2', namedProblem('example-d.3', { k: 2 }), [0.99009901, 2.97029703, 2.97029703]],
  ['Example D.3 at k = 3', namedProblem('example-d.3', { k: 3 }), [0.98039216, 4.92176669, 4.90196078]],
  ['the Fano plane with sizes 0.51', fano, [0.65359477, 4.5751634, 4.5751634]],
])('%s has the reference x, least b_j and gap', (_, { instance }, values) => {
  const vertex = createProblem(instance, lpOptimum(instance).x);
  for (const [place, value] of [vertex.x[0], leastBlocking(vertex), integralityGap(instance).lower].entries())
    expect(value).toBeCloseTo(values[place], 8);
});
