// The clock here is a counter that moves on with each job of `ticking`, so no test depends on real time.

import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { Untestable } from '../../schemes/plugin/obstacle.js';
import { loadScheme, schemeNamed } from '../engine/load-scheme.js';
import { inlineExecutor } from '../engine/workers/executor.js';
import { audit } from './audit.js';
import { check } from './check.js';
import { merge } from './merge.js';
import { search } from './search.js';
import { tune } from './tune.js';

const clock = vi.hoisted(() => ({ time: 0 }));
vi.mock('../../core/math/clock.js', () => ({ now: () => clock.time }));

const quarter = schemeNamed('algorithm-7');
const inline = inlineExecutor({ callLimit: 15, deadline: Infinity });
const ticking = {
  ...inline,
  run: (...job) =>
    inline.run(...job).finally(() => {
      clock.time += 600;
    }),
};

/** Keeps a lone item with chance 1/2, so it fails above c = 1/2. */
const coin = {
  name: 'coin',
  family: 'knapsack',
  output: 'set',
  parameters: { c: { value: 0.4, min: 0, max: 1 } },
  claims: { balance: ({ parameters }) => parameters.c },
  prepare: () => (active, random) => (random.bernoulli(1 / 2) ? active : []),
};
const TUNE = { parameter: 'c', maxItems: 1, property: 'balancedness' };

function scratch() {
  const out = mkdtempSync(join(tmpdir(), 'crs-check-'));
  onTestFinished(() => rmSync(out, { recursive: true }));
  return out;
}

/** Options that press Ctrl-C just before the first job for which `isDue` holds. */
function interruptedAt(isDue) {
  const stopper = new AbortController();
  const run = (job, input, signal) => {
    if (isDue(job.name, input)) stopper.abort();
    return inline.run(job, input, signal);
  };
  return { executor: { ...inline, run }, signal: stopper.signal };
}

const failingAt = (isDue, cause) => ({
  ...inline,
  run: (job, input, signal) =>
    isDue(job.name, input) ? Promise.reject(new Untestable({ cause, message: cause })) : inline.run(job, input, signal),
});

