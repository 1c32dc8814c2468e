import * as Plot from '@observablehq/plot';
import { flatsOf } from '../../families/matroid/definition.js';
import { numbered } from '../../families/matroid/kinds/labels.js';
import { labelText } from '../../families/matroid/wording.js';
import type { Label, Matroid, MatroidDefinition } from '../../instances/model.js';
import { groupBy, leastBy, range } from '../../math/arrays.js';
import { type Drawing, itemColumns, MOST_LABELLED, onCircle, short } from './drawing.js';
import { INK, svgOf } from './plot.js';

const MOST_DRAWN_EDGES = 16;
const MOST_LINES = 40;
const CURVE_STEPS = 24;

const caption = (label: Label, length: number): string => {
  const letters = [...labelText(label)];
  return letters.length > length ? `${letters.slice(0, length - 1).join('')}…` : letters.join('');
};

type Point = { x: number; y: number };

/** An edge from 0 to 1. Its `place` among its `count` parallels sets how far it bows, or how wide a loop is. */
function curveOf(from: Point, to: Point, place: number, count: number): (share: number) => Point {
  if (from === to) {
    const radius = 0.14 * (1 + place);
    const start = Math.atan2(-from.x, -from.y) / (2 * Math.PI);
    return (share) => {
      const { x, y } = onCircle(start + share, radius);
      return { x: from.x * (1 + radius) + x, y: from.y * (1 + radius) + y };
    };
  }
  const [across, up] = [to.x - from.x, to.y - from.y];
  const bow = ((place - (count - 1) / 2) * Math.min(0.3, 2 / count)) / Math.hypot(across, up);
  return (share) => {
    const offset = 4 * share * (1 - share) * bow;
    return { x: from.x + share * across - offset * up, y: from.y + share * up + offset * across };
  };
}

/** Depth first, so that a cycle goes round the circle. */
function walkOrder(edges: readonly (readonly number[])[]): number[] {
  const seen = new Set<number>();
  const visit = (vertex: number): void => {
    if (seen.has(vertex)) return;
    seen.add(vertex);
    for (const ends of edges) if (ends.includes(vertex)) ends.forEach(visit);
  };
  edges.flat().forEach(visit);
  return [...seen];
}

/** The place on a curve that is clear of what is drawn already, or else the clearest. A caption is wide and low. */
function clearPlace(at: (share: number) => Point, taken: readonly Point[]): Point {
  const clearance = (place: Point): number =>
    Math.min(1, ...taken.map(({ x, y }) => Math.max(Math.abs(x - place.x) / 0.55, Math.abs(y - place.y) / 0.14)));
  return leastBy([0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8].map(at), (place) => -clearance(place)) as Point;
}

/** Vertices on a circle. */
function drawGraph({ file, focus }: Drawing, edges: readonly (readonly Label[])[]): string {
  const { lists, labels } = numbered(edges);
  const order = walkOrder(lists);
  const vertices = labels.map((label, vertex) => ({
    label,
    ...onCircle(0.75 + order.indexOf(vertex) / labels.length, 1),
  }));
  const curves = groupBy(lists.keys(), (edge) => lists[edge].toSorted().join()).flatMap((parallels) => {
    const [from, to] = lists[parallels[0]].map((vertex) => vertices[vertex]);
    return parallels.map((edge, place) => ({
      edge,
      color: focus.has(edge) ? INK.alarm : INK.strong,
      at: curveOf(from, to, place, parallels.length),
    }));
  });
  const points = curves.flatMap(({ edge, color, at }) =>
    range(CURVE_STEPS + 1).map((step) => ({ edge, color, ...at(step / CURVE_STEPS) })),
  );
  const captions: (Point & { edge: number; color: string })[] = [];
  for (const { edge, color, at } of curves)
    captions.push({ edge, color, ...clearPlace(at, [...vertices, ...captions]) });
  const heights = points.map(({ y }) => y);
  const [bottom, top] = [Math.min(-0.1, ...heights), Math.max(0.1, ...heights)];
  return svgOf({
    width: 440,
    height: 60 + Math.min(380, Math.round(170 * (top - bottom))),
    margin: 30,
    marginLeft: 56,
    marginRight: 56,
    x: { axis: null },
    y: { axis: null, domain: [bottom, top] },
    color: { type: 'identity' },
    marks: [
      Plot.line(points, { x: 'x', y: 'y', z: 'edge', stroke: 'color', strokeWidth: 2.5, strokeOpacity: 0.7 }),
      Plot.dot(vertices, { x: 'x', y: 'y', r: 12, fill: 'white', stroke: INK.text }),
      Plot.text(vertices, { x: 'x', y: 'y', text: ({ label }) => caption(label, 4) }),
      Plot.text(captions, {
        x: 'x',
        y: 'y',
        text: ({ edge }) => `x${edge} = ${short(file.x[edge])}`,
        fill: 'color',
        stroke: 'white',
        strokeWidth: 9,
      }),
    ],
  });
}

