// A plain `check` on one worker against each planted fault, beside uniform random instances with plain Monte Carlo.
// Usage: node bench/planted.mjs [--seeds 10] [--baseline-seeds 10] [--limit 8] [part of a name...]
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { loadSchemes } from '../dist/run/load-scheme.js';
import { CLI, median, printTable, range, seconds, shown } from './measure.mjs';
import { plainMonteCarlo } from './plain-monte-carlo.mjs';

const number = (value) => ({ type: 'string', default: String(value) });
const { values, positionals } = parseArgs({
  options: { seeds: number(10), 'baseline-seeds': number(10), limit: number(8) },
  allowPositionals: true,
});
const limit = Number(values.limit);
const planted = (name) => fileURLToPath(new URL(`../properties/planted/${name}.ts`, import.meta.url));

async function byCheck({ name, family, fault }, seed) {
  const out = mkdtempSync(join(tmpdir(), 'crs-check-'));
  let run;
  const time = await seconds(() => {
    run = spawnSync(
      process.execPath,
      [CLI, 'check', `${planted(family)}#${name}`, '--seed', seed, '--workers', '1', '--out', out, '--json'],
      { encoding: 'utf8', maxBuffer: 2 ** 30 },
    );
  });
  rmSync(out, { recursive: true });
  return {
    time,
    items: JSON.parse(run.stdout).results.find(({ property }) => property === fault.property).counterexample?.instance.x
      .length,
  };
}

async function byBaseline(scheme, seed) {
  let items;
  const time = await seconds(() => {
    items = plainMonteCarlo(scheme, scheme.fault.property, seed, limit);
  });
  return { time, items };
}

const refuted = (runs) => runs.filter(({ items }) => items !== undefined);
const share = (some, all) => `${some.length}/${all.length}`;
const middle = (runs, key) => (runs.length > 0 ? shown(median(runs.map((run) => run[key]))) : '');
const cells = (own, baseline) => [
  share(refuted(own), own),
  share(
    refuted(own).filter(({ time }) => time <= limit),
    own,
  ),
  share(
    own.filter(({ items, fewest }) => items === fewest),
    own,
  ),
  middle(own, 'time'),
  shown(Math.max(...own.map(({ time }) => time))),
  middle(refuted(own), 'items'),
  share(refuted(baseline), baseline),
  middle(refuted(baseline), 'time'),
  middle(refuted(baseline), 'items'),
];

const [rows, allOwn, allBaseline] = [[], [], []];
for (const { scheme } of await loadSchemes(planted('all'))) {
  if (positionals.length > 0 && !positionals.some((part) => scheme.name.includes(part))) continue;
  const [own, baseline] = [[], []];
  for (const index of range(Number(values.seeds)))
    own.push({ ...(await byCheck(scheme, index + 1)), fewest: scheme.fault.items });
  for (const index of range(Number(values['baseline-seeds']))) baseline.push(await byBaseline(scheme, index + 1));
  rows.push([scheme.name, ...cells(own, baseline)]);
  console.error(rows.at(-1).join(' '));
  allOwn.push(...own);
  allBaseline.push(...baseline);
}
const heading = [
  'fault',
  'refuted',
  `within ${limit} s`,
  'fewest items',
  'median s',
  'most s',
  'items',
  `baseline, in ${limit} s`,
  'median s',
  'items',
];
printTable(heading, [...rows, ['all', ...cells(allOwn, allBaseline)]]);
