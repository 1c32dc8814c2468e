// One plain `check` of each claim that the search was never tuned on, against what its writer worked out.
// Usage: node bench/untuned.mjs [part of a name...]
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { withError } from '../dist/report/lowest-text.js';
import { printTable, shown, timedCheck } from './measure.mjs';

const FOLDER = fileURLToPath(new URL('../properties/cases/false-passes/untuned/', import.meta.url));
const parts = process.argv.slice(2);
const truths = Object.entries(JSON.parse(readFileSync(`${FOLDER}truth.json`, 'utf8'))).filter(
  ([name]) => parts.length === 0 || parts.some((part) => name.includes(part)),
);

const rows = [];
for (const [name, { property, lowest }] of truths) {
  const { verdict, time, items, weakest } = await timedCheck(`${FOLDER}${name}.mjs`, 1, property);
  const limit = lowest && weakest?.pattern?.limit;
  const error = limit && `${shown((100 * ((limit.lower + limit.upper) / 2 - lowest)) / lowest)}%`;
  const comparison = limit ? [withError(limit), lowest.toFixed(5), error] : ['', '', ''];
  rows.push([name, verdict, shown(time), String(items ?? ''), ...comparison]);
  console.error(rows.at(-1).join('  '));
}
printTable(['claim', 'verdict', 'seconds', 'items', 'limit', "writer's", 'off by'], rows);
