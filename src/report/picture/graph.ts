// A graph or a hypergraph. It is drawn in the fullest way in which nothing covers a label and it fits a column: with
// the amounts beside the edges, or with the items' numbers on the edges and a key, or as a sketch without numbers.

import { groupBy, range, sum } from '../../core/math/arrays.js';
import { classesOf, type ItemClass, nameOf, type Pattern } from '../../model/repeats/pattern.js';
import { amountsText, dashesByClass, withKey } from './key.js';
import { beside, placed, traceOf } from './labels.js';
import { type Link, layOut } from './layout.js';
import {
  around,
  type Box,
  boxOf,
  COLUMN_WIDTH,
  fitsColumn,
  hull,
  type Point,
  pointOn,
  type Shape,
  type Text,
  widthOf,
} from './picture.js';
import { clipped, inkOf, isRepeated, type Subject } from './subject.js';

const MOST = { labelled: 16, numbered: 30, sketched: 120, spokes: 36 };
const RADIUS = 11;
/** From the middle of an edge outward, as shares of its length. */
const ALONG = [0.5, ...range(7).flatMap((step) => [0.45 - 0.05 * step, 0.55 + 0.05 * step])];

type Detail = 'amounts' | 'numbers' | 'sketch';

/** Its nodes are the vertices, and then the squares. */
interface Skeleton {
  readonly vertices: readonly number[];
  readonly lines: readonly ItemClass[];
  readonly squares: readonly ItemClass[];
  endsOf(entry: ItemClass): number[];
}

interface Stroke {
  readonly entry: ItemClass;
  readonly nodes: readonly number[];
  readonly points: readonly Point[];
}

/** One with two ends is a line. Any other edge is a square that is joined to each of its vertices. */
const isLine = ({ letters }: Pattern, entry: ItemClass): boolean =>
  entry.entries.length === 2 &&
  entry.entries[0].resource !== entry.entries[1].resource &&
  (isRepeated(entry) || !entry.entries.some(({ resource }) => letters.has(resource)));

function skeletonOf(pattern: Pattern): Skeleton {
  const classes = classesOf(pattern);
  const vertices = [...new Set(classes.flatMap(({ entries }) => entries.map(({ resource }) => resource)))];
  const [lines, squares] = [true, false].map((wanted) => classes.filter((entry) => isLine(pattern, entry) === wanted));
  const endsOf = ({ entries }: ItemClass): number[] =>
    entries.map(({ resource }) => vertices.indexOf(resource)).sort((left, right) => left - right);
  return { vertices, lines, squares, endsOf };
}

/** From `from` to `to`, bowed to the side by `bow`. */
function curve(from: Point, to: Point, bow: number): Point[] {
  if (bow === 0) return [from, to];
  const length = Math.hypot(to.x - from.x, to.y - from.y);
  const control = (t: number): Point => {
    const { x, y } = pointOn([from, to], t);
    return { x: x - (bow * (to.y - from.y)) / length, y: y + (bow * (to.x - from.x)) / length };
  };
  return [from, control(0.25), control(0.75), to];
}

function strokesOf({ vertices, lines, squares, endsOf }: Skeleton, points: readonly Point[], spread: number): Stroke[] {
  const stroke = (entry: ItemClass, nodes: number[], bow: number): Stroke => ({
    entry,
    nodes,
    points: curve(points[nodes[0]], points[nodes[1]], bow),
  });
  return [
    ...groupBy(lines, (entry) => endsOf(entry).join()).flatMap((parallel) =>
      parallel.map((entry, place) => stroke(entry, endsOf(entry), (place - (parallel.length - 1) / 2) * spread)),
    ),
    ...squares.flatMap((entry, index) =>
      endsOf(entry).map((end, place, ends) =>
        stroke(entry, [vertices.length + index, end], ends[0] === ends[1] ? 40 * (place - 0.5) : 0),
      ),
    ),
  ];
}

