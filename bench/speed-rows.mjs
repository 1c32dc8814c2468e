// Each row measures the harness and its baseline in one process. `node bench/speed-rows.mjs NAME` prints one as JSON.
import { execFile } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { Allowance } from '../dist/core/math/allowance.js';
import { subset } from '../dist/core/math/arrays.js';
import {
  check,
  enumerate,
  evaluate,
  membership,
  namedProblem,
  parseRational,
  problemFrom,
  readInstance,
  round,
  schemeNamed,
  seeded,
} from '../dist/index.js';
import { balanceOverAllSets } from '../dist/measure/all-sets.js';
import { EnumeratedChances } from '../dist/measure/chances.js';
import { leastDropOverAllSets } from '../dist/measure/least-drop.js';
import { measure } from '../dist/measure/measure.js';
import { Samples } from '../dist/measure/methods/sampling.js';
import { Runner } from '../dist/measure/runner.js';
import { solveLp } from '../dist/model/polytope/glpk.js';
import { PointJudge } from '../dist/model/polytope/point-judge.js';
import { CLI, duration, inTurns, median, node, peakMegabytes, range, seconds, shown } from './measure.mjs';
import { plainMonteCarlo } from './plain-monte-carlo.mjs';

const random = seeded('bench');
const unlimited = () => new Allowance(Infinity);
const knapsack = (n, least, most) =>
  problemFrom(
    { family: 'knapsack', sizes: range(n).map(() => least + random.integer(most - least)), capacity: 1000 },
    { x: 'uniform' },
  );
const hypergraph = (n, vertices, k) =>
  problemFrom(
    { family: 'hypergraph', edges: range(n).map(() => random.shuffle(range(vertices)).slice(0, k)) },
    { x: 'uniform' },
  );

/** A lean deterministic plug-in that declares nothing, so the harness has little to hide behind. */
const plugin = {
  name: 'halve',
  family: 'knapsack',
  output: 'point',
  claims: { balance: 1 / 4, monotone: true },
  prepare: (instance) => (active) => {
    const share = instance.fits(active) ? 1 : 1 / (2 * instance.load(active));
    const point = new Array(instance.n).fill(0);
    for (const item of active) point[item] = share;
    return point;
  },
};

const overclaiming = { ...plugin, claims: { balance: 0.2525 } };

async function refute(options) {
  const { verdict } = await check(overclaiming, { property: 'balancedness', ...options });
  if (verdict !== 'refuted') throw new Error('it was not refuted');
}

const samplesOf = (runner) => new Samples({ runner, items: runner.problem.support, random, falseAlarm: 1e-9 });

let sink = 0;

function bareLoop({ instance, x }) {
  const resolve = plugin.prepare(instance, x);
  const items = range(instance.n);
  for (let mask = 0; mask < 2 ** instance.n; mask++) sink += resolve(subset(items, mask), random)[0];
}

const slower = (own, baseline, most) => ({
  own,
  baseline,
  ratio: `${shown(own / baseline)}× its time`,
  target: `at most ${most}×`,
  met: own <= most * baseline,
});
const faster = (own, baseline, least) => ({
  own,
  baseline,
  ratio: `${shown(baseline / own)}× faster`,
  target: `${least}× faster`,
  met: baseline >= least * own,
});
const within = (own, limit) => ({ own, ratio: '', target: `under ${limit} s`, met: own < limit });
const inMemory = (row, limit) => ({
  ...row,
  ratio: `${row.ratio}, ${peakMegabytes()} MB`,
  target: `${row.target}, ${limit} MB`,
  met: row.met && peakMegabytes() < limit,
});

async function overAllSets(n, methods) {
  const problem = knapsack(n, 50, 400);
  const own = () => {
    for (const method of methods)
      if (!method(new EnumeratedChances(new Runner(plugin, problem)), problem, unlimited()))
        throw new Error('an enumeration gave up');
  };
  return inTurns(3, own, () => bareLoop(problem));
}

async function sampling(n, samples) {
  const problem = knapsack(n, 1, Math.ceil(20_000 / n) + 1);
  const { instance, x } = problem;
  const bare = () => {
    const resolve = plugin.prepare(instance, x);
    for (let sample = 0; sample < samples; sample++) {
      const active = [];
      for (let item = 0; item < n; item++) if (random.bernoulli(x[item])) active.push(item);
      sink += resolve(active, random)[0];
    }
  };
  return slower(
    ...(await inTurns(5, () => samplesOf(new Runner(plugin, problem)).draw(samples, unlimited()), bare)),
    1.5,
  );
}

