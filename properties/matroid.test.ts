import { check, verifyCounterexample } from 'crs-check';
import { environmentOptions } from 'crs-check/vitest';
import { expect, it } from 'vitest';
import planted from './planted/matroid.ts';

const { seed } = environmentOptions();

it.each(planted)('$name is refuted on the fewest items, within its kind', async ({ fault, ...scheme }) => {
  const [{ counterexample }] = (await check(scheme, { seed, property: fault.property })).results;
  expect(counterexample?.instance.x.length).toBe(fault.items);
  expect(counterexample.instance).toHaveProperty(scheme.domain?.kind ?? 'x');
  expect(verifyCounterexample(counterexample)).toMatchObject({ valid: true });
});

it('the verifier takes ranks from the file, not from the certificate', async () => {
  const { fault, ...scheme } = planted.find(({ name }) => name === 'misses-a-circuit-of-six');
  const [{ counterexample }] = (await check(scheme, { seed, property: fault.property })).results;
  const { instance, certificate } = counterexample;
  const path = { ...instance, graphic: instance.graphic.with(0, [instance.graphic[0][0], 99]) };
  expect(
    verifyCounterexample({
      ...counterexample,
      instance: path,
      certificate: { ...certificate, instanceDigest: undefined },
    }),
  ).toMatchObject({ valid: false, reason: expect.stringContaining('the row does not exist') });
});
