import * as Plot from '@observablehq/plot';
import type { Counterexample } from '../../evidence/counterexample.js';
import { listText } from '../../families/common/wording.js';
import { fromInstanceFile } from '../../families/instance-file.js';
import type { Family } from '../../instances/model.js';
import { range, sum } from '../../math/arrays.js';
import { type Drawing, itemColumns, MOST_LABELLED, onCircle, short } from './drawing.js';
import { drawMatroid } from './matroid-drawing.js';
import { INK, svgOf, withCaption } from './plot.js';

const EDGE_COLORS = ['#1f5fa8', '#2a8a6b', '#8a5fb0', '#b07d1f', '#4b8fa8', '#6b7280'];

function focusOf({ witness, certificate }: Counterexample): number[] {
  if (certificate.kind === 'overfull-row') return [...certificate.set];
  if (certificate.kind === 'inequality')
    return range(certificate.coefficients.length).filter((item) => certificate.coefficients[item] !== '0');
  if (certificate.kind === 'inactive-item') return [certificate.item];
  if (witness.kind === 'disagreement') return [...witness.below.items];
  return 'item' in witness ? [witness.item] : [];
}

/** Each item as a bar of its size, and all of them end to end, against the capacity. */
function drawKnapsack({ file, problem, focus }: Drawing): string {
  const { sizes } = problem.instance.rows[0];
  const isLabelled = sizes.length <= MOST_LABELLED;
  const bars = sizes.map((size, item) => ({
    row: isLabelled ? `item ${item}` : String(item),
    size,
    item,
    from: sum(sizes.slice(0, item)),
  }));
  const fill = ({ item }: { item: number }): string => (focus.has(item) ? INK.alarm : INK.plain);
  return svgOf({
    width: 440,
    height: isLabelled ? 86 + 28 * bars.length : 420,
    marginLeft: 64,
    marginRight: 150,
    marginTop: 24,
    marginBottom: 36,
    x: { label: 'size', labelAnchor: 'center', labelArrow: 'none', domain: [0, Math.max(1.05, sum(sizes))], ticks: 5 },
    y: {
      label: null,
      domain: [...bars.map(({ row }) => row), 'together'],
      ...(!isLabelled && { ticks: ['together'] }),
    },
    color: { type: 'identity' },
    marks: [
      Plot.barX(bars, { y: 'row', x: 'size', fill }),
      Plot.barX(bars, { y: () => 'together', x1: 'from', x2: ({ from, size }) => from + size, fill, stroke: 'white' }),
      Plot.ruleX([1], { strokeDasharray: '4 3', strokeWidth: 1.5 }),
      Plot.text(['capacity'], { x: 1, frameAnchor: 'top', dy: -16 }),
      Plot.text(isLabelled ? bars : [], {
        y: 'row',
        frameAnchor: 'right',
        textAnchor: 'start',
        dx: 8,
        text: ({ item }) => `${short(file.sizes?.[item] ?? '0')}, x = ${short(file.x[item])}`,
      }),
    ],
  });
}

