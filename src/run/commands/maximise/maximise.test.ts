import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { admitScheme } from '../../../schemes/plugin/admit.js';
import { maximise } from './maximise.js';

/** An item of x = 1 is kept with chance 1 − p, and one of x near 0 with chance p/2. So p = 2/3 is best, with c = 1/3. */
const seesaw = {
  name: 'seesaw',
  family: 'knapsack',
  output: 'set',
  parameters: { p: { value: 0.2, min: 0, max: 1 }, c: { value: 0.1, min: 0, max: 1 } },
  claims: { balance: ({ parameters }) => parameters.c },
  prepare:
    (_, [x], { parameters: { p } }) =>
    (active, random) =>
      random.bernoulli(x * (1 - p) + ((1 - x) * p) / 2) ? active : [],
};
const options = { constant: 'c', maxItems: 1, property: 'balancedness' };

it('finds the best parameters, a bracket of the constant, and the instances that bind', async () => {
  const { verdict, parameters, hardest, ...bracket } = await maximise(seesaw, options);
  const { passedAt, refutedAt, counterexample, weakest } = bracket;
  expect([verdict, parameters.c <= 1 / 3, parameters.c > 0.332]).toEqual(['passed', true, true]);
  expect(parameters.p).toBeCloseTo(2 / 3, 2);
  expect(hardest.map(({ value }) => value)).toContainEqual(expect.closeTo(1 / 3, 2));
  expect([passedAt, refutedAt > 1 / 3, refutedAt < 1.011 * passedAt]).toEqual([parameters.c, true, true]);
  expect(counterexample.parameters).toEqual({ p: parameters.p, c: refutedAt });
  expect(weakest.upper).toBeCloseTo(1 / 3, 2);
});

it('refuses a property on which the constant does not rest', () =>
  expect(maximise(seesaw, { ...options, property: 'feasibility' })).rejects.toThrow(/leaves out balancedness/));

it('resumes only the same plug-in, and takes what it does not vary from the scheme', async () => {
  const out = mkdtempSync(join(tmpdir(), 'crs-check-'));
  onTestFinished(() => rmSync(out, { recursive: true }));
  const path = join(out, 'seesaw.mjs');
  const withDefault = (value) => ({ ...seesaw, parameters: { ...seesaw.parameters, p: { value, min: 0, max: 1 } } });
  const firstRound = (value, resume) => {
    const stopper = new AbortController();
    const onNote = (note) => note.startsWith('round') && stopper.abort();
    const loaded = { scheme: admitScheme(withDefault(value)), reference: { name: 'seesaw', path } };
    return maximise(loaded, { ...options, over: [], out, resume, signal: stopper.signal, onNote });
  };
  writeFileSync(path, '// one');
  await firstRound(0.2, false);
  expect((await firstRound(0.5, true)).candidate.p).toBe(0.5);
  writeFileSync(path, '// another');
  await expect(firstRound(0.5, true)).rejects.toThrow(/the plug-in has changed/);
});

it('leaves alone a parameter that is set, and copes with a constant that the rule reads', async () => {
  const prepare =
    (_, [x], { parameters: { p, c } }) =>
    (active, random) =>
      random.bernoulli(Math.min(c, 1 - p * x)) ? active : [];
  const { parameters } = await maximise({ ...seesaw, prepare }, { ...options, parameters: { p: 0.4 } });
  expect(parameters).toEqual({ p: 0.4, c: expect.closeTo(0.6, 3) });
});

it('passes nothing when it is interrupted, and goes on from its checkpoint', async () => {
  const out = mkdtempSync(join(tmpdir(), 'crs-check-'));
  onTestFinished(() => rmSync(out, { recursive: true }));
  const stopper = new AbortController();
  const stopped = await maximise(seesaw, { ...options, out, signal: stopper.signal, onNote: () => stopper.abort() });
  expect(stopped).toMatchObject({ verdict: 'undecided', parameters: null, reason: 'it was interrupted' });
  const notes = [];
  const resumed = await maximise(seesaw, { ...options, out, resume: true, onNote: (note) => notes.push(note) });
  expect([notes[0], resumed.parameters.c]).toEqual([
    expect.stringMatching(/^resuming after 1 /),
    expect.closeTo(1 / 3, 2),
  ]);
});

it('is undecided if the scheme fails at every value', async () => {
  const overfull = { ...seesaw, prepare: () => () => [0] };
  expect(await maximise(overfull, { constant: 'c', maxItems: 1 })).toMatchObject({
    verdict: 'undecided',
    parameters: null,
    reason: expect.stringMatching(/even at its least value/),
  });
});
