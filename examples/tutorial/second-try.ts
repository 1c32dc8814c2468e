import { defineScheme } from 'crs-check';
import firstTry from './first-try.ts';

/** Halves the overflowing point, which makes it feasible, but still claims too much. */
export default defineScheme({
  ...firstTry,
  name: 'second-try',
  prepare: (instance) => (active) => {
    const share = instance.fits(active) ? 1 : 1 / (2 * instance.load(active));
    return instance.sizes.map((_, item) => (active.includes(item) ? share : 0));
  },
});
