import { describe, expect, it } from 'vitest';
import { enumerate } from './enumerator.js';
import { LatticeSampler } from './lattice.js';
import { Sampler } from './sampler.js';
import { Script } from './script.js';

function lawOf(program, maxPaths) {
  const law = new Map();
  const { unexplored } = enumerate(
    program,
    (result, chance) => law.set(String(result), (law.get(String(result)) ?? 0) + chance),
    maxPaths,
  );
  return { law, unexplored };
}

const PROGRAMS = {
  bernoulli: (random) => [random.bernoulli(0.3), random.bernoulli(1), random.bernoulli(0)],
  integer: (random) => random.integer(1 + random.integer(4)),
  pick: (random) => random.pick([2, 0, 5, 1]),
  shuffle: (random) => random.shuffle(['a', 'b', 'c']),
  race: (random) => random.race([1, 0, 2, 4]),
  poisson: (random) => random.poisson(1.5),
  'a large poisson': (random) => Math.round(random.poisson(900) / 30),
  positivePoisson: (random) => [random.positivePoisson(0.7), random.positivePoisson(0)],
  'an unbounded loop': (random) => {
    let count = 0;
    while (random.bernoulli(0.6)) count++;
    return count;
  },
};

describe.each(Object.entries(PROGRAMS))('%s', (name, program) => {
  const { law, unexplored } = lawOf(program);

  it('has the same law enumerated and sampled', () => {
    const [random, counts, samples] = [new Sampler(name), new Map(), 40_000];
    for (let sample = 0; sample < samples; sample++) {
      const key = String(program(random));
      counts.set(key, (counts.get(key) ?? 0) + 1);
    }
    expect(unexplored).toBeLessThan(1e-11);
    expect([...counts.keys()].filter((key) => !law.has(key))).toEqual([]);
    for (const [key, chance] of law)
      expect(Math.abs((counts.get(key) ?? 0) / samples - chance)).toBeLessThan(5 * Math.sqrt(chance / samples) + 1e-4);
  });

  it('repeats from its recorded draws', () => {
    const first = new Script([], new Sampler(name), 0.5);
    const result = program(first);
    expect(program(new Script(first.draws))).toEqual(result);
  });
});

it('counts what a path budget leaves out', () => {
  const { law, unexplored } = lawOf((random) => random.integer(10), 4);
  expect(law.size).toBe(4);
  expect(unexplored).toBeCloseTo(0.6, 12);
});

it('enumerates nothing of a program that calls uniform, even one that catches errors', () => {
  const swallowing = (random) => {
    try {
      return random.uniform();
    } catch {
      return 0;
    }
  };
  expect(lawOf(swallowing)).toEqual({ law: new Map(), unexplored: 1 });
});

it('never lets a script that ignores the odds take an impossible draw', () => {
  const sampler = new Sampler('odds');
  const seen = new Set(Array.from({ length: 200 }, () => new Script([1], sampler, 1).pick([1, 0, 1e-10, 1e-17])));
  expect([...seen].sort()).toEqual([0, 2]);
});

it('gives the seeds 1 and 11 different streams', () => {
  expect(new Sampler('1').uniform()).not.toBe(new Sampler('11').uniform());
});

it('repeats coupled draws across a refill of its buffer, and then moves on', () => {
  const random = new Sampler('coupled');
  const [first, second] = [[], []];
  const fill = (list, length) => () => list.push(...Array.from({ length }, () => random.uniform()));
  random.uniform();
  random.coupled(fill(first, 700), fill(second, 300));
  expect(second).toEqual(first.slice(0, 300));
  expect(first).not.toContain(random.uniform());
});

it.each([
  (random) => random.bernoulli(Number.NaN),
  (random) => random.integer(0),
  (random) => random.pick([0, 0]),
  (random) => random.poisson(-1),
])('rejects the same arguments everywhere: %s', (program) => {
  for (const run of [() => program(new Sampler(1)), () => program(new Script([])), () => lawOf(program)])
    expect(run).toThrow(RangeError);
});

it('draws a subset with independent items, at chances on and between the steps of a byte', () => {
  const chances = [0.5, 1 / 256, 0.001, 0.3, 1, 0, 0.999, 0.01];
  const items = [...chances.keys()];
  const [random, samples] = [new Sampler('subset'), 400_000];
  const together = items.map(() => items.map(() => 0));
  for (let sample = 0; sample < samples; sample++) {
    const drawn = random.subset(items, chances, 7);
    for (const first of drawn) for (const second of drawn) together[first][second]++;
  }
  const forced = chances.with(7, 1);
  for (const first of items)
    for (const second of items) {
      const chance = first === second ? forced[first] : forced[first] * forced[second];
      const spread = Math.sqrt(samples * chance * (1 - chance));
      expect(Math.abs(together[first][second] - samples * chance)).toBeLessThanOrEqual(4.5 * spread);
    }
});

it('draws items independently on a lattice, however far apart they are listed', () => {
  const items = [...Array(12).keys()];
  const chances = items.map(() => 0.3);
  for (const seed of ['a', 'b', 'c']) {
    const [random, runs] = [new LatticeSampler(seed), 20_000];
    const withFirst = items.map(() => 0);
    for (let run = 0; run < runs; run++) {
      random.nextRun();
      const drawn = random.subset(items, chances);
      if (drawn[0] === 0) for (const item of drawn) withFirst[item]++;
    }
    // Independent runs would have a standard error of 0.002.
    for (const count of withFirst.slice(1)) expect(Math.abs(count / runs - 0.09)).toBeLessThan(0.002);
  }
});
