import { groupBy, leastBy, range, sum } from '../../core/math/arrays.js';
import { classesOf, type ItemClass, nameOf, type Pattern } from '../../model/repeats/pattern.js';
import { type Link, layOut } from './layout.js';
import {
  around,
  type Box,
  boxOf,
  equation,
  hull,
  type Point,
  pointOn,
  type Shape,
  type Text,
  widthOf,
} from './picture.js';
import { clipped, inkOf, isRepeated, type Subject } from './subject.js';

const MOST_LABELLED = 16;
const MOST_EDGES = 120;
const MOST_SPOKES = 36;
const RADIUS = 11;

/** One with two ends is a line. Any other edge is a square that is joined to each of its vertices. */
const isLine = ({ letters }: Pattern, entry: ItemClass): boolean =>
  entry.entries.length === 2 &&
  entry.entries[0].resource !== entry.entries[1].resource &&
  (isRepeated(entry) || !entry.entries.some(({ resource }) => letters.has(resource)));

export function isDrawableGraph(pattern: Pattern): boolean {
  const classes = classesOf(pattern);
  const spokes = sum(classes.map((entry) => (isLine(pattern, entry) ? 0 : Math.max(1, entry.entries.length))));
  return classes.length > 0 && classes.length <= (spokes > 0 ? MOST_LABELLED : MOST_EDGES) && spokes <= MOST_SPOKES;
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

const overlap = (one: Box, other: Box): number =>
  Math.max(0, Math.min(one.to.x, other.to.x) - Math.max(one.from.x, other.from.x)) *
  Math.max(0, Math.min(one.to.y, other.to.y) - Math.max(one.from.y, other.from.y));

/** The label beside one of the `spots`, where it covers the least of what is `taken`. Earlier spots are preferred. */
function placed(label: Omit<Text, 'at'>, spots: readonly Point[], gap: number, taken: Box[]): Text {
  const [across, down] = [widthOf(label.text) / 2 + gap, 7 + gap];
  const shifts = [
    [0, -1],
    [0, 1],
    [1, 0],
    [-1, 0],
    [0.9, -0.8],
    [-0.9, -0.8],
    [0.9, 0.8],
    [-0.9, 0.8],
  ];
  const candidates = spots.flatMap(({ x, y }) =>
    shifts.map(([right, below]) => ({ ...label, at: { x: x + right * across, y: y + below * down } })),
  );
  const cost = (text: Text): number =>
    sum(taken.map((box) => overlap(box, boxOf(text)))) + candidates.indexOf(text) / 2;
  const best = leastBy(candidates, cost) as Text;
  taken.push(boxOf(best));
  return best;
}

function labelOf(pattern: Pattern, { items, twins, x, value, batch }: ItemClass): string {
  const index = items.length === 1 ? `_{${items[0]}}` : '';
  return `${twins > 1 ? `${twins} × ` : ''}$${equation(`x${index}`, x)}$${value ? `, $${equation('v', value)}$` : ''}${batch === undefined ? '' : `, batch $${nameOf(pattern, batch)}$`}`;
}

/** A graph or a hypergraph. A repeated part is drawn once, with a dashed line around its own vertices. */
export function graph(subject: Subject): Shape[] {
  const { pattern } = subject;
  const classes = classesOf(pattern);
  const isLabelled = classes.length <= MOST_LABELLED;
  const vertices = [...new Set(classes.flatMap(({ entries }) => entries.map(({ resource }) => resource)))];
  const endsOf = ({ entries }: ItemClass): number[] =>
    entries.map(({ resource }) => vertices.indexOf(resource)).sort((left, right) => left - right);
  const [lines, squares] = [true, false].map((wanted) => classes.filter((entry) => isLine(pattern, entry) === wanted));
  const links = [
    ...lines.map((entry): Link => [endsOf(entry)[0], endsOf(entry)[1], 1]),
    ...squares.flatMap((entry, index) => endsOf(entry).map((end): Link => [vertices.length + index, end, 0.6])),
  ];
  const isDense = links.length > 1.3 * (vertices.length + squares.length);
  const unit = isLabelled
    ? Math.max(...classes.map((entry) => widthOf(labelOf(pattern, entry)) + 14), isDense ? 190 : 100)
    : isDense
      ? 110
      : 28;
  const points = layOut(vertices.length + squares.length, links).map(({ x, y }) => ({ x: unit * x, y: unit * y }));

  const strokes = [
    ...groupBy(lines, (entry) => endsOf(entry).join()).flatMap((parallel) =>
      parallel.map((entry, place) => {
        const [from, to] = endsOf(entry).map((end) => points[end]);
        return { entry, points: curve(from, to, (place - (parallel.length - 1) / 2) * (isLabelled ? 44 : 10)) };
      }),
    ),
    ...squares.flatMap((entry, index) =>
      endsOf(entry).map((end, place, ends) => {
        const bow = ends[0] === ends[1] ? 40 * (place - 0.5) : 0;
        return { entry, points: curve(points[vertices.length + index], points[end], bow) };
      }),
    ),
  ];
  const nodes = points.map(
    (at, node): Shape =>
      node < vertices.length
        ? { kind: 'circle', at, radius: isLabelled ? RADIUS : 3 }
        : { kind: 'box', ...around(at, 5), ink: inkOf(subject, squares[node - vertices.length]), opacity: 1 },
  );
  const outlines = pattern.parts.map(({ own, classes: members }) => {
    const inner = [
      ...own.flatMap((resource) => points[vertices.indexOf(resource)] ?? []),
      ...members.flatMap((entry) => (squares.includes(entry) ? points[vertices.length + squares.indexOf(entry)] : [])),
    ];
    const middles = strokes.filter(({ entry }) => members.includes(entry)).map((stroke) => pointOn(stroke.points, 0.5));
    return hull(inner.length > 0 ? inner : middles, RADIUS + 12);
  });

  const taken = [
    ...nodes.map(boxOf),
    ...strokes.flatMap((stroke) => range(20).map((step) => around(pointOn(stroke.points, step / 20), 2))),
  ];
  const counts = outlines.map(({ from, to }, index) => {
    const sides = [{ x: (from.x + to.x) / 2, y: to.y }, { x: (from.x + to.x) / 2, y: from.y }, to, from];
    return placed({ kind: 'text', text: `× ${pattern.parts[index].copies}`, ink: 'repeated' }, sides, 3, [
      ...taken,
      { from, to },
    ]);
  });
  const sidesOf = ({ from, to }: Box): Box[] =>
    [from, to].flatMap(({ x, y }) => [
      hull(
        [
          { x, y: from.y },
          { x, y: to.y },
        ],
        1,
      ),
      hull(
        [
          { x: from.x, y },
          { x: to.x, y },
        ],
        1,
      ),
    ]);
  taken.push(...counts.map(boxOf), ...outlines.flatMap(sidesOf));
  const labels = classes
    .filter((entry) => isLabelled || (inkOf(subject, entry) === 'alarm' && subject.focus.size <= 2))
    .map((entry) => {
      const stroke = strokes.find((candidate) => candidate.entry === entry);
      const square = points[vertices.length + squares.indexOf(entry)];
      const spots =
        stroke && isLine(pattern, entry) ? [0.5, 0.4, 0.6, 0.3, 0.7].map((t) => pointOn(stroke.points, t)) : [square];
      return placed(
        { kind: 'text', text: labelOf(pattern, entry), ink: inkOf(subject, entry) },
        spots,
        spots.length > 1 ? 4 : 9,
        taken,
      );
    });
  const names = vertices.map((resource, node): Text => {
    const isLetter = pattern.letters.has(resource);
    const name = clipped(nameOf(pattern, resource), 4);
    return { kind: 'text', at: points[node], text: isLetter ? `$${name}$` : name, isName: !isLetter };
  });
  return [
    ...outlines.map((box): Shape => ({ kind: 'box', ...box, ink: 'repeated' })),
    ...strokes.map(
      ({ entry, points: through }): Shape => ({ kind: 'line', points: through, ink: inkOf(subject, entry) }),
    ),
    ...nodes,
    ...(isLabelled ? names : []),
    ...labels,
    ...counts,
  ];
}
