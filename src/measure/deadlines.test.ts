// The clock here moves on with each call of the rule, so no test depends on real time.

import { expect, it, vi } from 'vitest';
import { Allowance } from '../core/math/allowance.js';
import { range, repeat } from '../core/math/arrays.js';
import { Sampler } from '../core/random/sampler.js';
import { problemFrom } from '../formats/point-source.js';
import { admitScheme } from '../schemes/plugin/admit.js';
import { measure } from './measure.js';
import { isHeuristic, refinedFully } from './measurement.js';
import { Runner } from './runner.js';

const clock = vi.hoisted(() => ({ calls: 0 }));
vi.mock('../core/math/clock.js', () => ({ now: () => clock.calls }));

function measuredOnPath(n: number, arrival: string, activation: string, work: number, deadline: number) {
  const rule = () => () => {
    clock.calls++;
    return 0.4;
  };
  const scheme = admitScheme({ name: 'coin', family: 'hypergraph', activation, claims: {}, online: { arrival, rule } });
  const edges = range(n).map((edge) => [edge, edge + 1]);
  const runner = new Runner(scheme, problemFrom({ family: 'hypergraph', edges, x: repeat(n, 0.5) }));
  clock.calls = 0;
  const allowance = new Allowance(Infinity, deadline);
  const means = { work, allowance, random: new Sampler('path'), falseAlarm: 1e-9 };
  return { measured: measure(runner, { items: range(n) }, 'decide', means), allowance };
}

it.each([
  ['adaptive', 'independent', 250],
  ['almighty', 'independent', 250],
  ['almighty', 'pairwise', 10],
  ['unknown', 'pairwise', 12],
])('stops an %s adversary on %s items soon after the deadline', (arrival, activation, n) => {
  const { measured, allowance } = measuredOnPath(n, arrival, activation, 6e8, 50_000);
  refinedFully(measured, allowance);
  expect(clock.calls).toBeLessThan(100_000);
  expect(isHeuristic(measured)).toBe(true);
});

it('holds few adversaries at once on a long path, and one of them is for an end', () => {
  const { worstCases } = measuredOnPath(2000, 'adaptive', 'independent', 1e6, Infinity).measured;
  const runners = worstCases.map(({ runner }) => runner);
  expect(new Set(runners).size).toBeLessThanOrEqual(51);
  expect(runners.filter((runner) => runner === runners[1999])).toHaveLength(1);
});
