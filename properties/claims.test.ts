import { audit, CATALOGUE, verifyCounterexample } from 'crs-check';
import { environmentOptions } from 'crs-check/vitest';
import { expect, it } from 'vitest';

it.each(CATALOGUE.map((claim) => [claim.id, claim.expected ?? 'passed', claim]))(
  '%s is %s',
  async (_, expected, claim) => {
    const { seed, runs } = environmentOptions();
    // Only a surprise is saved, and a shorter run must not hide a refutation that is expected.
    const options = expected === 'passed' ? { seed, runs, out: 'counterexamples' } : { seed };
    const [{ verdict, counterexample }] = (await audit([claim], options)).results;
    expect(verdict, counterexample?.sentence).toBe(expected);
    if (counterexample) expect(verifyCounterexample(counterexample)).toMatchObject({ valid: true });
  },
);
