import { check, replay, schemeNamed, verifyCounterexample } from 'crs-check';
import { environmentOptions } from 'crs-check/vitest';
import { describe, expect, it } from 'vitest';
import { claimedProperties } from '../../src/checks/registry.ts';
import { findingFiles } from '../../src/evidence/files.ts';
import { readCounterexample } from '../../src/evidence/store.ts';
import { SOUND_SCHEMES } from '../registry.ts';

/** A finding against what a sound scheme claims was a bug, and stays as a test that it is mended. */
const isRegression = ({ subject, property, claimOverride }) =>
  claimOverride === undefined &&
  SOUND_SCHEMES.some((scheme) => scheme.name === subject && claimedProperties(scheme).includes(property));

describe.each(
  findingFiles(['counterexamples'])
    .flatMap((file) => readCounterexample(file) ?? [])
    .filter(({ counterexample }) => !counterexample.source),
)('$file', ({ file, counterexample }) => {
  const expected = isRegression(counterexample) ? 'passed' : 'refuted';

  it('has a valid certificate', () => {
    expect(verifyCounterexample(counterexample)).toMatchObject({ valid: true });
  });

  // The two large findings against Algorithm 2 as printed take millions of samples; slow/replay.test.ts has them.
  if (counterexample.certificate.basis === 'statistical') return;
  it(`replays as ${expected}`, async () => {
    expect((await replay([file])).verdict).toBe(expected);
  });
});

it.each([
  ['algorithm-1-as-printed', { property: 'feasibility' }, 2],
  ['algorithm-9-as-printed', { property: 'balancedness' }, 4],
  ['algorithm-7', { property: 'balancedness', claim: 0.3 }, 2],
  ['algorithm-9', { property: 'monotonicity' }, 6],
])('%s is refuted unaided with %j, on %i items', async (name, options, items) => {
  const { results } = await check(schemeNamed(name), { seed: environmentOptions().seed, ...options });
  expect(results[0].counterexample?.instance.x.length).toBe(items);
});
