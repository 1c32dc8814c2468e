import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { plugin, ROOT, workspace } from '../cli/workspace.ts';

it('runs a search in shards under GNU parallel, and merges them', () => {
  const { status, stdout } = workspace().shell(
    `"${ROOT}/examples/recipes/parallel.sh" 3 algorithm-7 --claim 0.26 --items 3 --runs 2000`,
  );
  expect([status, stdout]).toEqual([1, expect.stringMatching(/knapsack-quarter is not 0.26-balanced.*3\s+shards/s)]);
});

it('stops when a shard exits 2, and does not merge the last run', () => {
  const { shell, write } = workspace({
    'mine.mjs': plugin('return active.length > 0 ? [active[random.integer(active.length)]] : [];', '{ balance: 0.01 }'),
  });
  const command = `"${ROOT}/examples/recipes/parallel.sh" 2 mine.mjs --items 2 --runs 1`;
  expect(shell(command).status).toBe(0);
  write('mine.mjs', plugin('return [];', '{ balance: 0.01 }'));
  expect(shell(command)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(/plug-in has changed/) });
});

it('runs one Slurm task again alone, and fails a task only for bad input', () => {
  const { shell, json } = workspace();
  const task = (id, count, scheme = 'algorithm-7') =>
    shell(
      `SLURM_ARRAY_TASK_ID=${id} SLURM_ARRAY_TASK_COUNT=${count} "${ROOT}/examples/recipes/slurm.sh" 2 ${scheme} --claim 0.3 --items 2 --runs 1`,
    ).status;
  expect([task(1, 2), task(2, 1), task(2, 1, 'no-such-scheme')]).toEqual([0, 0, 2]);
  expect(json('merge', 'shards')).toMatchObject({ status: 1, missing: [] });
});

it.each([
  ['parallel.sh', ''],
  ['slurm.sh', 'SLURM_ARRAY_TASK_ID=1'],
])("%s writes under the user's --out", (recipe, variables) => {
  const { shell, list } = workspace();
  const command = `${variables} "${ROOT}/examples/recipes/${recipe}" 1 algorithm-7 --items 2 --runs 1 --out 'my shards'`;
  expect(shell(command).status).toBe(0);
  expect([...new Set(list().map((name) => name.split('/')[0]))]).toEqual(['my shards']);
});

it('gives a Slurm task a time limit that its search keeps within, and a log that survives a requeue', () => {
  const recipe = `${ROOT}/examples/recipes/slurm.sh`;
  const { shell } = workspace({ 'crs-check': '#!/bin/sh\necho "$@"\n' });
  const wordsFor = (options) =>
    shell(`chmod +x crs-check; PATH=.:$PATH SLURM_ARRAY_TASK_ID=1 "${recipe}" 1 mine.ts ${options}`).stdout;
  const script = readFileSync(recipe, 'utf8');
  const [, hours] = /^#SBATCH --time=(\d+):00:00$/m.exec(script);
  expect(Number(/--time (\d+)/.exec(wordsFor(''))[1])).toBeLessThan(3600 * hours);
  expect(wordsFor('--runs 5')).not.toContain('--time');
  expect(script).toContain('#SBATCH --open-mode=append');
});
