import { expect, it, vi } from 'vitest';
import { verifyDocument } from '../../evidence/verify-file.js';
import { hardest } from '../commands/hardest.js';

const reach = vi.hoisted(() => ({ items: Infinity }));
vi.mock('../../evidence/impossibility.js', async (original) => {
  const real = await original();
  const impossibilityInReach = (model, problem) =>
    problem.instance.n > reach.items ? undefined : real.impossibilityInReach(model, problem);
  return { ...real, impossibilityInReach };
});

const greedy = {
  name: 'greedy',
  family: 'knapsack',
  claims: { balance: 0.1 },
  online: { arrival: 'unknown', rule: () => () => 1 },
};
/** Only the first shard starts from the known bounds. */
const withReach = (items, maxItems) => {
  reach.items = items;
  return hardest(greedy, { maxItems, steps: 1, shard: { index: 2, of: 2 } });
};

it('bounds the instances of one item by 1', async () => {
  expect((await withReach(Infinity, 1)).upper).toBe(1);
});

it("certifies a smaller instance if the hardest is past the verifier's reach", async () => {
  const { summit, instance, upper, proof } = await withReach(2, 3);
  expect([summit.instance.x.length, instance.x.length, verifyDocument(proof).valid]).toEqual([3, 2, true]);
  expect(upper).toBeGreaterThan(summit.value);
});

it('is undecided if none is within reach', async () => {
  expect(await withReach(0, 2)).toMatchObject({ verdict: 'undecided', reason: expect.stringMatching(/lower --items/) });
});
