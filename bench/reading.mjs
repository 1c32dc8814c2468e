// Time and memory to read a file, at the size of ISPD98_ibm01.hgr (14,111 edges, about 50,000 pins) and at ten times that.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { readInstance, seeded } from '../dist/index.js';
import { duration, node, peakMegabytes, printTable, range, seconds, shown } from './measure.mjs';

const EDGES = 14_111;
const lines = (entries) => `${entries.flat().join('\n')}\n`;

const WRITERS = {
  hmetis: (edges) => lines([`${edges.length} ${edges.length}`, edges.map((edge) => edge.join(' '))]),
  'edge-list': (edges) => lines(edges.map((edge) => edge.join(','))),
  json: (edges) => JSON.stringify({ family: 'hypergraph', edges }),
  hif: (edges) =>
    JSON.stringify({ incidences: edges.flatMap((vertices, edge) => vertices.map((node) => ({ edge, node }))) }),
  csv: (edges) => lines(['name,size,value', edges.map(([size, value], item) => `item ${item},0.${size},${value}`)]),
  pisinger: (edges) => lines([`${edges.length} 1000000`, edges.map(([value, size]) => `${value} ${size}`)]),
  'weighted-edges': (edges) => lines(edges.map(([from, to]) => `${from} ${to} 0.${to}`)),
  dimacs: (edges) => lines([`p edge ${edges.length} ${edges.length}`, edges.map(([from, to]) => `e ${from} ${to}`)]),
  mps(edges) {
    const rows = range(edges.length).map((row) => `r${row + 1}`);
    const columns = edges.flatMap((edge, item) => [` x${item} cost -1`, ...edge.map((row) => ` x${item} r${row} 1`)]);
    return lines([
      'ROWS',
      ' N cost',
      rows.map((row) => ` L ${row}`),
      'COLUMNS',
      columns,
      'RHS',
      rows.map((row) => ` rhs ${row} 1`),
      'ENDATA',
    ]);
  },
};

const [, , path, format] = process.argv;
if (path) {
  const before = peakMegabytes();
  console.log(JSON.stringify([await seconds(() => readInstance(path, { format })), peakMegabytes() - before]));
} else {
  const random = seeded('reading');
  const folder = mkdtempSync(join(tmpdir(), 'crs-check-'));
  const rows = Object.entries(WRITERS).map(([name, write]) => {
    const [small, large] = [EDGES, 10 * EDGES].map((count) => {
      const someEdge = () => {
        const [start, step] = [random.integer(count), 1 + random.integer(1000)];
        return range(2 + random.integer(4)).map((place) => 1 + ((start + place * step) % count));
      };
      writeFileSync(join(folder, name), write(range(count).map(someEdge)));
      return JSON.parse(node(fileURLToPath(import.meta.url), join(folder, name), name));
    });
    return [
      name,
      `${duration(small[0])}, ${small[1]} MB`,
      `${duration(large[0])}, ${large[1]} MB`,
      `${shown(large[0] / small[0])}×`,
      `${shown(large[1] / small[1])}×`,
    ];
  });
  rmSync(folder, { recursive: true });
  printTable(['format', '14,111 items', '141,110 items', 'time', 'memory'], rows);
}
