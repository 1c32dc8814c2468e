// The search on made-up scores, whose best places are known.
import { describe, expect, it } from 'vitest';
import { FAR, slackOf } from '../checks/score.js';
import { Allowance } from '../core/math/allowance.js';
import { Sampler } from '../core/random/sampler.js';
import { spaceOf } from '../schemes/plugin/domain.js';
import { runClimb } from './directed.js';
import { runGrowth } from './growth/grow.js';
import { race } from './remeasure.js';
import { screened } from './screening.js';
import { runSweep } from './sweep.js';

const JOB = {
  seed: '1',
  limits: {},
  work: 2e6,
  deadline: Infinity,
  strategy: 'climb',
  starts: 'generated',
};
const GRAPHS = { family: 'hypergraph', domain: { graph: true } };

const scoreOf = (value, claim, item = 0, noise = 0) => ({
  value,
  claim,
  noise,
  slack: slackOf(value, claim),
  violated: value < claim,
  witness: { kind: 'balance', item },
});

const objectiveOf = (subject, maxItems, read) => ({
  space: spaceOf(subject, { maxItems }),
  score(problem, _, allowance, hint) {
    allowance.spend(2000);
    return read(problem, hint.item);
  },
});

describe('a climb', () => {
  it('reaches a narrow violation', () => {
    const read = ({ instance }) => scoreOf(0.4 + Math.abs(instance.sizes[0] - 0.377), 0.401);
    const { closest } = runClimb(objectiveOf({ family: 'knapsack' }, 2, read), JOB);
    expect(closest.violated).toBe(true);
  });

  it('scales x down to where a claim for bP is positive', () => {
    const read = ({ x }) => (Math.max(...x) > 0.05 ? { ...FAR, isUnclaimed: true } : scoreOf(0.5, 0.4));
    const { evaluated, vacuous } = runClimb(objectiveOf({ family: 'knapsack' }, 3, read), {
      ...JOB,
      starts: 'classical',
    });
    expect(evaluated).toBeGreaterThan(2 * vacuous);
  });
});

it('a sweep finds the one graph of 8 edges on which a claim fails', () => {
  const degrees = ({ rows }) =>
    rows
      .map(({ items }) => items.length)
      .sort()
      .join('');
  const read = ({ instance }) => scoreOf(degrees(instance) === '33334' ? 0.3 : 0.5, 0.4);
  const { closest } = runSweep(objectiveOf(GRAPHS, 8, read), { ...JOB, starts: 'small-shapes' }, false);
  expect([closest.violated, closest.instance.x.length]).toEqual([true, 8]);
});

describe('growth', () => {
  /** Triangles on the item lower its value toward 0.4, but a lone item starts lower than one triangle. */
  const growthAgainst = (claim) => {
    const read = ({ instance: { edges, rivals } }, item) => {
      const apexes = rivals[item].flatMap((rival) => edges[rival].filter((vertex) => !edges[item].includes(vertex)));
      const triangles = apexes.length - new Set(apexes).size;
      return scoreOf(triangles > 0 ? 0.4 + 0.3 / triangles : 0.45, claim, item);
    };
    return runGrowth(objectiveOf(GRAPHS, 200, read), { ...JOB, strategy: 'growth', starts: [], work: 1e7 });
  };

  it('follows a pattern that is far behind at first, and stops at the fewest repeats', () => {
    const { closest } = growthAgainst(0.4111);
    expect([closest.violated, closest.instance.x.length]).toEqual([true, 1 + 2 * 28]);
  });

  it('gives the limit of a value that is still falling', () => {
    const { closest, trend } = growthAgainst(0.399);
    expect(closest.violated).toBe(false);
    expect(trend.limit).toBeCloseTo(0.4, 3);
  });
});

describe('measuring again', () => {
  const screen = (mean) => {
    const random = new Sampler('noise');
    const noisy = { score: () => scoreOf(mean + 0.035 * (random.uniform() - 0.5), 0.4, 0, 0.01) };
    return screened(noisy, undefined, scoreOf(0.36, 0.4, 0, 0.01), 1e6, new Allowance(Infinity));
  };

  it('drops a lucky estimate, and keeps a true violation', () => {
    expect([0.4, 0.385].map((mean) => screen(mean).violated)).toEqual([false, true]);
  });

  it('does not take a chance too small to be seen for a violation of a smaller claim', () => {
    const unseen = scoreOf(0, 1e-8, 0, 1e-4);
    expect(screened({ score: () => unseen }, undefined, unseen, 1e6, new Allowance(Infinity)).violated).toBe(false);
  });

  it('does not stop at a few runs that all missed a rare event', () => {
    const readings = [scoreOf(0, 0.005, 0, 0.001)];
    const rare = { score: () => readings.pop() ?? scoreOf(0.008, 0.005, 0, 0.001) };
    expect(screened(rare, undefined, readings[0], 1e6, new Allowance(Infinity)).violated).toBe(false);
  });

  it('races on closer readings, and reads only the leaders', () => {
    const closer = new Map([
      [1, 9],
      [2, 5],
      [3, 0],
    ]);
    const advance = (entrant) => closer.get(entrant);
    expect(race([3, 1, 2], [2], (entrant) => entrant, advance)).toEqual([5, 9]);
  });
});
