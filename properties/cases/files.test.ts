import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { optimalBalance, parseInstance, readInstance, round, schemeNamed, withPoint } from 'crs-check';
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
  ['advised-punctuation.edgelist', 2, 1],
  ['advised-weights.edgelist', 5, 16, { format: 'weighted-edges' }],
  ['k4.adjlist', 6, 2, { format: 'adjacency-list' }],
  ['c5.g6', 5, 2.5],
  ['node-link.json', 2, 3],
  ['hash-names.edgelist', 3, 15.5],
  ['hash-names.edgelist', 1, 1.5, { comments: 'skip' }],
  ['commented-row.csv', 2, 3],
  ['commented-row.csv', 3, 53, { comments: 'keep' }],
  ['nested-weight.edgelist', 2, 6],
  ['float-ids.csv', 2, 5],
  ['near-names.csv', 3, 10],
  ['donor-patient.csv', 3, 1.7],
  ['donor-patient.csv', 3, 2.2, { bipartite: true }],
  ['terminator.input', 3, 2],
  ['bound-1e200.mps', 3, 23 / 3],
  ['bound-infinity.mps', 3, 23 / 3],
  ['vacuous-row.mps', 3, 23 / 3],
  ['second-bound-set.mps', 3, 23 / 3],
  ['proto.json', 2, 1],
  ['capacities.json', 4, 3],
  ['pace.hgr', 3, 1.5],
  ['pace.hgr', 3, 1.5, { format: 'pace' }],
  ['set-cover.txt', 4, 5],
  ['patoh.u', 4, 2.5, { format: 'edge-list' }],
].map(([name, n, lp, options = {}]) => [name, n, lp, options]);

const REFUSED = [
  ['csv-semicolon-point-thousands.csv', /:2: value "9.000".*--decimal comma reads 9000, and --decimal point reads 9$/],
  ['pulp.lp', /CPLEX LP.*convert it to MPS/],
  ['weight-matrix.txt', /a matrix of weights.*from_numpy_array/],
  ['unequal-weights.graph', /:3: the edge from 1 to 2 has the weight 9 here, but 5 on line 2/],
  ['comment-beats-objsense.mps', /is minimised/],
  ['knapsack-in-rows.txt', /:1: "5" could be a header of counts; give --format/],
  ['patoh.u', /:1: "0 9 3 6" could be a header of counts; give --format/],
  ['parallel.gml', /a GML graph.*convert it with/],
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

it.each([
  ['weighted-int-edges.txt', '--format weighted-edges'],
  ['advised-weights.edgelist', '--format edge-list'],
  ['commented-row.csv', 'line 3 looks like data, and is skipped as a comment; --comments keep'],
  ['hash-names.edgelist', '--comments skip'],
  ['float-ids.csv', '"2.0" is read as the vertex "2"'],
  ['near-names.csv', '"Boris" and "boris"'],
  ['donor-patient.csv', '--format csv'],
  ['set-cover.txt', "read as Delorme's set packing (4 items in 3 rows); OR-Library's set covering"],
  ['metis-k4.graph', 'read as a METIS graph (6 edges on 4 vertices)'],
  ['terminator.input', 'line 5 marks the end'],
  ['vacuous-row.mps', 'left out: "q"'],
  ['second-bound-set.mps', 'ignored: BOUNDS "B2"'],
])('%s has a note with: %s', (name, note) => {
  expect(readInstance(pathOf(name)).notes.join()).toContain(note);
});

it.each([
  ['advised-weights.edgelist', 16, '--format weighted-edges'],
  ['k4.adjlist', 2, '--format adjacency-list'],
])('%s has the LP value %f by its ending, and without it a note names %s', (name, lp, option) => {
  expect(lpOf(readInstance(pathOf(name)))).toBeCloseTo(lp, 9);
  expect(parseInstance(readFileSync(pathOf(name))).notes.join()).toContain(option);
});

const SPACED = 'advised-spaces.edgelist';

it('refuses names with spaces between spaces, and reads them between tabs', () => {
  expect(() => readInstance(pathOf(SPACED))).toThrow(/:1: .* has more than two names; .* put tabs between them/);
  const text = readFileSync(pathOf(SPACED), 'utf8');
  expect(parseInstance(text).notes.join()).toContain('put tabs between them');
  expect(lpOf(parseInstance(text.replace(/ (\w+)$/gm, '\t$1'), SPACED))).toBeCloseTo(3, 9);
});

it('keeps the weight of an element that is named __proto__', () => {
  expect(readInstance(pathOf('proto.json')).objective.weights).toEqual([50, 1]);
});

it('answers for the capacities that a file gives its vertices', () => {
  expect(optimalBalance(withPoint(readInstance(pathOf('capacities.json')))).balance.lower).toBeCloseTo(0.97, 9);
});

it('leaves no file out', () => {
  expect(new Set([...READ, ...REFUSED, [SPACED]].map(([name]) => name))).toEqual(new Set(readdirSync(pathOf(''))));
});