function feasibleSubsets(instance, items) {
  return range(2 ** items.length)
    .map((mask) => subset(items, mask))
    .filter((set) => set.length > 0 && instance.fits(set));
}

function coverLp(sets, items, point) {
  const holding = items.map((item) => range(sets.length).filter((column) => sets[column].includes(item)));
  const rows = holding.map((columns, place) => ({
    columns,
    coefficients: columns.map(() => 1),
    relation: '>=',
    bound: point[items[place]],
  }));
  return { direction: 'min', objective: sets.map(() => 1), rows };
}

function decide(instance, point) {
  if (membership(instance, point).verdict === 'undecided') throw new Error('membership was undecided');
}

/** The slowest of five points: a mixture of maximal sets, which is on or near a face, scaled in and out. */
async function slowestMembership({ instance }) {
  const items = range(instance.n);
  const sets = range(40).map(() =>
    random.shuffle(items).reduce((kept, item) => (instance.fits(kept.concat(item)) ? kept.concat(item) : kept), []),
  );
  const times = [];
  for (const percent of [99, 100, 101, 110, 130]) {
    const point = items.map((item) =>
      parseRational(`${Math.min(4000, percent * sets.filter((set) => set.includes(item)).length)}/4000`),
    );
    times.push(await seconds(() => decide(instance, point)));
  }
  return within(Math.max(...times), 5);
}

async function exactly(scheme, problem) {
  const time = await seconds(async () => {
    const { items } = await evaluate(scheme, problem);
    if (items.some(({ lower, upper }) => upper - lower > 1e-9)) throw new Error('the answer is not exact');
  });
  return within(time, 1);
}

const built = (path) => JSON.stringify(new URL(`../dist/${path}`, import.meta.url).href);

/** `round` from start to end, against a fresh process that does only `baseline`. Both get the path of `content`. */
async function roundAgainst(rounds, content, words, baseline) {
  const folder = mkdtempSync(join(tmpdir(), 'crs-check-'));
  const path = join(folder, 'input');
  writeFileSync(path, content);
  const times = await inTurns(
    rounds,
    () => node(CLI, 'round', ...words(path), '--json'),
    () => node('--input-type=module', '-e', baseline(JSON.stringify(path))),
  );
  rmSync(folder, { recursive: true });
  return slower(...times, 2);
}

/** Alpert's ISPD98 circuit, which the project does not ship. The public samples may lie in any folder above this one. */
function findIbm01() {
  if (process.env.IBM01) return existsSync(process.env.IBM01) ? process.env.IBM01 : undefined;
  for (let folder = dirname(CLI); folder !== dirname(folder); folder = dirname(folder)) {
    const path = join(dirname(folder), 'shared/instances/hmetis/ISPD98_ibm01.hgr');
    if (existsSync(path)) return path;
  }
  return undefined;
}

function roundIbm01() {
  const ibm01 = findIbm01();
  if (!ibm01) return { own: '', ratio: '', target: 'at most 2×', skipped: 'set IBM01 to the path of ISPD98_ibm01.hgr' };
  const { n, rows } = readInstance(ibm01).instance;
  const total = (items) => items.map((item) => `x${item}`).join(' + ');
  const constraints = rows.map(({ items }) => `${total(items)} <= 1`);
  const program = [
    'Maximize',
    total(range(n)),
    'Subject To',
    ...constraints,
    'Bounds',
    ...range(n).map((item) => `x${item} <= 1`),
    'End',
  ];
  return roundAgainst(
    7,
    program.join('\n'),
    () => ['algorithm-3', ibm01],
    (path) => `import { readFileSync } from 'node:fs';
      import load from ${JSON.stringify(import.meta.resolve('highs'))};
      if ((await load()).solve(readFileSync(${path}, 'utf8'), { output_flag: false }).Status !== 'Optimal') process.exit(1);`,
  );
}

/** The LP and one trial. Further trials cost what the scheme does. */
function roundMillion() {
  const items = range(1e6).map(() => `${1 + random.integer(1000)} ${1 + random.integer(1000)}`);
  return roundAgainst(
    3,
    ['1000000 5000000', ...items].join('\n'),
    (path) => ['knapsack-bins', path],
    (path) => `import { readInstance } from ${built('formats/read.js')}; readInstance(${path});`,
  );
}

