import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { parseInstance, readInstance, round, schemeNamed, withPoint } from 'crs-check';
import { expect, it } from 'vitest';

const pathOf = (name) => fileURLToPath(new URL(`files/${name}`, import.meta.url));
const lpOf = (source) => round(schemeNamed('packing-bins'), withPoint(source), { trials: 1 }).lp;

/** The file, its items, its LP value, and the options that it needs. */
const READ = [
  ['csv-semicolon-point-thousands.csv', 3, 14250, { capacity: 8, decimal: 'comma' }],
  ['excel-price.csv', 3, 14.25, { capacity: 8 }],
  ['stray-quote.tsv', 3, 5, { capacity: 4 }],
  ['mps-objname.mps', 3, 14.25],
  ['mps-two-rhs-sets.mps', 3, 14.25],
  ['mps-marker-no-bounds.mps', 3, 14.25],
  ['mps-dollar-comment.mps', 3, 9],
  ['networkx-dict.edgelist', 3, 7],
  ['source-target-weight.csv', 2, 12],
  ['weighted-int-edges.txt', 3, 1],
  ['weighted-int-edges.txt', 3, 15, { format: 'weighted-edges' }],
  ['mtx-integer.mtx', 3, 21],
  ['dimacs-min.col', 2, 2],
  ['metis-k4.graph', 6, 2],
  ['graph-n-m-header.txt', 10, 2.5],
  ['pisinger-small.csv', 3, 14.25],
  ['jooken-small.in', 3, 14.25],
  ['mknap2-one.dat', 3, 14.25],
  ['set-packing-small.dat', 3, 13],
  ['hif-nan-attr.json', 2, 1],
].map(([name, n, lp, options = {}]) => [name, n, lp, options]);

const REFUSED = [
  ['csv-semicolon-point-thousands.csv', /:2: value "9.000".*--decimal comma reads 9000, and --decimal point reads 9$/],
  ['pulp.lp', /CPLEX LP.*convert it to MPS/],
];

it.each(READ)('%s has %i items and the LP value %f, also with no name to go by', (name, n, lp, options) => {
  for (const source of [readInstance(pathOf(name), options), parseInstance(readFileSync(pathOf(name)), '-', options)]) {
    expect(source.instance.n).toBe(n);
    expect(lpOf(source)).toBeCloseTo(lp, 9);
  }
});

it.each(REFUSED)('%s is refused with the way out', (name, message) => {
  expect(() => readInstance(pathOf(name))).toThrow(message);
  expect(() => parseInstance(readFileSync(pathOf(name)))).toThrow(message);
});

it('names the other reading of three whole numbers a line', () => {
  expect(readInstance(pathOf('weighted-int-edges.txt')).notes.join()).toContain('--format weighted-edges');
});

it('leaves no file out', () => {
  expect(new Set([...READ, ...REFUSED].map(([name]) => name))).toEqual(new Set(readdirSync(pathOf(''))));
});
