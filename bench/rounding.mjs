// What `round` earns on the public samples, as the mean share of the LP's optimum, and how long it takes.
//   node bench/rounding.mjs FOLDER [values|times]

import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { readInstance, seeded } from '../dist/index.js';
import { CLI, duration, printTable, range } from './measure.mjs';

const [folder, part] = process.argv.slice(2);
if (!folder || ![undefined, 'values', 'times'].includes(part)) {
  console.error('usage: node bench/rounding.mjs FOLDER [values|times], where FOLDER holds the public samples');
  process.exit(2);
}

/** The fewer the items, the more a trial's value varies. */
const trialsFor = (n) => (n <= 100 ? 40_000 : 2000);
const KNAPSACKS = [
  'f1_l-d_kp_10_269',
  'f5_l-d_kp_15_375',
  'f8_l-d_kp_23_10000',
  'knapPI_1_100_1000_1',
  'knapPI_2_1000_1000_1',
  'knapPI_3_1000_1000_1',
  'knapPI_1_10000_1000_1',
].map((name) => ({ path: join(folder, 'knapsack', name), isKnapsack: true }));
const MKNAP = range(7).map((index) => ({ path: join(folder, 'mknap/mknap1.txt'), index }));
const IBM01 = { path: join(folder, 'hmetis/ISPD98_ibm01.hgr') };
const OTHERS = [
  'hmetis/karate_club.graph.hgr',
  'edge-list/hyperedges-senate-committees.txt',
  'edge-list/NDC-classes-unique-hyperedges.txt',
  'mps/m100n500k4r1.mps.gz',
  'mps/queens-30.mps.gz',
].map((name) => ({ path: join(folder, name) }));

const REPORT_TIME = `process.on('exit', () => { const { user, system } = process.cpuUsage(); console.error((user + system) / 1e6); })`;

/** The command's JSON, and the processor time of its whole process. */
function round(scheme, { path, index = 0 }, ...options) {
  const words = [CLI, 'round', scheme, path, '--index', index, '--json', ...options];
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ['--import', `data:text/javascript,${REPORT_TIME}`, ...words],
    { encoding: 'utf8', maxBuffer: 2 ** 30 },
  );
  if (status !== 0) throw new Error(`round ${scheme} ${path}: ${stderr}`);
  return { ...JSON.parse(stdout), time: Number(stderr.trimEnd().split('\n').at(-1)) };
}

const nameOf = ({ path, index }) => basename(path) + (index === undefined ? '' : `, index ${index}`);

function printValues() {
  const forKnapsacks = ['knapsack-clocks', 'algorithm-8'];
  const schemes = [...forKnapsacks, 'packing-ordered', 'packing-first-fit', 'algorithm-2', 'algorithm-9'];
  const rows = [...KNAPSACKS, ...MKNAP, IBM01, ...OTHERS].map((file) => {
    const { n, k } = readInstance(file.path, { index: file.index }).instance;
    const shares = schemes.map((scheme) => {
      if (forKnapsacks.includes(scheme) && !file.isKnapsack) return '';
      const { mean, lp } = round(scheme, file, '--trials', trialsFor(n));
      return (mean / lp).toPrecision(2);
    });
    return [nameOf(file), String(n), String(k), ...shares];
  });
  printTable(['file', 'items', 'k', ...schemes], rows);
}

function printTimes() {
  const scratch = mkdtempSync(join(tmpdir(), 'crs-check-'));
  const [million, random] = [{ path: join(scratch, 'million.txt') }, seeded('million')];
  const items = range(1e6).map(() => `${1 + random.integer(1000)} ${1 + random.integer(1000)}`);
  writeFileSync(million.path, ['1000000 250000000', ...items].join('\n'));
  const tenth = { path: join(scratch, 'tenth.txt') };
  writeFileSync(tenth.path, ['100000 25000000', ...items.slice(0, 1e5)].join('\n'));
  const slowest = (scheme, files, ...options) =>
    duration(Math.max(...files.map((file) => round(scheme, file, ...options).time)));
  try {
    printTable(
      ['scheme', 'file', 'processor time of 100 trials'],
      [
        ['knapsack-clocks', 'a million items', slowest('knapsack-clocks', [million])],
        ['knapsack-clocks', 'the same, --x uniform', slowest('knapsack-clocks', [million], '--x', 'uniform')],
        ['knapsack-halves', '100,000 items', slowest('knapsack-halves', [tenth])],
        ['knapsack-halves', 'the same, --x uniform', slowest('knapsack-halves', [tenth], '--x', 'uniform')],
        ['packing-tangent', 'ibm01', slowest('packing-tangent', [IBM01])],
        ...['packing-ordered', 'packing-first-fit'].flatMap((scheme) => [
          [scheme, 'ibm01', slowest(scheme, [IBM01])],
          [scheme, 'the slowest of mknap1', slowest(scheme, MKNAP)],
        ]),
      ],
    );
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

if (part !== 'times') printValues();
if (part !== 'values') printTimes();
