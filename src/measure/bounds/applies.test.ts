import { expect, it } from 'vitest';
import { boundCoversModel } from './applies.js';

const family = 'hypergraph';

it.each([
  // The bound's activation and arrival, the scheme's, whether it is surely online, and whether the bound holds.
  ['independent', 'offline', 'independent', 'random', true, true],
  ['independent', 'offline', 'pairwise', 'almighty', true, true],
  ['independent', 'known', 'batches', 'adaptive', true, true],
  ['vertices', 'offline', 'vertices', 'known', true, true],
  ['vertices', 'random', 'vertices', 'random', true, true],
  ['vertices', 'offline', 'vertices', 'random', true, false],
  ['independent', 'offline', 'vertices', 'known', true, false],
  ['batches', 'offline', 'independent', 'offline', false, false],
  ['independent', 'known', 'independent', 'known', false, false],
  ['independent', 'known', 'independent', 'random', true, false],
  ['independent', 'known', 'independent', 'chosen', true, false],
  ['independent', 'random', 'independent', 'known', true, false],
])(
  'a bound for %s, %s against a scheme for %s, %s (online: %s): %s',
  (law, order, activation, arrival, online, holds) => {
    const scheme = { family, domain: {}, relaxation: 'natural', activation, arrival, online };
    expect(boundCoversModel({ family, activation: law, arrival: order }, scheme)).toBe(holds);
  },
);
