// The clock here is a counter that moves on with each job of `ticking`, so no test depends on real time.
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { Untestable } from '../../schemes/plugin/obstacle.js';
import { schemeNamed } from '../engine/load-scheme.js';
import { inlineExecutor } from '../engine/workers/executor.js';
import { audit } from './audit.js';
import { check } from './check.js';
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
  it.each([
    ['time', () => ({ time: 1, executor: ticking })],
    ['interruption', () => interruptedAt((job) => job === 'climb')],
  ])('by %s is undecided, though every instance so far passed', async (stopped, options) => {
    const [result] = (await check(quarter, { property: 'balancedness', ...options() })).results;
    expect([result.verdict, result.stopped, result.tested > 0]).toEqual(['undecided', stopped, true]);
    const claim = { id: 'quarter', statement: 'It is balanced', scheme: quarter, property: 'balancedness' };
    expect(await audit([claim], options())).toMatchObject({ asExpected: false, results: [{ stopped }] });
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
