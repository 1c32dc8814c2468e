import { BUILT_IN_SCHEMES } from 'crs-check';
import { environmentOptions } from 'crs-check/vitest';

export const SOUND_SCHEMES = BUILT_IN_SCHEMES.filter(({ name }) => !name.endsWith('-as-printed'));

const { seed = 1, runs = 25 } = environmentOptions();

/** `CRS_CHECK_SEED` and `CRS_CHECK_RUNS` give another seed, or a longer run. */
export const RUN = { seed, numRuns: runs, unbiased: true, maxSkipsPerRun: 20 };

/** Larger problems are mostly sampled, which `npm start` has the time for. */
export const LIMITS = { maxItems: 12 };
