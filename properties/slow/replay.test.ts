import { join } from 'node:path';
import { expect, it } from 'vitest';
import { ROOT, workspace } from '../cli/workspace.ts';

it('confirms the sampled findings against Algorithm 2 as printed on fresh samples', () => {
  const { results } = workspace().json(
    'replay',
    join(ROOT, 'counterexamples/algorithm-2-as-printed'),
    '--workers',
    '2',
  );
  expect(results.map(({ verdict }) => verdict)).toEqual(['refuted', 'refuted']);
});