/** Vertices on a circle; each edge is a hub joined to its vertices. */
function drawHypergraph({ file, problem, focus }: Drawing): string {
  const { rows, columns } = problem.instance;
  const vertices = range(rows.length).map((vertex) => ({
    vertex,
    ...onCircle(vertex / rows.length, rows.length > 1 ? 1 : 0),
  }));
  const hubs: { edge: number; x: number; y: number; color: string }[] = [];
  for (const [edge, { rows: ends }] of columns.entries()) {
    const centre = (axis: 'x' | 'y'): number =>
      (0.8 * sum(ends.map((vertex) => vertices[vertex][axis]))) / Math.max(1, ends.length);
    // Outward on a spiral, to the first place that is clear of the vertices and of the other hubs.
    const places = range(80)
      .map((step) => onCircle(step * 0.382, 0.11 * Math.sqrt(step)))
      .map(({ x, y }) => ({ x: x + centre('x'), y: y + centre('y') }));
    const place =
      places.find((candidate) =>
        [...hubs, ...vertices].every(({ x, y }) => Math.hypot(x - candidate.x, y - candidate.y) > 0.45),
      ) ?? places[edge % places.length];
    hubs.push({
      edge,
      ...place,
      color: focus.has(edge) && focus.size < columns.length ? INK.alarm : EDGE_COLORS[edge % EDGE_COLORS.length],
    });
  }
  const spokes = hubs.flatMap((hub) =>
    columns[hub.edge].rows.map((vertex) => ({ ...hub, toX: vertices[vertex].x, toY: vertices[vertex].y })),
  );
  return svgOf({
    width: 420,
    height: 340,
    margin: 36,
    marginLeft: 60,
    marginRight: 60,
    x: { axis: null },
    y: { axis: null },
    color: { type: 'identity' },
    marks: [
      Plot.link(spokes, {
        x1: 'x',
        y1: 'y',
        x2: 'toX',
        y2: 'toY',
        stroke: 'color',
        strokeWidth: 2.5,
        strokeOpacity: 0.7,
      }),
      Plot.dot(hubs, { x: 'x', y: 'y', fill: 'color', symbol: 'square', r: 6 }),
      Plot.dot(vertices, { x: 'x', y: 'y', r: 11, fill: 'white', stroke: INK.text }),
      Plot.text(vertices, { x: 'x', y: 'y', text: 'vertex' }),
      Plot.text(hubs, {
        x: 'x',
        y: 'y',
        dy: -15,
        text: ({ edge }) => `e${edge}: x = ${short(file.x[edge])}`,
        fill: 'color',
        stroke: 'white',
        strokeWidth: 4,
      }),
    ],
  });
}

/** The matrix of sizes, with x beneath it. */
function drawMatrix({ file, problem, focus }: Drawing): string {
  const { n, rows } = problem.instance;
  const isLabelled = n <= MOST_LABELLED && rows.length <= 2 * MOST_LABELLED;
  const entries = rows.flatMap(({ items, sizes }, row) =>
    items.map((item, position) => ({
      row: `row ${row}`,
      item,
      size: sizes[position],
      text: file.rows?.[row].sizes[position] ?? '1',
    })),
  );
  const shares = problem.x.map((size, item) => ({ row: 'x', item, size, text: file.x[item] }));
  return svgOf({
    width: isLabelled ? 70 + 62 * n : 520,
    height: isLabelled ? 76 + 32 * rows.length : 320,
    marginLeft: 56,
    ...itemColumns(n, isLabelled),
    y: {
      label: null,
      domain: [...rows.map((_, row) => `row ${row}`), 'x'],
      round: false,
      ...(!isLabelled && { ticks: ['row 0', 'x'] }),
    },
    color: { type: 'identity' },
    opacity: { type: 'identity' },
    marks: [
      Plot.cell(entries, {
        x: 'item',
        y: 'row',
        fill: ({ item }) => (focus.has(item) ? INK.alarm : INK.strong),
        fillOpacity: ({ size }) => (isLabelled ? 0.12 + 0.4 * size : 0.9),
      }),
      Plot.cell(shares, { x: 'item', y: 'row', fill: INK.faint }),
      Plot.text(isLabelled ? [...entries, ...shares] : [], { x: 'item', y: 'row', text: ({ text }) => short(text) }),
    ],
  });
}

const fitsACircle = ({ problem: { instance } }: Drawing): boolean =>
  instance.n <= MOST_LABELLED && instance.rows.length <= 30;

const DRAWINGS: Readonly<Record<Family, (drawing: Drawing) => string>> = {
  knapsack: drawKnapsack,
  hypergraph: (drawing) => (fitsACircle(drawing) ? drawHypergraph : drawMatrix)(drawing),
  packing: drawMatrix,
  matroid: drawMatroid,
};

/** A counterexample's instance as SVG, with the items that it is about in red. Empty if it has no instance. */
export function drawCounterexample(counterexample: Counterexample): string {
  const { instance: file } = counterexample;
  if (!file) return '';
  const svg = DRAWINGS[file.family]({ file, problem: fromInstanceFile(file), focus: new Set(focusOf(counterexample)) });
  // A hypergraph's drawing numbers its vertices too.
  const labels = file.order?.map((item) => `${file.family === 'hypergraph' ? 'e' : ''}${item}`);
  return labels ? withCaption(svg, `order of arrival: ${listText(labels, ' → ')}`) : svg;
}
