import { schemeNamed } from 'crs-check';
import { describeScheme } from 'crs-check/vitest';
import { afterAll, beforeAll, describe, vi } from 'vitest';

// The whole pipeline as a suite, on one scheme of each kind. `npm start` takes every built-in through it.
for (const name of ['knapsack-bins', 'packing-size-order', 'hypergraph-online'])
  describeScheme(schemeNamed(name), { directed: 0.15 });

describe('under fake timers', () => {
  beforeAll(() => vi.useFakeTimers());
  afterAll(() => vi.useRealTimers());
  describeScheme(schemeNamed('algorithm-7'), { runs: 10, directed: 0 });
});
