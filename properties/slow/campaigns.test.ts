import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { plugin, workspace } from '../cli/workspace.ts';

const SEARCH = ['search', 'algorithm-7', '--items', '4', '--claim', '0.26'];
const outcome = ({ verdict, instances, best, smallest, worst }) => ({ verdict, instances, best, smallest, worst });

/** Waits on the checkpoint's content, not on the clock. */
async function untilCheckpoint({ list, read }, isFarEnough) {
  for (;;) {
    const file = list().find((name) => name.endsWith('.checkpoint'));
    if (file && isFarEnough(JSON.parse(read(file)))) return;
    await pause(20);
  }
}

it('gives one result on any number of workers, and after kill -9 and --resume', async () => {
  const budget = ['--runs', '15000'];
  const whole = workspace().json(...SEARCH, ...budget, '--workers', '1');
  const place = workspace();
  const child = place.start(...SEARCH, ...budget, '--workers', '1');
  const closed = once(child, 'close');
  await untilCheckpoint(place, ({ smallest }) => smallest !== null);
  child.kill('SIGKILL');
  await closed;
  expect(place.run('verify', 'counterexamples').status).toBe(0);
  const { instances } = JSON.parse(place.read(place.list().find((name) => name.endsWith('.checkpoint'))));
  const resumed = place.json(...SEARCH, ...budget, '--workers', '3', '--resume');
  expect([whole.status, whole.best.value < 0.2501, resumed.instances >= instances]).toEqual([1, true, true]);
  expect(outcome(resumed)).toEqual(outcome(whole));
});

it('ends a search of very short climbs, whose workers are stopped as they reply', () => {
  const { json } = workspace({ 'mine.mjs': plugin('return active.slice(0, 1);', '{ balance: 1 }') });
  for (const seed of ['1', '2', '3', '4', '5'])
    expect(json('search', 'mine.mjs', '--items', '1', '--runs', '1', '--workers', '2', '--seed', seed).status).toBe(0);
});

it('prints and keeps the best so far on Ctrl-C', async () => {
  const place = workspace();
  const child = place.start('search', 'algorithm-7', '--runs', '1000000000', '--json');
  const chunks = [];
  child.stdout.on('data', (chunk) => chunks.push(chunk));
  await untilCheckpoint(place, ({ steps }) => steps > 0);
  child.kill('SIGINT');
  const [status] = await once(child, 'close');
  const { finished, best, instances } = JSON.parse(chunks.join(''));
  expect([status, finished, best.value < 0.34]).toEqual([3, false, true]);
  expect(place.json('search', 'algorithm-7', '--runs', '1', '--resume')).toMatchObject({
    status: 0,
    finished: true,
    instances,
  });
});

it('ends while a worker is still blocked in a system call', async () => {
  // Opening a pipe that nobody writes to never returns, so a command that waited for the worker would never end.
  const blocked = `import { readFileSync } from 'node:fs'; ${plugin("readFileSync('pipe'); return [];", '{}')}`;
  const { cwd, json } = workspace({ 'blocked.mjs': blocked });
  execFileSync('mkfifo', [join(cwd, 'pipe')]);
  expect(json('check', 'blocked.mjs', '--call-limit', '0.2', '--items', '2')).toMatchObject({
    status: 3,
    results: [{ obstacle: { cause: 'hang' } }],
  });
});

it('merges shards, and names one that is missing or mismatched', () => {
  const { json, write } = workspace({
    'mine.mjs': plugin('return active.length > 0 ? [active[random.integer(active.length)]] : [];', '{ balance: 0.01 }'),
  });
  const shard = (part, ...more) => json('search', 'mine.mjs', '--items', '3', '--runs', '1', '--shard', part, ...more);
  const [first, third] = [shard('1/3'), shard('3/3')];
  expect(json('merge', 'counterexamples')).toMatchObject({ status: 3, missing: [2], reason: 'missing: shard 2/3' });
  const second = shard('2/3');
  write('again.json', second);
  expect(json('merge', 'counterexamples', 'again.json')).toMatchObject({
    status: 0,
    verdict: 'passed',
    instances: first.instances + second.instances + third.instances,
  });
  shard('2/3', '--seed', '9', '--out', 'other');
  expect(json('merge', 'counterexamples', 'other')).toMatchObject({
    status: 2,
    error: expect.stringMatching(/shard 2\/3 is mismatched: seed is 9/),
  });
  write('mine.mjs', plugin('return [];', '{ balance: 0.01 }'));
  expect(shard('1/3', '--resume')).toMatchObject({ status: 2, error: expect.stringMatching(/plug-in has changed/) });
});

it("resumes neither another search's claim, nor a finding that an edited import has mended", () => {
  const { cwd, json, write } = workspace({
    'mine.ts': `import { rate } from '@lib/rate'; ${plugin('return active.length === 1 && random.bernoulli(rate) ? active : [];', '{ balance: 0.3 }')}`,
    'rate.ts': 'export const rate = 0.2;',
    'tsconfig.json': { compilerOptions: { paths: { '@lib/*': ['./*'] } } },
  });
  const search = (...more) => json('search', 'mine.ts', '--items', '1', '--runs', '1', ...more);
  const { status, smallest } = search('--claim', '0.9');
  expect([status, search('--resume').campaign.claim]).toEqual([1, null]);
  write('rate.ts', 'export const rate = 0.95;');
  expect(search('--claim', '0.9', '--resume')).toMatchObject({
    status: 2,
    error: expect.stringMatching(/a file that it imports/),
  });
  // A checkpoint with no hash of its imports is resumed, and its finding is tried again.
  const checkpoint = join(cwd, search('--claim', '0.9', '--resume').error.split(':')[0]);
  writeFileSync(checkpoint, readFileSync(checkpoint, 'utf8').replace(/,\s*"imports": "\w+"/, ''));
  expect([smallest.file, search('--claim', '0.9', '--resume').smallest]).toEqual([expect.any(String), null]);
});