/** Whether no node lies on another, or on an edge that does not end in it. */
function areNodesClear(points: readonly Point[], strokes: readonly Stroke[]): boolean {
  const isWithin = (one: Point, other: Point, distance: number): boolean =>
    Math.hypot(one.x - other.x, one.y - other.y) < distance;
  const traces = strokes.map((stroke) => traceOf(stroke.points));
  return points.every(
    (at, node) =>
      !points.slice(0, node).some((other) => isWithin(at, other, 2 * RADIUS)) &&
      strokes.every(
        ({ nodes }, index) => nodes.includes(node) || !traces[index].some(({ from }) => isWithin(at, from, RADIUS + 3)),
      ),
  );
}

const borderOf = ({ from, to }: Box): Box[] =>
  [
    { from, to: { x: to.x, y: from.y } },
    { from, to: { x: from.x, y: to.y } },
    { from: { x: from.x, y: to.y }, to },
    { from: { x: to.x, y: from.y }, to },
  ].map((side) => hull([side.from, side.to], 1));

/** Undefined if something would cover a label. A repeated part is drawn once, with a dashed line around its own vertices. */
function drawn(subject: Subject, skeleton: Skeleton, points: readonly Point[], detail: Detail): Shape[] | undefined {
  const { pattern } = subject;
  const { vertices, lines, squares } = skeleton;
  const isSketch = detail === 'sketch';
  const squareOf = (entry: ItemClass): Point => points[vertices.length + squares.indexOf(entry)];
  const strokes = strokesOf(skeleton, points, isSketch ? 10 : 44);
  if (!isSketch && !areNodesClear(points, strokes)) return undefined;
  const nodes = points.map(
    (at, node): Shape =>
      node < vertices.length
        ? { kind: 'circle', at, radius: isSketch ? 3 : RADIUS }
        : { kind: 'box', ...around(at, 5), ink: inkOf(subject, squares[node - vertices.length]), opacity: 1 },
  );
  const outlines = pattern.parts.map(({ own, classes: members }) => {
    const inner = [
      ...own.flatMap((resource) => points[vertices.indexOf(resource)] ?? []),
      ...members.filter((entry) => squares.includes(entry)).map(squareOf),
    ];
    const middles = strokes.filter(({ entry }) => members.includes(entry)).map((stroke) => pointOn(stroke.points, 0.5));
    return hull(inner.length > 0 ? inner : middles, RADIUS + 12);
  });

  const taken = [...nodes.map(boxOf), ...outlines.flatMap(borderOf)];
  const traces = strokes.map((stroke) => traceOf(stroke.points));
  const texts: Text[] = [];
  const write = (label: Omit<Text, 'at'>, places: readonly Point[], obstacles = traces.flat()): boolean => {
    const best = placed(label, places, [...taken, ...obstacles]);
    texts.push(best.label);
    taken.push(boxOf(best.label));
    return best.isClear || isSketch;
  };
  const writeCount = ({ from, to }: Box, part: number): boolean => {
    const text = `× ${pattern.parts[part].copies}`;
    const spots = [{ x: (from.x + to.x) / 2, y: to.y }, { x: (from.x + to.x) / 2, y: from.y }, to, from];
    return write({ kind: 'text', text, ink: 'repeated' }, beside(text, spots, 3), [...traces.flat(), { from, to }]);
  };
  const writeLabel = (entry: ItemClass): boolean => {
    const index = entry.items.length === 1 ? `_{${entry.items[0]}}` : '';
    const text = detail === 'amounts' ? amountsText(pattern, entry, index) : String(entry.items[0]);
    const label = { kind: 'text', text, ink: inkOf(subject, entry) } as const;
    if (!lines.includes(entry)) return write(label, beside(text, [squareOf(entry)], 9));
    const own = strokes.findIndex((stroke) => stroke.entry === entry);
    const spots = ALONG.map((share) => pointOn(strokes[own].points, share));
    return detail === 'numbers'
      ? write({ ...label, isOpaque: true }, spots, traces.toSpliced(own, 1).flat())
      : write(label, beside(text, spots.slice(0, 9), 4));
  };
  const labelled = classesOf(pattern).filter(
    (entry) => !isSketch || (inkOf(subject, entry) === 'alarm' && subject.focus.size <= 2),
  );
  if (!outlines.every(writeCount) || !labelled.every(writeLabel)) return undefined;

  const names = vertices.map((resource, node): Text => {
    const isLetter = pattern.letters.has(resource);
    const name = clipped(nameOf(pattern, resource), 4);
    return { kind: 'text', at: points[node], text: isLetter ? `$${name}$` : name, isName: !isLetter };
  });
  const dashes = detail === 'amounts' ? undefined : dashesByClass(pattern);
  const shapes: Shape[] = [
    ...outlines.map((box): Shape => ({ kind: 'box', ...box, ink: 'repeated' })),
    ...strokes.map(
      ({ entry, points: through }): Shape => ({
        kind: 'line',
        points: through,
        ink: inkOf(subject, entry),
        dashes: dashes?.get(entry),
      }),
    ),
    ...nodes,
    ...(isSketch ? [] : names),
    ...texts,
  ];
  return dashes ? withKey(shapes, pattern, dashes) : shapes;
}

