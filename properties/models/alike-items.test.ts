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

const onUniform = (arrival, decide, balance = 0) => ({
  ...{ name: 'mine', family: 'matroid', domain: { kind: 'uniform' }, claims: { balance } },
  online: { arrival, rule: () => decide },
});

describe('a rule in a fixed order', () => {
  const [rank, share] = [16, 0.5];
  const chanceAt = (count) => 1 - count / 20;

  /** By item, from the law of the number kept. */
  function byCounting(n) {
    let law = [1, ...times(rank, 0)];
    return times(n, 0).map(() => {
      const taken = law.map((mass, count) => (count < rank ? mass * chanceAt(count) : 0));
      law = law.map((mass, count) => mass + share * ((taken[count - 1] ?? 0) - taken[count]));
      return taken.reduce((total, mass) => total + mass);
    });
  }

  it('is exact on 32 items if it reads only how many are kept', async () => {
    const scheme = onUniform('unknown', ({ kept }) => chanceAt(kept.length));
    expect(await evaluate(scheme, uniform(rank, times(32, share)))).toMatchObject({
      method: 'enumeration',
      items: byCounting(32).map(exactly),
    });
  });

  it.each([
    ['includes', (kept) => kept.includes(0)],
    ['an index', (kept) => kept[0] === 0],
    ['spreading', (kept) => Math.min(...kept) === 0],
    ['cloning', (kept) => structuredClone(kept)[0] === 0],
    ['JSON', (kept) => JSON.stringify(kept) === '[0]'],
  ])('has its sets held apart once it reads them, by %s', async (_, holdsFirst) => {
    const decide = ({ item, kept }) => (item === 2 && kept.length === 1 && holdsFirst(kept) ? 0 : 1);
    const { items } = await evaluate(onUniform('unknown', decide), uniform(3, [0.2, 0.7, 0.5]));
    expect(items[2]).toMatchObject(exactly(1 - 0.2 * 0.3));
  });
});

describe('a rule at random times', () => {
  const refutation = async (decide, balance, problem) =>
    (await check(onUniform('random', decide, balance), { problem, property: 'balancedness' })).results[0];

  it('is refuted exactly if it reads no time', async () => {
    const { counterexample, weakest } = await refutation(() => 0.5, 0.5001, uniform(1, [1]));
    expect([counterexample.certificate, weakest]).toMatchObject([{ basis: 'enumerated' }, exactly(0.5)]);
    const ofTwo = await refutation(() => 1, 0.8, uniform(1, [0.5, 0.5]));
    expect(ofTwo.counterexample.certificate.basis).toBe('enumerated');
    expect(verifyCounterexample(ofTwo.counterexample).valid).toBe(true);
  });

  it('is sampled if it reads the time, even on one outcome alone', async () => {
    const decide = (offer) => (offer.kept.length === 0 ? 1 : offer.time ** 8);
    const { counterexample } = await refutation(decide, 0.95, uniform(2, [1, 1]));
    expect(counterexample.certificate.basis).toBe('statistical');
  });
});
