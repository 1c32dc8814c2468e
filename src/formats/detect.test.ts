import fc from 'fast-check';
import { expect, it } from 'vitest';
import { InputError } from '../core/errors.js';
import { range } from '../core/math/arrays.js';
import { parseInstance } from './read.js';

// Small numbers, since they are the likeliest to pass for counts.
const small = (most) => fc.integer({ min: 1, max: most });
const list = (entry, length) => fc.array(entry, { minLength: length, maxLength: length });
const lines = (...entries) => `${entries.flat().join('\n')}\n`;
const spaced = (rows) => rows.map((row) => row.join(' '));

const packings = (rowCounts) =>
  fc
    .tuple(small(6), rowCounts)
    .chain(([n, m]) =>
      fc.record({ values: list(small(9), n), sizes: list(list(small(9), n), m), capacities: list(small(12), m) }),
    );
const knapsacks = packings(fc.constant(1)).map(({ values, sizes: [sizes], capacities: [capacity] }) => ({
  values,
  sizes: [sizes],
  capacities: [capacity],
  items: values.map((value, item) => [value, sizes[item]]),
}));
const hypergraphs = (least, most, weight) =>
  fc.integer({ min: 4, max: 7 }).chain((n) =>
    fc
      .uniqueArray(fc.shuffledSubarray(range(n + 1).slice(1), { minLength: least, maxLength: most }), {
        minLength: 1,
        maxLength: 8,
        selector: (edge) => edge.toSorted().join(),
      })
      .chain((edges) => list(weight, edges.length).map((values) => ({ n, edges, values }))),
  );
const [graphs, weightedGraphs] = [hypergraphs(2, 2, fc.constant(1)), hypergraphs(2, 2, small(9))];
const triples = ({ edges, values }) => edges.map((edge, item) => [...edge, values[item]]);
const holding = (edges, vertex) => range(edges.length).filter((item) => edges[item].includes(vertex));

/** For each format, what it can hold and how it writes that. */
const WRITERS = {
  pisinger: [knapsacks, ({ items, capacities }) => lines(`${items.length} ${capacities}`, spaced(items))],
  'pisinger-csv': [
    knapsacks,
    ({ items, capacities }) =>
      lines(
        'knapPI',
        `n ${items.length}`,
        `c ${capacities}`,
        'z 0',
        'time 0.00',
        items.map((item, id) => `${id + 1},${item},0`),
        '-----',
      ),
  ],
  kplib: [knapsacks, ({ items, capacities }) => lines('', items.length, capacities, '', spaced(items))],
  jooken: [
    knapsacks,
    ({ items, capacities }) => lines(items.length, spaced(items.map((item, id) => [id, ...item])), capacities),
  ],
  csv: [
    knapsacks,
    ({ items, capacities }) =>
      lines(
        'value,weight,capacity',
        items.map((item) => `${item},${capacities}`),
      ),
  ],
  mknap: [
    packings(small(3)),
    ({ values, sizes, capacities }) =>
      lines(1, spaced([[values.length, sizes.length, 0], values, ...sizes, capacities])),
  ],
  mknap2: [
    packings(small(3)),
    ({ values, sizes, capacities }) => lines(spaced([[sizes.length, values.length], values, capacities, ...sizes]), 17),
  ],
  'set-packing': [
    hypergraphs(1, 3, small(9)),
    ({ n, edges, values }) => {
      const rows = range(n).map((vertex) => holding(edges, vertex + 1).map((item) => item + 1));
      return lines(spaced([[n, edges.length], values, ...rows.flatMap((row) => [[row.length], row])]));
    },
  ],
  hmetis: [hypergraphs(1, 4, fc.constant(1)), ({ n, edges }) => lines(`${edges.length} ${n}`, spaced(edges))],
  pace: [
    hypergraphs(1, 4, fc.constant(1)),
    ({ n, edges }) => lines('c a remark', `p hs ${n} ${edges.length}`, spaced(edges)),
  ],
  'edge-list': [hypergraphs(1, 4, fc.constant(1)), ({ edges }) => lines(spaced(edges))],
  'weighted-edges': [weightedGraphs, (graph) => lines(spaced(triples(graph)))],
  'counted-edges': [
    graphs,
    ({ n, edges }) =>
      lines(
        `${n} ${edges.length}`,
        edges.map(([u, v]) => `${u - 1} ${v - 1}`),
      ),
  ],
  'edge-table': [weightedGraphs, (graph) => lines('Source,Target,Weight', triples(graph).map(String))],
  konect: [weightedGraphs, (graph) => lines('% sym posweighted', spaced(triples(graph)))],
  dimacs: [
    graphs,
    ({ n, edges }) => lines('c a graph', `p edge ${n} ${edges.length}`, spaced(edges.map((edge) => ['e', ...edge]))),
  ],
  'matrix-market': [
    weightedGraphs,
    (graph) =>
      lines(
        '%%MatrixMarket matrix coordinate integer symmetric',
        `${graph.n} ${graph.n} ${graph.edges.length}`,
        spaced(triples(graph)),
      ),
  ],
  'adjacency-list': [
    graphs,
    ({ n, edges }) =>
      lines(
        spaced(range(n).map((vertex) => [vertex + 1, ...edges.filter(([u]) => u === vertex + 1).map(([, v]) => v)])),
      ),
  ],
  graph6: [
    graphs,
    ({ n, edges }) => {
      const isEdge = (u, v) => edges.some((edge) => edge.includes(u + 1) && edge.includes(v + 1));
      const bits = range(n).flatMap((v) => range(v).map((u) => Number(isEdge(u, v))));
      const groups = bits.join('').match(/.{1,6}/g);
      return String.fromCharCode(63 + n, ...groups.map((group) => 63 + Number.parseInt(group.padEnd(6, '0'), 2)));
    },
  ],
  'node-link': [
    weightedGraphs,
    (graph) =>
      JSON.stringify({ links: triples(graph).map(([source, target, weight]) => ({ source, target, weight })) }),
  ],
  metis: [
    weightedGraphs,
    ({ n, edges, values }) => {
      const neighbours = (vertex) =>
        holding(edges, vertex).flatMap((item) => [edges[item].find((end) => end !== vertex), values[item]]);
      return lines(`${n} ${edges.length} 001`, spaced(range(n).map((vertex) => neighbours(vertex + 1))));
    },
  ],
};

