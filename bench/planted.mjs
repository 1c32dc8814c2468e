// A plain `check` on one worker against each planted fault, beside uniform random instances with plain Monte Carlo.
// Usage: node bench/planted.mjs [--seeds 10] [--baseline-seeds 10] [--limit 8] [part of a name...]
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { admitScheme } from '../dist/schemes/plugin/admit.js';
import { importPlugin } from '../dist/schemes/plugin/import.js';
import { median, printTable, range, seconds, shown, timedCheck } from './measure.mjs';
import { plainMonteCarlo } from './plain-monte-carlo.mjs';

const number = (value) => ({ type: 'string', default: String(value) });
const { values, positionals } = parseArgs({
  options: { seeds: number(10), 'baseline-seeds': number(10), limit: number(8) },
  allowPositionals: true,
});
const limit = Number(values.limit);
const planted = (name) => fileURLToPath(new URL(`../properties/planted/${name}.ts`, import.meta.url));

async function byBaseline(scheme, fault, seed) {
  let items;
  const time = await seconds(() => {
    items = plainMonteCarlo(scheme, fault.property, seed, limit);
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
for (const { fault, ...definition } of await importPlugin(planted('all'))) {
  const scheme = admitScheme(definition);
  if (positionals.length > 0 && !positionals.some((part) => scheme.name.includes(part))) continue;
  const [own, baseline] = [[], []];
  for (const index of range(Number(values.seeds)))
    own.push({
      ...(await timedCheck(`${planted(scheme.family)}#${scheme.name}`, index + 1, fault.property)),
      fewest: fault.items,
    });
  // The baseline has no uniform random matroids to draw.
  for (const index of range(scheme.family === 'matroid' ? 0 : Number(values['baseline-seeds'])))
    baseline.push(await byBaseline(scheme, fault, index + 1));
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
