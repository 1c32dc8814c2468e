import { leastBy, range, sum } from '../../core/math/arrays.js';
import { around, type Box, boxOf, hull, LINE_HEIGHT, type Point, pointOn, type Text, widthOf } from './picture.js';

const overlap = (one: Box, other: Box): number =>
  Math.max(0, Math.min(one.to.x, other.to.x) - Math.max(one.from.x, other.from.x)) *
  Math.max(0, Math.min(one.to.y, other.to.y) - Math.max(one.from.y, other.from.y));

const TRACE_STEP = 3;

/** Small boxes that cover a line. */
export function traceOf(points: readonly Point[]): Box[] {
  const [first, last] = [points[0], points[points.length - 1]];
  const steps = Math.ceil(Math.hypot(last.x - first.x, last.y - first.y) / TRACE_STEP) + 1;
  return range(steps + 1).map((step) => around(pointOn(points, step / steps), TRACE_STEP / 2));
}

const SIDES = [
  [0, -1],
  [0, 1],
  [1, 0],
  [-1, 0],
  [0.9, -0.8],
  [-0.9, -0.8],
  [0.9, 0.8],
  [-0.9, 0.8],
];

/** The places for a text around each spot, `gap` away from it. */
export const beside = (text: string, spots: readonly Point[], gap: number): Point[] =>
  spots.flatMap(({ x, y }) =>
    SIDES.map(([right, below]) => ({
      x: x + right * (widthOf(text) / 2 + gap),
      y: y + below * (LINE_HEIGHT / 2 + gap),
    })),
  );

/** A label this far from all else cannot be taken for that of another line. */
const CLEARANCE = 5;

/** The label at the first of the places where it is furthest from what is `taken`, and whether it covers none of that. */
export function placed(
  label: Omit<Text, 'at'>,
  places: readonly Point[],
  taken: readonly Box[],
): { label: Text; isClear: boolean } {
  const coveredBy = (box: Box): number => sum(taken.map((other) => overlap(box, other)));
  const candidates = places.map((at) => {
    const box = boxOf({ ...label, at });
    return { at, covered: coveredBy(box), near: coveredBy(hull([box.from, box.to], CLEARANCE)) };
  });
  const clear = candidates.filter(({ covered }) => covered === 0);
  const best = leastBy(clear, ({ near }) => near) ?? leastBy(candidates, ({ covered }) => covered);
  return { label: { ...label, at: best?.at as Point }, isClear: clear.length > 0 };
}
