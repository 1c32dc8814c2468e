// A stored constraint as a term of lean/Statement. The rows are worked out here as Lean works them out, in the same order,
// since a table names them by their places. A slip here makes Lean reject the file, and cannot make it accept one.

import { range } from '../../core/math/arrays.js';
import { overCommonDenominator } from '../../core/math/rational.js';
import { independentVectors } from '../verifier/independence.js';
import { exact } from '../verifier/numbers.js';
import type { InstanceRecord, MatroidRecord } from '../verifier/shapes.js';
import { LARGEST_PRIME, MOST_ROWS, refuse } from './limits.js';
import { comment, definition, list, lists, pair } from './syntax.js';

export interface Row {
  readonly sizes: readonly bigint[];
  readonly capacity: bigint;
}

export interface LeanConstraint {
  /** The definitions that the term uses. */
  readonly data: readonly string[];
  readonly term: string;
  /** What must hold for the term to be of its family. */
  readonly conditions: readonly string[];
  readonly rows: readonly Row[];
  /** Whether the rows are rank inequalities, which are then not those of the certificate. */
  readonly hasRanks?: true;
  /** A hypergraph's edges, and the file's number for each of its vertices. */
  readonly graph?: { readonly name: string; readonly edges: number[][]; readonly vertices: number[] };
}

const atMost = (n: number, most: number, test: (item: number) => boolean): Row => ({
  sizes: range(n).map((item) => (test(item) ? 1n : 0n)),
  capacity: BigInt(most),
});

function wholeRow(sizes: readonly string[], capacity = '1'): Row {
  const { numerators } = overCommonDenominator([capacity, ...sizes].map(exact));
  return { capacity: numerators[0], sizes: numerators.slice(1) };
}

/** The sublists that have fewer than `limit` members, in the order of Lean's `subsets` and `fewerThan`. */
function sublists<T>(members: readonly T[], limit = Infinity): T[][] {
  let found: T[][] = limit > 0 ? [[]] : [];
  for (const member of members.toReversed()) {
    found = [...found, ...found.filter(({ length }) => length + 1 < limit).map((rest) => [member, ...rest])];
    if (found.length > MOST_ROWS) refuse(`its matroid takes more than ${MOST_ROWS} inequalities to state`);
  }
  return found;
}

/** A graphic or transversal matroid: a set of `k` labels holds at most `k - fewer` items. */
function labelled(kind: string, given: readonly (string | number)[][], name: string, fewer: number): LeanConstraint {
  const labels = [...new Set(given.flat().map(String))];
  const numbered = given.map((own) => own.map((label) => labels.indexOf(String(label))));
  const legend = labels.map((label, number) => `${number} is ${JSON.stringify(label)}`).join(', ');
  return {
    data: [comment(`By the certificate's names, ${legend}.`), definition(name, 'List (List Nat)', lists(numbered))],
    term: `${kind} ${name}`,
    conditions: kind === 'graphic' ? [`HaveTwoEnds ${name}`] : [],
    rows: sublists(range(labels.length)).map((set) =>
      atMost(given.length, Math.max(0, set.length - fewer), (item) => numbered[item].every((one) => set.includes(one))),
    ),
  };
}

function linearMatroid(linear: NonNullable<MatroidRecord['linear']>, name: string): LeanConstraint {
  const { prime, vectors } = linear;
  if (prime > LARGEST_PRIME) refuse(`its prime ${prime} is above ${LARGEST_PRIME}`);
  const [n, dimension] = [vectors.length, vectors[0].length];
  const distinct = range(n).filter((item) => vectors.findIndex((other) => `${other}` === `${vectors[item]}`) === item);
  const { empty } = independentVectors(linear);
  const spans = sublists(distinct, dimension).map((set) => {
    const basis = set.reduce((independent, item) => independent(item) ?? independent, empty);
    return atMost(n, set.length, (item) => !basis(item));
  });
  return {
    data: [definition(name, 'List (List Int)', lists(vectors))],
    term: `linear ${prime} ${dimension} ${name}`,
    conditions: [`AreVectors ${prime} ${dimension} ${name}`],
    rows: [atMost(n, dimension, () => true), ...spans],
  };
}

function matroid(record: Omit<MatroidRecord, 'x'>, n: number, suffix: string): LeanConstraint {
  const { uniform, laminar = [], graphic, transversal, linear } = record;
  if (graphic) return labelled('graphic', graphic, `edges${suffix}`, 1);
  if (transversal) return labelled('transversal', transversal, `slots${suffix}`, 0);
  if (linear) return linearMatroid(linear, `vectors${suffix}`);
  if (uniform)
    return { data: [], term: `uniform ${uniform.rank}`, conditions: [], rows: [atMost(n, uniform.rank, () => true)] };
  const sets = list(laminar.map(({ items, capacity }) => pair(list(items), capacity)));
  return {
    data: [definition(`sets${suffix}`, 'List (List Nat × Nat)', sets)],
    term: `laminar sets${suffix}`,
    conditions: [`IsLaminar sets${suffix}`],
    rows: laminar.map(({ items, capacity }) => atMost(n, capacity, (item) => items.includes(item))),
  };
}

function hypergraph(given: readonly number[][], name: string): LeanConstraint {
  const vertices = [...new Set(given.flat())].sort((left, right) => left - right);
  const edges = given.map((edge) => edge.map((vertex) => vertices.indexOf(vertex)));
  const isRenumbered = vertices.some((vertex, place) => vertex !== place);
  return {
    data: [
      ...(isRenumbered ? [comment(`Vertices 0, 1, … are the certificate's ${vertices.join(', ')}.`)] : []),
      definition(name, 'List (List Nat)', lists(edges)),
    ],
    term: `matchings ${name} ${vertices.length}`,
    conditions: [],
    rows: vertices.map((_, vertex) => atMost(edges.length, 1, (item) => edges[item].includes(vertex))),
    graph: { name, edges, vertices },
  };
}

/** The suffix tells the names of an intersection's constraints apart. */
export function leanConstraint(record: InstanceRecord, n: number, suffix: string): LeanConstraint {
  switch (record.family) {
    case 'knapsack': {
      const row = wholeRow(record.sizes, record.capacity);
      return { data: [], term: `knapsack ${list(row.sizes)} ${row.capacity}`, conditions: [], rows: [row] };
    }
    case 'packing': {
      const rows = record.rows.map(({ items, sizes, capacity }) =>
        wholeRow(
          range(n).map((item) => sizes[items.indexOf(item)] ?? '0'),
          capacity,
        ),
      );
      const term = `packing ${list(rows.map(({ sizes, capacity }) => pair(list(sizes), capacity)))}`;
      return { data: [], term, conditions: [], rows };
    }
    case 'hypergraph':
      return hypergraph(record.edges, `edges${suffix}`);
    case 'matroid':
      return { ...matroid(record, n, suffix), hasRanks: true };
    case 'intersection':
      return refuse('an intersection lies within another');
  }
}
