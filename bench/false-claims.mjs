// A plain `check` on one worker against every false claim that the project holds: the files of properties/cases/false-passes/
// and its folders, the planted faults, the thesis's algorithms as printed, and each tight built-in, undeclared and raised by 1%.
// Usage: node bench/false-claims.mjs [--seeds 1] [--list] [part of a name...]
// A name begins with its group, so `fresh/`, `cases/wait` and `raised/ planted/` all choose subsets.
import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { check } from '../dist/index.js';
import { withError } from '../dist/report/lowest-text.js';
import { importPlugin } from '../dist/schemes/plugin/import.js';
import { SOUND_SCHEMES } from '../dist/schemes/registry.js';
import { median, printTable, range, shown, timedCheck } from './measure.mjs';

const { values, positionals } = parseArgs({
  options: { seeds: { type: 'string', default: '1' }, list: { type: 'boolean' } },
  allowPositionals: true,
});
const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url));

function filesIn(group, folder, pattern) {
  const path = pathOf(`../properties/cases/false-passes/${folder}`);
  return readdirSync(path)
    .filter((file) => pattern.test(file))
    .sort()
    .map((file) => ({ name: `${group}/${file.replace('.mjs', '')}`, specifier: `${path}/${file}` }));
}

/** Whether its lowest value, with its declarations, tends to within half a percent of its claim. */
async function isTight(scheme) {
  const [{ weakest }] = (await check(scheme, { property: 'balancedness' })).results;
  const { limit, claim = weakest.claim } = weakest.pattern;
  return (limit.lower + limit.upper) / 2 < 1.005 * claim;
}

const planted = (name) => pathOf(`../properties/planted/${name}.ts`);
const claims = [
  ...filesIn('cases', '.', /\.mjs$/),
  ...filesIn('fresh', 'fresh', /^false-.*\.mjs$/),
  ...filesIn('untuned', 'untuned', /^false-.*\.mjs$/),
  ...[1, 2, 9].map((number) => ({ name: `thesis/algorithm-${number}`, specifier: `algorithm-${number}-as-printed` })),
  ...(await importPlugin(planted('all'))).map(({ name, family }) => ({
    name: `planted/${name}`,
    specifier: `${planted(family)}#${name}`,
  })),
  ...SOUND_SCHEMES.filter(({ claims }) => claims.balance !== undefined).map((scheme) => ({
    name: `raised/${scheme.name}`,
    specifier: `${pathOf('raised.mjs')}#raised-${scheme.name}`,
    isFalse: () => isTight(scheme),
  })),
].filter(({ name }) => positionals.length === 0 || positionals.some((part) => name.includes(part)));

if (claims.length === 0) throw new Error(`no claim's name holds ${positionals.join(' or ')}; --list shows the names`);

async function rowOf({ name, specifier }) {
  const runs = [];
  for (const index of range(Number(values.seeds))) runs.push(await timedCheck(specifier, index + 1));
  const times = runs.map(({ time }) => time);
  const refuted = runs.filter(({ verdict }) => verdict === 'refuted');
  if (refuted.length < runs.length) process.exitCode = 1;
  const limit = runs[0].weakest?.pattern?.limit;
  return [
    name,
    `${refuted.length}/${runs.length}`,
    shown(median(times)),
    shown(Math.max(...times)),
    limit ? withError(limit) : '',
    runs.map(({ items }) => items ?? '–').join(' '),
  ];
}

if (values.list) console.log(claims.map(({ name }) => name).join('\n'));
else {
  const rows = [];
  for (const claim of claims) {
    const isFalse = (await claim.isFalse?.()) ?? true;
    if (isFalse) rows.push(await rowOf(claim));
    console.error(isFalse ? rows.at(-1).join('  ') : `${claim.name} is not tight`);
  }
  printTable(['claim', 'refuted', 'median s', 'most s', 'limit, seed 1', 'items'], rows);
}