/** Two separate processes show what the machine can give to two workers. */
async function searchOnTwoWorkers() {
  const folder = mkdtempSync(join(tmpdir(), 'crs-check-'));
  const instancesOn = async (workers) => {
    const out = mkdtempSync(join(folder, 'out-'));
    const words = [CLI, 'search', 'algorithm-7', '--time', '20', '--workers', workers, '--out', out, '--json'];
    return JSON.parse((await promisify(execFile)(process.execPath, words)).stdout).instances;
  };
  const turns = [];
  for (const _ of range(5)) {
    const [one, other] = await Promise.all([instancesOn('1'), instancesOn('1')]);
    turns.push([await instancesOn('2'), one + other]);
  }
  rmSync(folder, { recursive: true });
  const [own, baseline] = [0, 1].map((column) => median(turns.map((turn) => turn[column])));
  return {
    own: `${own} instances`,
    baseline: `${baseline} in two processes`,
    ratio: `${shown((100 * own) / baseline)}% (turns: ${turns.map(([both, apart]) => shown((100 * both) / apart)).join(', ')})`,
    target: 'at least 90%',
    met: own >= 0.9 * baseline,
  };
}

const uniformMatroid = (n) => ({ uniform: { n, rank: n / 10 } });

/** Groups of 4 within groups of 100 within the whole. */
function laminarMatroid(n) {
  const groups = (size, capacity) =>
    range(n / size).map((group) => ({ items: range(size).map((place) => group * size + place), capacity }));
  return { laminar: [...groups(n, n / 8), ...groups(100, 15), ...groups(4, 1)] };
}

/** Preparing a scheme and rounding 100 times on 100,000 items, against the same on 10,000. */
async function tenfold(name, matroidOn) {
  const [large, small] = [1e5, 1e4].map((n) => problemFrom({ family: 'matroid', ...matroidOn(n) }, { x: 'uniform' }));
  const rounding = (problem) => () => round(schemeNamed(name), problem, { trials: 100 });
  return slower(...(await inTurns(5, rounding(large), rounding(small))), 15);
}