/** Each row as the values and sizes of its items. Formats differ in how they number both. */
const outline = (rows) =>
  rows
    .filter((row) => row.length > 0)
    .map((row) => row.sort().join())
    .sort();
const outlineOfRead = ({ instance: { rows, values } }) =>
  outline(rows.map(({ items, sizes }) => items.map((item, entry) => `${values[item]}:${sizes[entry]}`)));
const outlineOfWritten = ({ n, edges, values, sizes, capacities }) =>
  outline(
    edges
      ? range(n).map((vertex) => holding(edges, vertex + 1).map((item) => `${values[item]}:1`))
      : sizes.map((row, index) => row.map((size, item) => `${values[item]}:${size / capacities[index]}`)),
  );

function attempt(text, options?) {
  try {
    return parseInstance(text, 'file', options);
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

it.each(Object.entries(WRITERS))('reads what is written as %s, or else says how to', (format, [models, write]) => {
  fc.assert(
    fc.property(models, (model) => {
      const [text, written] = [write(model), outlineOfWritten(model)];
      expect(outlineOfRead(parseInstance(text, 'file', { format }))).toEqual(written);
      const read = attempt(text);
      if (read instanceof InputError) expect(read.message).toContain('--format');
      else if (String(outlineOfRead(read)) !== String(written))
        expect(read.notes.join()).toContain(`--format ${format} `);
    }),
    { seed: 1, numRuns: 150 },
  );
});

it.each(Object.entries(WRITERS))(
  'gives an instance or an input error, however %s is mangled',
  (format, [models, write]) => {
    const inserted = fc.constantFrom('', ' ', '\n', '-', '0', '9999999999', '1e999', '"', ',', '{', 'x', '%', '.');
    fc.assert(
      fc.property(models, fc.nat(60), fc.nat(12), inserted, fc.boolean(), (model, at, length, piece, isTold) => {
        const text = write(model);
        const read = attempt(text.slice(0, at) + piece + text.slice(at + length), isTold ? { format } : {});
        if (read instanceof InputError) expect(read.message).toMatch(/^file(:\d+)?: /);
        else expect(read.instance.values.every(Number.isFinite)).toBe(true);
      }),
      { seed: 1, numRuns: 100 },
    );
  },
);
