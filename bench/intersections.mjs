// How `round` grows on a laminar matroid with a knapsack, and a plain `check` of a rule that needs a tight x.
//   node bench/intersections.mjs [rounding|tight]

import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { seeded } from '../dist/index.js';
import { CLI, duration, printTable, range, shown } from './measure.mjs';

const [part] = process.argv.slice(2);
const scratch = mkdtempSync(join(tmpdir(), 'crs-check-'));
const REPORT_TIME = `process.on('exit', () => { const { user, system } = process.cpuUsage(); console.error((user + system) / 1e6); })`;

/** The command's JSON, and the processor time of its whole process. */
function timed(...words) {
  const { stdout, stderr } = spawnSync(
    process.execPath,
    ['--import', `data:text/javascript,${REPORT_TIME}`, CLI, ...words, '--json'],
    {
      encoding: 'utf8',
      maxBuffer: 2 ** 30,
    },
  );
  return { ...JSON.parse(stdout), time: Number(stderr.trimEnd().split('\n').at(-1)) };
}

/** At most 3 of each 10 items, 20 of each 100 and 150 of each 1,000, in a knapsack that holds about a tenth of them. */
function laminarWithKnapsack(n) {
  const random = seeded('laminar with a knapsack');
  const amounts = () => range(n).map(() => 1 + random.integer(1000));
  const laminar = [
    [10, 3],
    [100, 20],
    [1000, 150],
  ].flatMap(([size, capacity]) =>
    range(n / size).map((group) => ({ items: range(size).map((place) => group * size + place), capacity })),
  );
  const constraints = [
    { family: 'matroid', laminar },
    { family: 'knapsack', sizes: amounts(), capacity: 30 * n },
  ];
  const path = join(scratch, `${n}.json`);
  writeFileSync(path, JSON.stringify({ family: 'intersection', constraints, values: amounts() }));
  return path;
}

function printRounding() {
  const files = [10_000, 100_000].map(laminarWithKnapsack);
  const rows = ['lp', 'uniform'].map((x) => {
    const [fewer, more] = files.map((path) => timed('round', 'matroid-knapsack', path, '--x', x).time);
    if (!(more <= 15 * fewer)) process.exitCode = 1;
    return [x, duration(fewer), duration(more), shown(more / fewer)];
  });
  printTable(['--x', '10,000 items', '100,000 items', 'ratio, at most 15'], rows);
}

function printTight() {
  const rule = fileURLToPath(new URL('../examples/tight.mjs', import.meta.url));
  const rows = [
    [0.474, 'passed'],
    [0.4835, 'refuted'],
  ].map(([claim, expected]) => {
    const { verdict, time } = timed('check', rule, '--claim', claim, '--workers', '1', '--out', scratch);
    if (verdict !== expected) process.exitCode = 1;
    return [String(claim), expected, verdict, duration(time)];
  });
  printTable(['claim', 'expected', 'verdict', 'processor time'], rows);
}

try {
  if (part !== 'tight') printRounding();
  if (part !== 'rounding') printTight();
} finally {
  rmSync(scratch, { recursive: true });
}
