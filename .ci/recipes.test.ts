import { expect, it } from 'vitest';
import { ROOT, workspace } from '../properties/cli/workspace.ts';

it('runs a search in shards under GNU parallel, and merges them', () => {
  const { status, stdout } = workspace().shell(
    `"${ROOT}/examples/recipes/parallel.sh" 3 algorithm-7 --claim 0.26 --items 3 --runs 2000`,
  );
  expect([status, stdout]).toEqual([1, expect.stringMatching(/knapsack-quarter refuted.*3 shards/)]);
});
