import { check, InputError, problemFrom, schemeNamed } from 'crs-check';
import { expect, it } from 'vitest';
import { ROWS } from '../../src/api/options/lookup.ts';
import { helpOf, workspace } from './workspace.ts';

const ONE_ITEM = { family: 'knapsack', sizes: [1], x: [1] };

// Each value that is taken lies at the end of a range that a release had, in the CLI or in the library.
it.each([
  ['--items', 'maxItems', 1e5, 1e5 + 1],
  ['--false-alarm', 'falseAlarm', 1e-300, 1e-301],
  ['--runs', 'runs', 1e15, 0],
  ['--call-limit', 'callLimit', Infinity, 1e-4],
  ['--seed', 'seed', 1.5, Infinity],
])('%s has one range in the CLI and the library', async (flag, key, taken, refused) => {
  const { run } = workspace({ 'one.json': ONE_ITEM });
  const words = ['check', 'algorithm-7', '--instance', 'one.json', '--property', 'feasibility', flag];
  const inLibrary = (value) =>
    check(schemeNamed('algorithm-7'), { problem: problemFrom(ONE_ITEM), property: 'feasibility', [key]: value });
  expect([run(...words, String(taken)).status, (await inLibrary(taken)).verdict]).toEqual([0, 'passed']);
  expect(run(...words, String(refused))).toMatchObject({ status: 2, stderr: expect.stringContaining(flag) });
  await expect(inLibrary(refused)).rejects.toThrow(InputError);
});

it('shows each row of the table in the help of each command that it names', async () => {
  for (const [, { flag, commands }] of ROWS)
    for (const name of commands) expect(await helpOf(name)).toContain(`\n  ${flag} `);
});

it('shows the few options of check that matter first', async () => {
  const [, first] = (await helpOf('check')).split('\n\n').filter((part) => /^(Usage|.*options):/.test(part));
  expect(first.match(/^ {2}--[\w-]+/gm).join('')).toBe(
    '  --property  --claim  --set  --instance  --items  --time  --runs',
  );
});

it('groups the commands by job', () => {
  expect(workspace().run('--help').stdout).toMatch(
    /Test a scheme:\n {2}new .*Find the best constant:\n {2}tune .*Put it in a paper:\n {2}export /s,
  );
});