describe('a run that stops early', () => {
  const balance = (options) => check(quarter, { property: 'balancedness', ...options });
  const claim = { id: 'quarter', statement: 'It is balanced', scheme: quarter, property: 'balancedness' };

  it('by interruption is undecided, though every instance so far passed', async () => {
    const [result] = (await balance(interruptedAt((job) => job === 'climb'))).results;
    expect([result.verdict, result.stopped, result.tested > 0]).toEqual(['undecided', 'interruption', true]);
  });

  it.each([
    ['time', () => ({ time: 1, executor: ticking })],
    ['interruption', () => interruptedAt((job) => job === 'climb')],
  ])('by %s leaves a claim undecided', async (stopped, options) => {
    expect(await audit([claim], options())).toMatchObject({ asExpected: false, results: [{ stopped }] });
  });

  it('by time passes as a shortened check, with a turn for every scheme and property', async () => {
    const { verdict, results } = await check([quarter, schemeNamed('knapsack-small')], {
      time: 8,
      maxItems: 3,
      executor: ticking,
    });
    expect([verdict, results.length]).toEqual(['passed', 6]);
    expect(results.filter(({ stopped, tested }) => stopped !== 'time' || tested === 0)).toEqual([]);
  });

  it('by time gives further turns first to a scheme on whose first instances nothing could have failed', async () => {
    const rare = { ...coin, name: 'rare', claims: { balance: ({ instance }) => (instance.n === 3 ? 0.4 : 0) } };
    const others = ['a', 'b', 'c', 'd'].map((name) => ({ ...coin, name }));
    const options = { property: 'balancedness', maxItems: 12, directed: 0, time: 9, executor: ticking };
    const { verdict, results } = await check([...others, rare], options);
    expect([verdict, results[4].vacuous > 0]).toEqual(['passed', true]);
  });

  it('by time still reaches the last stage', async () => {
    const stages = new Set();
    const run = (job, input, signal) => {
      stages.add(input.seed.split('/')[1]);
      return ticking.run(job, input, signal);
    };
    const [result] = (await balance({ time: 15, maxItems: 3, executor: { ...inline, run } })).results;
    expect([result.verdict, result.stopped, stages.has('growth')]).toEqual(['passed', 'time', true]);
  });

  it('by time is undecided for a property that got no turn', async () => {
    const { verdict, results } = await check(quarter, { time: 1, executor: ticking });
    expect([verdict, results[0].verdict]).toEqual(['undecided', 'passed']);
    expect(results[2]).toMatchObject({ verdict: 'undecided', reason: expect.stringMatching(/before this property/) });
  });

  it('by time is undecided while a suspicion is open', async () => {
    const run = (job, input, signal) =>
      job.name === 'shrinkAndConfirm' ? Promise.resolve({}) : ticking.run(job, input, signal);
    const [result] = (await balance({ claim: 0.3, time: 4, executor: { ...inline, run } })).results;
    expect([result.verdict, result.reason]).toEqual(['undecided', expect.stringMatching(/suspected/)]);
  });

  it('is not a check that has time to spare', async () => {
    const options = { maxItems: 2, directed: 0.1 };
    expect(await balance({ ...options, time: 1000, executor: ticking })).toEqual(await balance(options));
  });

  it("keeps a checkpoint's findings when there is no time to confirm them again, and drops those that are cleared", async () => {
    const sampled = { ...coin, prepare: () => (active, random) => (random.uniform() < 0.5 ? active : []) };
    const options = { claim: 0.6, maxItems: 1, steps: 1, out: scratch(), shard: { index: 1, of: 1 } };
    const { smallest, worst } = await search(sampled, options);
    const run = (job, input, signal) => inline.run(job, { ...input, deadline: clock.time, leastMs: 0 }, signal);
    const resumed = await search(sampled, { ...options, resume: true, executor: { ...inline, run } });
    expect([resumed.verdict, resumed.smallest, resumed.worst]).toEqual(['refuted', smallest, worst]);
    expect(merge([options.out])).toMatchObject({ verdict: 'refuted', smallest, worst });
    const mended = { ...coin, prepare: () => (active) => active };
    expect(await search(mended, { ...options, resume: true })).toMatchObject({ smallest: null, worst: null });
  });

  it("keeps an unchanged plug-in's sampled findings when fresh samples miss them", async () => {
    const options = { claim: 0.6, maxItems: 1, steps: 1, out: scratch() };
    const path = join(options.out, 'sampled.mjs');
    const prepare = '() => (active, random) => (random.uniform() < 0.5 ? active : [])';
    const fields = "name: 'sampled', family: 'knapsack', output: 'set', claims: { balance: 0.5 }";
    writeFileSync(path, `export default { ${fields}, prepare: ${prepare} };`);
    const sampled = await loadScheme(path);
    const { smallest, worst } = await search(sampled, options);
    const run = async (job, input, signal) => {
      const output = await inline.run(job, input, signal);
      return job.name === 'confirmAgain' ? { ...output, counterexample: null } : output;
    };
    const notes = [];
    const resuming = { resume: true, executor: { ...inline, run }, onNote: (note) => notes.push(note) };
    expect(await search(sampled, { ...options, ...resuming })).toMatchObject({ verdict: 'refuted', smallest, worst });
    expect(notes.filter((note) => note.endsWith('it stands on its certificate'))).toHaveLength(2);
  });

  it('reads instances in a search whose time was used up by starting its worker', async () => {
    const run = (...job) => {
      clock.time += 5000;
      return inline.run(...job);
    };
    const { verdict, instances } = await search(quarter, { time: 2, maxItems: 2, executor: { ...inline, run } });
    expect([verdict, instances > 0]).toEqual(['passed', true]);
  });

  it('still confirms and saves the violation that it was shrinking', async () => {
    const out = scratch();
    const options = { claim: 0.9, maxItems: 1, out, ...interruptedAt((job) => job === 'shrinkAndConfirm') };
    expect((await check(coin, { ...options, property: 'balancedness' })).verdict).toBe('refuted');
    expect(readdirSync(join(out, 'coin'))).toHaveLength(1);
  });

  it('is told apart from a search that uses up its time', async () => {
    const isSecond = (_, { seed }) => seed === '1/search/1';
    const outcome = async (options) => {
      const { verdict, finished } = await search(quarter, { maxItems: 2, ...options });
      return [verdict, finished];
    };
    expect(await outcome({ time: 1, executor: ticking })).toEqual(['passed', true]);
    expect(await outcome({ steps: 3, ...interruptedAt(isSecond) })).toEqual(['undecided', false]);
    expect(await outcome({ steps: 3, executor: failingAt(isSecond, 'time') })).toEqual(['undecided', true]);
  });
});

describe('tune', () => {
  it('brackets the constant, and calls passed only what a check passes', async () => {
    const { finished, refutedAt, passedAt } = await tune(coin, TUNE);
    expect([finished, passedAt <= 0.5, refutedAt > 0.5, refutedAt - passedAt < 0.002]).toEqual([
      true,
      true,
      true,
      true,
    ]);
  });

  it('calls no value passed when the time runs out', async () => {
    expect(await tune(coin, { ...TUNE, time: 1, executor: ticking })).toMatchObject({
      finished: false,
      passedAt: null,
    });
  });

  it('has saved each counterexample when it is interrupted, and gives the bracket so far', async () => {
    const out = scratch();
    const stop = interruptedAt((_, { subject }) => subject.parameters.c > 0.5 && subject.parameters.c < 0.7);
    const { finished, refutedAt, passedAt, undecidedAt } = await tune(coin, { ...TUNE, out, ...stop });
    expect([finished, passedAt, undecidedAt, refutedAt < 1]).toEqual([false, null, 0.5, true]);
    expect(readdirSync(join(out, 'coin'))).toHaveLength(2);
  });

  it('says at which value the scheme hung', async () => {
    const executor = failingAt((_, { subject }) => subject.parameters.c === 0.5, 'hang');
    expect(await tune(coin, { ...TUNE, executor })).toMatchObject({
      finished: false,
      stoppedAt: 0.5,
      refutedAt: 1,
      passedAt: null,
      obstacle: { cause: 'hang' },
    });
  });
});
