import { check, verifyCounterexample } from 'crs-check';
import { expect, it } from 'vitest';

it('a plain check refutes greedy in random order on two laminar matroids at 0.34', async () => {
  const laminar = { family: 'matroid', domain: { kind: 'laminar' } };
  const greedy = {
    name: 'greedy',
    family: 'intersection',
    constraints: [laminar, laminar],
    claims: { balance: 0.34 },
    online: { arrival: 'random', rule: () => () => 1 },
  };
  const { results } = await check(greedy, { seed: 1, findsLowest: false });
  const { counterexample } = results.find(({ property }) => property === 'balancedness');
  expect(counterexample.instance.x).toHaveLength(3);
  expect(verifyCounterexample(counterexample).valid).toBe(true);
});