export const ROWS = {
  'exact balancedness, 22 items': async () =>
    inMemory(slower(...(await overAllSets(22, [balanceOverAllSets])), 2), 200),
  'with monotonicity, 20 items': async () =>
    inMemory(slower(...(await overAllSets(20, [balanceOverAllSets, leastDropOverAllSets])), 3.5), 500),
  async 'enumerating 16 coin flips'() {
    const require = createRequire(import.meta.url);
    const webppl = require('webppl');
    const compiled = webppl.compile(
      'Infer({ method: "enumerate" }, function () { return sum(repeat(16, function () { return flip(0.3) ? 1 : 0; })); })',
    );
    const flips = (draws) => {
      let heads = 0;
      for (let flip = 0; flip < 16; flip++) if (draws.bernoulli(0.3)) heads++;
      return heads;
    };
    const law = new Float64Array(17);
    const own = () =>
      enumerate(flips, (heads, chance) => {
        law[heads] += chance;
      });
    return faster(...(await inTurns(5, own, () => new Promise((done) => webppl.prepare(compiled, done).run()))), 25);
  },
  'sampling, 100 items': () => sampling(100, 300_000),
  'sampling, 10,000 items': () => sampling(10_000, 2000),
  async 'membership, 18 items'() {
    const { instance, x } = knapsack(18, 80, 220);
    const items = range(18);
    const sets = feasibleSubsets(instance, items);
    if (sets.length < 20_000) throw new Error(`only ${sets.length} feasible sets`);
    const points = [0.9, 0.97, 1].map((scale) =>
      x.map((share) => Number((scale * share * (0.9 + 0.2 * random.uniform())).toFixed(4))),
    );
    const programs = points.map((point) => coverLp(sets, items, point));
    const own = () => points.map((point) => decide(instance, point.map(parseRational)));
    return faster(...(await inTurns(5, own, () => programs.map((program) => solveLp(program, 600)))), 20);
  },
  async 'feasibility of 2^12 outputs'() {
    const { instance, x } = knapsack(12, 100, 700);
    const resolve = schemeNamed('algorithm-7').prepare(instance, x);
    const outputs = range(2 ** 12 - 1)
      .map((mask) => subset(range(12), mask + 1))
      .map((active) => ({ active, point: resolve(active, random) }));
    const programs = outputs.map(({ active, point }) => coverLp(feasibleSubsets(instance, active), active, point));
    const own = () => {
      const judge = new PointJudge(instance);
      if (outputs.some(({ active, point }) => judge.judge(point, active, unlimited()).verdict !== 'inside'))
        throw new Error('an output was not inside');
    };
    return faster(...(await inTurns(5, own, () => programs.map((program) => solveLp(program, 600)))), 10);
  },
  async 'refuting a claim 1% too high'() {
    // The baseline stops at its first violation, so this check stops once it has shrunk its own.
    const own = await seconds(() => refute({ findsLowest: false }));
    let found;
    const baseline = await seconds(() => {
      found = plainMonteCarlo(overclaiming, 'balancedness', 1, Math.max(20, 100 * own));
    });
    return found
      ? faster(own, baseline, 100)
      : { own, baseline, ratio: 'the baseline times out', target: '100× faster, or that', met: true };
  },
  async 'going on to the lowest value'() {
    const [own, baseline] = await inTurns(
      3,
      () => refute({}),
      () => refute({ findsLowest: false }),
    );
    return { own, baseline, ratio: `${shown(own / baseline)}× its time`, target: '' };
  },
  async 'integrating a rule, 6 edges'() {
    const edges = [
      [0, 1],
      [1, 2],
      [2, 3],
      [3, 4],
      [4, 0],
      [0, 2],
    ];
    const problem = problemFrom({ family: 'hypergraph', edges }, { x: 'uniform' });
    const runner = new Runner(schemeNamed('graph-random-order-slack'), problem);
    const [own] = await inTurns(9, () =>
      measure(runner, { items: problem.support }, 'decide', {
        work: Infinity,
        allowance: unlimited(),
        random,
        falseAlarm: 1e-9,
      }),
    );
    const sampler = samplesOf(runner);
    const isWide = (item) => sampler.of(item).interval.upper - sampler.of(item).interval.lower > 1e-3;
    const sampled = await seconds(() => {
      while (problem.support.some(isWide)) sampler.draw(1e5, unlimited());
    });
    return faster(own, sampled, 100);
  },
  'search on 2 workers': searchOnTwoWorkers,
  'crs-check list': async () =>
    slower(
      ...(await inTurns(
        21,
        () => node(CLI, 'list'),
        () => node('-e', '0'),
      )),
      4,
    ),
  'Algorithm 7, 200 items of 4 kinds': () =>
    exactly(
      schemeNamed('algorithm-7'),
      problemFrom(
        { family: 'knapsack', sizes: range(200).map((item) => [0.6, 0.45, 0.3, 0.15][item % 4]) },
        { x: 'uniform' },
      ),
    ),
  'Algorithm 2, 132 items': () => exactly(schemeNamed('algorithm-2'), namedProblem('disjoint-triples')),
  'member, 60-item knapsack': () => slowestMembership(knapsack(60, 30, 400)),
  'member, 60-edge hypergraph': () => slowestMembership(hypergraph(60, 45, 3)),
  'round, ibm01': roundIbm01,
  'round, a million items': roundMillion,
  'matroid-greedy, 10× a uniform matroid': () => tenfold('matroid-greedy', uniformMatroid),
  'matroid-greedy, 10× a laminar matroid': () => tenfold('matroid-greedy', laminarMatroid),
  'matroid-online, 10× a uniform matroid': () => tenfold('matroid-online', uniformMatroid),
  'matroid-online, 10× a laminar matroid': () => tenfold('matroid-online', laminarMatroid),
  'exhaustive, Algorithms 6 and 7': async () =>
    within(
      await seconds(() =>
        node(CLI, 'check', 'algorithm-6', 'algorithm-7', '--exhaustive', '--items', '4', '--grid', '8'),
      ),
      60,
    ),
};

if (process.argv[1].endsWith('speed-rows.mjs')) {
  const { own, baseline = '', ...row } = await ROWS[process.argv[2]]();
  const [ownText, baselineText] = [own, baseline].map((value) => (typeof value === 'number' ? duration(value) : value));
  console.log(JSON.stringify({ ...row, own: ownText, baseline: baselineText, sink }));
}
