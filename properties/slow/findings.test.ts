// A finding is never dropped or weakened by what is run after it.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { ROOT, workspace } from '../cli/workspace.ts';

const HALVE = readFileSync(join(ROOT, 'examples/halve.mjs'), 'utf8');

it('compare saves what it finds, in a file that replays', () => {
  const { json } = workspace({ 'halve.mjs': HALVE.replace('0.26', '0.4') });
  const { status, schemes } = json('compare', 'halve.mjs', '--runs', '100', '--workers', '1');
  expect([status, schemes[0].counterexample.property]).toEqual([1, 'balancedness']);
  expect(json('replay', schemes[0].file).verdict).toBe('refuted');
  const [smallest, worst] = schemes[0].findings.map(({ file }) => json('replay', file).results[0].counterexample);
  expect(Number(worst.certificate.below.upper)).toBeLessThan(Number(smallest.certificate.below.upper));
});

it('merge gives all that a shard reports, and what any copy of it found', () => {
  const { json, list, read, write, cwd } = workspace({ 'halve.mjs': HALVE });
  const shard = json('search', 'halve.mjs', '--claim', '0.4', '--items', '2', '--runs', '50', '--shard', '1/1');
  const file = list().find((name) => name.endsWith('.shard.json'));
  const trend = { items: [24, 48], values: [0.44, 0.43], claim: 0.4, limit: 0.42 };
  write(file, { ...JSON.parse(read(file)), trend });
  const { shard: _, ...reported } = shard;
  expect(json('merge', file)).toMatchObject({ ...reported, trend });
  cpSync(join(cwd, file), join(cwd, 'copy.shard.json'));
  write(file, { ...JSON.parse(read(file)), steps: 99, smallest: null, worst: null });
  expect(json('merge', file, 'copy.shard.json')).toMatchObject({ status: 1, steps: 99, smallest: shard.smallest });
});

it('a finding made under vitest replays by the command that it prints, or prints none', () => {
  const { cwd, json, shell } = workspace({
    'halve.mjs': HALVE,
    'halve.test.mjs': `
      import { describeScheme } from 'crs-check/vitest';
      import halve from './halve.mjs';
      describeScheme(halve, { property: 'balancedness', maxItems: 2 });
      describeScheme({ ...halve, name: 'inline' }, { property: 'balancedness', maxItems: 2 });`,
  });
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(ROOT, join(cwd, 'node_modules/crs-check'));
  const vitest = () =>
    spawnSync(process.execPath, [join(ROOT, 'node_modules/vitest/vitest.mjs'), 'run'], {
      cwd,
      encoding: 'utf8',
      env: { PATH: process.env.PATH, NO_COLOR: '1' },
    });
  const { stderr } = vitest();
  const commands = [...stderr.matchAll(/crs-check replay .*/g)].map(([command]) => command);
  expect(commands.map((command) => shell(command).status)).toEqual([1]);
  expect(stderr).toMatch(/saved as counterexamples\/inline\/.*starts from it/);
  expect(json('replay', 'counterexamples/halve').verdict).toBe('refuted');
});
