import { check, problemFrom, verifyCounterexample } from 'crs-check';
import { environmentOptions } from 'crs-check/vitest';
import { expect, it } from 'vitest';
import planted from '../planted/matroid.ts';

const { seed } = environmentOptions();

// bench/planted.mjs runs them all, over ten seeds.
const quick = planted.filter(({ name }) => name !== 'random-order-claims-a-half');

it.each(quick)('$name is refuted on the fewest items, within its kind', async ({ fault, ...scheme }) => {
  const [{ counterexample }] = (await check(scheme, { seed, property: fault.property, findsLowest: false })).results;
  expect(counterexample?.instance.x.length).toBe(fault.items);
  expect(counterexample.instance).toHaveProperty(scheme.domain?.kind ?? 'x');
  expect(verifyCounterexample(counterexample)).toMatchObject({ valid: true });
});

it('the verifier takes ranks from the file, not from the certificate', async () => {
  const keepsAll = {
    name: 'keeps-all',
    family: 'matroid',
    output: 'set',
    claims: {},
    prepare: () => (active) => active,
  };
  const problem = problemFrom({ family: 'matroid', linear: { prime: 2, vectors: [[1], [1]] }, x: ['1/2', '1/2'] });
  const [{ counterexample }] = (await check(keepsAll, { problem, property: 'feasibility' })).results;
  const { instance, certificate } = counterexample;
  const modulo = (prime) =>
    verifyCounterexample({
      ...counterexample,
      instance: {
        ...instance,
        linear: {
          prime,
          vectors: [
            [1, 1],
            [1, 3],
          ],
        },
      },
      certificate: { ...certificate, instanceDigest: undefined },
    });
  expect([modulo(2).valid, modulo(3).reason, modulo(4).reason]).toEqual([
    true,
    expect.stringContaining('the row does not exist'),
    '4 is not prime',
  ]);
});
