import { expect, it } from 'vitest';
import { range, repeat } from '../../core/math/arrays.js';
import { toText } from '../../core/math/rational.js';
import { fromInstanceFile } from '../../model/families/instance-file.js';
import { exactLoad } from '../../model/instances/exact-rows.js';
import { spaceOf } from '../../schemes/plugin/domain.js';
import { readableForms } from './readable.js';

it('finds short fractions that still fill every vertex', () => {
  // An edge, and at each of its ends 7 triangles' worth of two light edges and a heavy one.
  const triangles = range(14).map((triangle) => [triangle % 2, 2 + 2 * triangle, 3 + 2 * triangle]);
  const [light, heavy] = ['7142142857/100000000000', '92857857143/100000000000'];
  const problem = fromInstanceFile({
    family: 'hypergraph',
    edges: [
      [0, 1],
      ...triangles.flatMap(([end, one, other]) => [
        [end, one],
        [end, other],
        [one, other],
      ]),
    ],
    x: ['10000002/100000000000', ...repeat(14, [light, light, heavy]).flat()],
  });
  const forms = [...readableForms(spaceOf({ family: 'hypergraph' }), problem, 1e-3)];
  const full = forms.find(({ instance, exactX }) => instance.exact.every((row) => exactLoad(row, exactX).equals(1)));
  expect(full.exactX.slice(0, 4).map(toText)).toEqual(['1/10000', '9999/140000', '9999/140000', '130001/140000']);
});