/** A line of the table, with a text for each item that it marks. */
interface Line {
  readonly title: string;
  readonly cells: readonly (readonly [item: number, text: string])[];
}

/** The slots, the coordinates, or else the rank inequalities. */
function linesOf(definition: MatroidDefinition): Line[] {
  if (definition.kind === 'transversal') {
    const { slots } = definition;
    return numbered(slots)
      .labels.slice(0, MOST_LINES + 1)
      .map((slot) => ({
        title: `slot ${caption(slot, 8)}`,
        cells: slots.flatMap((list, item) => (list.includes(slot) ? [[item, '•'] as const] : [])),
      }));
  }
  if (definition.kind === 'linear') {
    const { prime, vectors } = definition;
    return range(vectors[0]?.length ?? 0).map((place) => ({
      title: place === 0 ? `mod ${prime}` : '',
      cells: vectors.map((vector, item) => [item, short(String(vector[place]))]),
    }));
  }
  return flatsOf(definition).map(({ items, capacity }) => ({
    title: `at most ${capacity} of`,
    cells: items.map((item) => [item, '•']),
  }));
}

/** A column an item, with x beneath it. */
function drawTable({ file, focus }: Drawing, definition: MatroidDefinition): string {
  const all = linesOf(definition);
  const lines: Line[] = [
    ...all.slice(0, MOST_LINES),
    ...(all.length > MOST_LINES ? [{ title: 'and more', cells: [] }] : []),
    { title: 'x', cells: file.x.map((share, item) => [item, short(share)]) },
  ];
  const n = file.x.length;
  const isLabelled = n <= MOST_LABELLED;
  const cells = lines.flatMap((line, row) => line.cells.map(([item, text]) => ({ row, item, text })));
  const isShare = (row: number): boolean => row === lines.length - 1;
  return svgOf({
    width: isLabelled ? 110 + 62 * n : 560,
    height: 44 + 32 * lines.length,
    marginLeft: 96,
    ...itemColumns(n, isLabelled),
    y: { label: null, domain: range(lines.length), tickFormat: (row) => lines[row].title, tickSize: 0, round: false },
    color: { type: 'identity' },
    opacity: { type: 'identity' },
    marks: [
      Plot.cell(cells, {
        x: 'item',
        y: 'row',
        fill: ({ item, row }) => (focus.has(item) ? INK.alarm : isShare(row) ? INK.plain : INK.strong),
        fillOpacity: ({ row, text }) => (isShare(row) || text === '0' ? 0.2 : 0.45),
      }),
      Plot.text(isLabelled ? cells : [], { x: 'item', y: 'row', text: 'text' }),
    ],
  });
}

export function drawMatroid(drawing: Drawing): string {
  const { definition, n } = drawing.problem.instance as Matroid;
  return definition.kind === 'graphic' && n > 0 && n <= MOST_DRAWN_EDGES
    ? drawGraph(drawing, definition.edges)
    : drawTable(drawing, definition);
}
