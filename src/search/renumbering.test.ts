import { expect, it } from 'vitest';
import { check } from '../run/commands/check.js';

/** 1/3-balanced and tight on a path of three edges, but for the edge numbered 11. */
const slighting = (domain, factor) => ({
  name: 'slighting',
  family: 'hypergraph',
  output: 'point',
  domain,
  claims: { balance: 1 / 3 },
  prepare: (instance, x) => (active) =>
    x.map((_, edge) => {
      const rivals = instance.rivals[edge].filter((rival) => active.includes(rival)).length;
      return active.includes(edge) ? (edge === 11 ? factor : 1) / (1 + rivals) : 0;
    }),
});
const options = { property: 'balancedness', runs: 20, directed: 0.2, findsLowest: false };

it.each([{ maxK: 2 }, { graph: true }, { graph: true, bipartite: true }])(
  'refutes a scheme that slights one number, in the domain %j',
  async (domain) => {
    const { counterexample } = (await check(slighting(domain, 0.99), options)).results[0];
    expect(counterexample.witness.item).toBe(11);
  },
);

it('passes the same scheme when it slights none', async () => {
  expect((await check(slighting({ graph: true }, 1), options)).verdict).toBe('passed');
});
