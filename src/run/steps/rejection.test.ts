// The verifier here rejects every certificate.

import { expect, it, vi } from 'vitest';
import { problemFrom } from '../../formats/point-source.js';
import { expectBalanced } from '../commands/assertions.js';
import { check } from '../commands/check.js';
import { search } from '../commands/search.js';

vi.mock('../../evidence/verifier/verify.js', async (original) => ({
  ...(await original<object>()),
  verifyCounterexample: () => ({ valid: false, reason: 'a row is missing', established: [], notEstablished: [] }),
}));

const keepsNothing = {
  name: 'none',
  family: 'knapsack',
  output: 'set',
  claims: { balance: 0.5 },
  prepare: () => () => [],
};
const problem = problemFrom({ family: 'knapsack', sizes: [1], x: [1] });
const OUR_FAULT = /the verifier rejected its certificate, which is a fault of crs-check.*: a row is missing/;
const UNDECIDED = { verdict: 'undecided', reason: expect.stringMatching(OUR_FAULT) };

it('reports a rejected certificate as a fault of ours in a check', async () => {
  expect((await check(keepsNothing, { problem, property: 'balancedness' })).results).toMatchObject([UNDECIDED]);
});

it('does so in a search', async () => {
  expect(await search(keepsNothing, { maxItems: 1, runs: 1 })).toMatchObject(UNDECIDED);
});

it('does so in an assertion, which is not skipped', () => {
  expect(() => expectBalanced(keepsNothing, problem)).toThrow(OUR_FAULT);
});
