import { check, schemeNamed, verifyCounterexample } from 'crs-check';
import { expect, it } from 'vitest';

it.each([
  ['knapsack-halves', 'sizes up to 1/2', { sizeAtMost: 1 / 2 }, 0.517913],
  ['knapsack-slots', 'class 2', { sizeAbove: 1 / 3, sizeAtMost: 1 / 2 }, 0.583688],
])('%s on %s is refuted when its claim is raised by a hundredth', async (name, _, domain, balance) => {
  const raised = { ...schemeNamed(name), domain, claims: { balance: 1.01 * balance } };
  const { verdict, results } = await check(raised, { property: 'balancedness' });
  expect(verdict).toBe('refuted');
  expect(verifyCounterexample(results[0].counterexample)).toMatchObject({ valid: true });
});
