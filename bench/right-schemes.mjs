// The time of a plain `check` on one worker, for every sound built-in and for Algorithm 3 as a user would type it.
// Usage: node bench/right-schemes.mjs [--seeds 3] [scheme or file...]
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { SOUND_SCHEMES } from '../dist/schemes/registry.js';
import { median, printTable, range, shown, timedCheck } from './measure.mjs';

const LIMIT = 10;
const AS_TYPED = fileURLToPath(new URL('../properties/cases/verdicts/algorithm-3-as-typed.mjs', import.meta.url));
const { values, positionals } = parseArgs({
  options: { seeds: { type: 'string', default: '3' } },
  allowPositionals: true,
});

const specifiers = positionals.length > 0 ? positionals : [...SOUND_SCHEMES.map(({ name }) => name), AS_TYPED];
const runs = specifiers.map(() => []);
// Seed by seed, so that a busy minute does not fall on one scheme.
for (const seed of range(Number(values.seeds)))
  for (const [index, specifier] of specifiers.entries()) runs[index].push(await timedCheck(specifier, seed + 1));

const rows = runs.map((own, index) => {
  const times = own.map(({ time }) => time);
  const inTime = own.filter(({ time, verdict }) => verdict === 'passed' && time < LIMIT);
  return [
    basename(specifiers[index]),
    `${inTime.length}/${own.length}`,
    shown(median(times)),
    shown(Math.max(...times)),
  ];
});
printTable(['scheme', `passed in ${LIMIT} s`, 'median s', 'most s'], rows);
process.exitCode = runs.flat().some(({ verdict }) => verdict === 'refuted') ? 1 : 0;
