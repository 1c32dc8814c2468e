// A plain `check` on one worker against false claims of the kinds that papers make: those in
// properties/cases/false-passes/, and every built-in whose constant is tight, undeclared and raised by 1%.
// Usage: node bench/false-claims.mjs [--seeds 10] [--raised-seeds 1] [part of a name...]
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { search } from '../dist/index.js';
import { SOUND_SCHEMES } from '../dist/schemes/registry.js';
import { median, printTable, range, shown, timedCheck } from './measure.mjs';

const LIMIT = 45;
const { values, positionals } = parseArgs({
  options: { seeds: { type: 'string', default: '10' }, 'raised-seeds': { type: 'string', default: '1' } },
  allowPositionals: true,
});
const isWanted = (name) => positionals.length === 0 || positionals.some((part) => name.includes(part));
const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url));

/** Whether a longer search, with the scheme's declarations, comes within half a percent of its claim. */
async function isTight(scheme) {
  const { best, trend } = await search(scheme, { steps: 17 });
  return Math.min(best.value / best.claim, trend ? trend.limit / trend.claim : Infinity) < 1.005;
}

const rows = [];
async function measure(name, specifier, seeds) {
  const runs = [];
  for (const index of range(seeds)) runs.push(await timedCheck(specifier, index + 1, 'balancedness'));
  const times = runs.map(({ time }) => time);
  const inTime = runs.filter(({ time, items }) => items !== undefined && time <= LIMIT);
  rows.push([
    name,
    `${inTime.length}/${seeds}`,
    shown(median(times)),
    shown(Math.max(...times)),
    runs.map(({ items }) => items ?? '–').join(' '),
  ]);
  console.error(rows.at(-1).join('  '));
}

for (const name of ['edge-arrival', 'odd-cycles', 'fair-limit', 'hat', 'spider', 'two-rows', 'high-girth'].filter(
  isWanted,
))
  await measure(name, pathOf(`../properties/cases/false-passes/${name}.mjs`), Number(values.seeds));
for (const scheme of SOUND_SCHEMES.filter(({ name }) => isWanted(`raised-${name}`))) {
  if (await isTight(scheme))
    await measure(
      `${scheme.name} + 1%`,
      `${pathOf('raised.mjs')}#raised-${scheme.name}`,
      Number(values['raised-seeds']),
    );
  else console.error(`${scheme.name} is not tight`);
}
printTable(['claim', `refuted in ${LIMIT} s`, 'median s', 'most s', 'items'], rows);