const scaled = (points: readonly Point[], unit: number): Point[] =>
  points.map(({ x, y }) => ({ x: unit * x, y: unit * y }));

/** With links of `unit` at most, so that the nodes keep `margin` from the sides of a column. */
function fitted(points: readonly Point[], unit: number, margin: number): Point[] {
  const { from, to } = hull(points);
  return scaled(points, Math.min(unit, (COLUMN_WIDTH - 2 * margin) / (to.x - from.x)));
}

const upright = (points: readonly Point[]): Point[] => points.map(({ x, y }) => ({ x: y, y: x }));

/** Evenly on a circle, where no edge passes through a node. A depth-first order keeps neighbours together. */
function onCircle(count: number, links: readonly Link[]): Point[] {
  const order = new Set<number>();
  const visit = (node: number): void => {
    if (order.has(node)) return;
    order.add(node);
    for (const [from, to] of links) if (from === node || to === node) visit(from + to - node);
  };
  range(count).forEach(visit);
  return range(count).map((node) => {
    const angle = (2 * Math.PI * [...order].indexOf(node)) / count;
    return { x: -Math.cos(angle), y: -Math.sin(angle) };
  });
}

/** Undefined if its matrix would be easier to read. */
export function graph(subject: Subject): Shape[] | undefined {
  const { pattern } = subject;
  const classes = classesOf(pattern);
  if (classes.length === 0 || classes.length > MOST.sketched) return undefined;
  const skeleton = skeletonOf(pattern);
  const { vertices, lines, squares, endsOf } = skeleton;
  const spokes = sum(squares.map(({ entries }) => Math.max(1, entries.length)));
  if (spokes > MOST.spokes || (spokes > 0 && classes.length > MOST.labelled)) return undefined;
  const links = [
    ...lines.map((entry): Link => [endsOf(entry)[0], endsOf(entry)[1], 1]),
    ...squares.flatMap((entry, index) => endsOf(entry).map((end): Link => [vertices.length + index, end, 0.6])),
  ];
  const layout = layOut(vertices.length + squares.length, links);
  const isDense = links.length > 1.3 * layout.length;
  const labelUnit = Math.max(100, ...classes.map((entry) => widthOf(amountsText(pattern, entry)) + 21));
  const margin = pattern.parts.length > 0 ? 2 * RADIUS + 2 : RADIUS;
  const both = (unit: number): Point[][] => [layout, upright(layout)].map((points) => fitted(points, unit, margin));
  const attempts: [Detail, number, Point[][]][] = [
    ['amounts', MOST.labelled, [scaled(layout, labelUnit), scaled(upright(layout), Math.min(labelUnit, 100))]],
    [
      'numbers',
      MOST.numbered,
      [...both(isDense ? 220 : 80), fitted(onCircle(layout.length, links), COLUMN_WIDTH, margin)],
    ],
  ];
  for (const [detail, most, layouts] of attempts)
    for (const points of classes.length <= most ? layouts : []) {
      const shapes = drawn(subject, skeleton, points, detail);
      if (shapes && fitsColumn(shapes)) return shapes;
    }
  // A sketch shows only a shape, and a dense graph has none to see.
  if (classes.length <= MOST.labelled || links.length > 2 * layout.length) return undefined;
  return drawn(subject, skeleton, fitted(upright(layout), 28, margin), 'sketch');
}
