import { expect, it } from 'vitest';
import type { ParameterValues } from '../../../schemes/plugin/scheme.js';
import type { Attempt } from '../attempt.js';
import { Bracket } from './bracket.js';
import { Pool, type PoolSettings } from './pool.js';
import type { TuningState } from './state.js';

const REFUTED = { verdict: 'refuted', found: { counterexample: { witness: {} }, file: null } } as Attempt;

/** From the pool's value `start`. The pool learns nothing from a refutation, and then allows `refitted`. */
async function bracketOf(start: number, isRefuted: (c: number) => boolean, refitted?: number) {
  const settings = { constant: { name: 'c', value: 0, min: 0, max: 1 }, over: ['p'], attacksUntil: Infinity };
  const state = { values: { c: start } };
  const pool = new Pool(settings as unknown as PoolSettings, state as unknown as TuningState);
  pool.optimise = async () => {};
  pool.add = async () => {
    if (refitted) Object.assign(pool, { state: { values: { c: refitted } } });
  };
  const bracket = new Bracket(pool, async ({ c }: ParameterValues) => (isRefuted(c) ? REFUTED : { verdict: 'passed' }));
  await bracket.close();
  return [bracket.passed?.constant, bracket.refuted?.constant];
}

it.each([0, 0.01])('finds a value that fails above %d, which is small beside the range', async (truth) => {
  expect(await bracketOf(truth, (c) => c > truth)).toEqual([truth, truth + 0.0001]);
});

it('goes on down when a pass lies above an earlier refutation', async () => {
  const [passed, refuted] = await bracketOf(0.4, (c) => c === 0.4, 0.5);
  expect([passed, refuted]).toEqual([expect.closeTo(0.399, 3), 0.4]);
});
