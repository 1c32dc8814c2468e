// The baseline: uniform random instances, and plain Monte Carlo on each. It accuses at the same confidence as crs-check.

import { Allowance } from '../dist/core/math/allowance.js';
import { confidenceInterval, shareOf, Tallies } from '../dist/core/math/confidence.js';
import { problemFrom, seeded } from '../dist/index.js';
import { claimedBalance } from '../dist/measure/claimed-balance.js';
import { Runner, SchemeFault } from '../dist/measure/runner.js';
import { PointJudge } from '../dist/model/polytope/point-judge.js';
import { admits } from '../dist/schemes/plugin/domain.js';
import { range } from './measure.mjs';

const MOST_ITEMS = 12;
const FIRST_SAMPLES = 2000;

function uniformProblem({ family, domain = {} }, random) {
  const { sizeAbove = 0, sizeAtMost = 1, maxK = 16, bipartite } = domain;
  const n = 1 + random.integer(MOST_ITEMS);
  const k = family === 'knapsack' ? 1 : 1 + random.integer(maxK);
  const rowCount = family === 'knapsack' ? 1 : k + random.integer(n * k);
  const rowsOf = range(n).map(() =>
    bipartite
      ? [random.integer(3), 3 + random.integer(3)]
      : random.shuffle(range(rowCount)).slice(0, 1 + random.integer(k)),
  );
  const size = () => (family === 'hypergraph' ? 1 : sizeAbove + (sizeAtMost - sizeAbove) * random.uniform());
  const rows = [...new Set(rowsOf.flat())]
    .map((row) => range(n).filter((item) => rowsOf[item].includes(row)))
    .map((items) => ({ items, sizes: items.map(size) }));
  const raw = range(n).map(() => random.uniform());
  const load = Math.max(
    1,
    ...rows.map(({ items, sizes }) => items.reduce((total, item, place) => total + raw[item] * sizes[place], 0)),
  );
  const structure = { knapsack: { sizes: rows[0].sizes }, hypergraph: { edges: rowsOf }, packing: { rows } }[family];
  return problemFrom({ family, ...structure, x: raw.map((share) => share / load / (1 + 1e-12)) });
}

/** Samples on while some stream's mean is below its bound, and says whether one is so with confidence. */
function someMeanIsLow(bounds, sample, budget, deadline) {
  const tallies = new Tallies(bounds.length);
  for (let batch = FIRST_SAMPLES; performance.now() < deadline; batch = Math.min(2 * batch, 200_000)) {
    for (let run = 0; run < batch; run++) sample(tallies);
    const low = range(bounds.length).filter(
      (stream) => tallies.latest(stream).sum < (bounds[stream] - 1e-9) * tallies.latest(stream).samples,
    );
    if (low.length === 0) return false;
    if (
      low.some(
        (stream) => confidenceInterval(tallies.latest(stream), budget / bounds.length).upper < bounds[stream] - 1e-9,
      )
    )
      return true;
  }
  return false;
}

const TESTS = {
  feasibility(runner, random) {
    const { problem } = runner;
    const judge = new PointJudge(problem.instance);
    return range(200).some(() => {
      const active = runner.law.draw(random);
      runner.run(active, random);
      return runner.returnsSets
        ? !problem.instance.fits(runner.output)
        : judge.judge(runner.shares, active, new Allowance(1e7)).verdict === 'outside';
    });
  },
  balancedness(runner, random, budget, deadline) {
    const sample = (tallies) => {
      const active = runner.law.draw(random);
      runner.run(active, random);
      for (const item of active) tallies.add(item, runner.shares[item]);
    };
    return someMeanIsLow(claimedBalance(runner.scheme, runner.problem), sample, budget, deadline);
  },
  monotonicity(runner, random, budget, deadline) {
    const larger = runner.problem.support.filter(() => random.bernoulli(0.5));
    const smaller = larger.toSpliced(random.integer(larger.length || 1), 1);
    const sample = (tallies) => {
      runner.run(larger, random);
      const before = smaller.map((item) => runner.shares[item]);
      runner.run(smaller, random);
      for (const [place, item] of smaller.entries()) tallies.add(place, (1 + runner.shares[item] - before[place]) / 2);
    };
    return someMeanIsLow(
      smaller.map(() => 0.5),
      sample,
      budget,
      deadline,
    );
  },
};

/** The number of items of the first counterexample within the time, or undefined. No instance gets over a tenth of the time. */
export function plainMonteCarlo(scheme, property, seed, limit) {
  const random = seeded(`baseline/${seed}`);
  const deadline = performance.now() + 1000 * limit;
  for (let step = 0; performance.now() < deadline; step++) {
    const problem = uniformProblem(scheme, random);
    if (!admits(scheme, problem)) continue;
    try {
      const until = Math.min(deadline, performance.now() + 100 * limit);
      if (TESTS[property](new Runner(scheme, problem), random, shareOf(1e-9, step), until)) return problem.instance.n;
    } catch (error) {
      if (!(error instanceof SchemeFault)) throw error;
      return problem.instance.n;
    }
  }
  return undefined;
}
