// Instances of many alike items, on which the harness works with counts. No figure may rest on a guess that the scheme
// treats those items alike.
import { check, evaluate, problemFrom, verifyCounterexample } from 'crs-check';
import { describe, expect, it } from 'vitest';

const uniform = (rank, x, more = {}) => problemFrom({ family: 'matroid', uniform: { n: x.length, rank }, x, ...more });
const times = (count, share) => Array(count).fill(share);
const exactly = (value) => ({ lower: expect.closeTo(value, 8), upper: expect.closeTo(value, 8) });

describe('the worst pairwise law', () => {
  /** Keeps `rank` of the active items at random, except as `bend` says. */
  const fair = (balance, bend = (share, _) => share) => ({
    ...{ name: 'fair', family: 'matroid', domain: { kind: 'uniform' }, activation: 'pairwise', output: 'point' },
    claims: { balance },
    prepare:
      ({ n, definition }) =>
      (active) => {
        const point = times(n, 0);
        for (const item of active) point[item] = bend(Math.min(1, definition.rank / active.length), active);
        return point;
      },
  });
  const FOURTEEN = uniform(8, ['1/100', ...times(13, '61/100')]);

  it('has all the rivals of a rare item active together, and is known to be the worst', async () => {
    const { items, optimalAdversary } = await evaluate(fair(0.75), FOURTEEN);
    expect(items[0]).toMatchObject(exactly(0.39 + (0.61 * 8) / 14));
    expect(optimalAdversary).toBeUndefined();
  });

  it('is that of the LP over all sets', async () => {
    const x = [0.1, 0.3, 0.3, 0.3, 0.45, 0.45];
    const overCounts = await evaluate(fair(0), uniform(2, x));
    // Unequal values leave no twins.
    const overSets = await evaluate(fair(0), uniform(2, x, { values: [1, 2, 3, 4, 5, 6] }));
    expect(overCounts.items).toMatchObject(overSets.items.map(({ lower }) => exactly(lower)));
  });

  it('refutes with a law that the verifier accepts', async () => {
    const chebyshev = ({ instance }) => 1 - 1 / Math.sqrt(2 * instance.definition.rank);
    const [{ counterexample }] = (await check(fair(chebyshev), { problem: FOURTEEN, property: 'balancedness' }))
      .results;
    expect(counterexample).toMatchObject({ witness: { activation: 'pairwise' }, certificate: { basis: 'enumerated' } });
    expect(verifyCounterexample(counterexample).established).toContain(
      'the law has the marginals x, and is pairwise independent',
    );
  });

  it('is found on 29 items, where it is not said to be the worst', async () => {
    const { items, optimalAdversary } = await evaluate(fair(0), uniform(15, ['1/1000', ...times(28, '1/2')]));
    expect([items[0], optimalAdversary]).toMatchObject([exactly(1 / 2 + 15 / 29 / 2), false]);
  });

  it('is not said to be the worst for a scheme that tells twins apart on one set', async () => {
    const scheme = fair(0, (share, active) => (active.join() === '0,3,7,12' ? 0 : share));
    expect(await evaluate(scheme, FOURTEEN)).toMatchObject({ optimalAdversary: false });
  });

  it('gives way to independence where the guess that twins are alike leads to a kinder law', async () => {
    const isPrefix = (active) => active.every((item, place) => item === place);
    const { items } = await evaluate(
      fair(0, (share, active) => (isPrefix(active) ? share : 0)),
      FOURTEEN,
    );
    expect(items[0].upper).toBeLessThan(0.01);
  });
});
