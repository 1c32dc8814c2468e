// Makes the least of several functions as high as it can, within ranges. Each step replaces the lowest few by their tangent
// planes, and takes the best point of that LP within a box around the present one. A step is kept only if the true least
// value rises; otherwise the box shrinks. Unlike a climb along one direction at a time, this follows the ridge where two meet.

import { range } from '../core/math/arrays.js';
import { solveLp } from '../model/polytope/glpk.js';
import type { ParameterRange } from '../schemes/plugin/claim.js';

export type Point = readonly number[];
export type Height = (point: Point) => number;

/** Half the side of the box, as a share of each range. */
const RADIUS = { first: 1 / 4, least: 1 / 1000 };
const MOST_STEPS = 16;
const LEAST_GAIN = 2e-5;

/** To about a ten-thousandth of its range, so that it can be printed in full. */
export function onGrid({ min, max, integer }: ParameterRange, value: number): number {
  const digits = integer || max === min ? 0 : Math.max(0, Math.min(100, Math.ceil(3.5 - Math.log10(max - min))));
  return Math.min(max, Math.max(min, Number(value.toFixed(digits))));
}

function slopesOf(
  height: Height,
  here: number,
  point: Point,
  ranges: readonly ParameterRange[],
  radius: number,
): number[] {
  return ranges.map(({ min, max, integer }, axis) => {
    const length = integer ? 1 : (radius * (max - min)) / 8;
    const step = point[axis] + length <= max ? length : -length;
    return min === max ? 0 : (height(point.with(axis, point[axis] + step)) - here) / step;
  });
}

interface Plane {
  readonly height: number;
  readonly slopes: readonly number[];
}

/** The LP's variables are the moves up and down along each axis, and the gain. A tiny cost keeps idle axes where they are. */
function bestMove(
  planes: readonly Plane[],
  point: Point,
  ranges: readonly ParameterRange[],
  radius: number,
): Point | undefined {
  const least = Math.min(...planes.map(({ height }) => height));
  const reach = ranges.map(({ min, max, integer }) =>
    Math.max(integer && radius > RADIUS.first / 8 ? 1 : 0, radius * (max - min)),
  );
  const costs = ranges.map(({ min, max }) => (min === max ? 0 : -LEAST_GAIN / (max - min)));
  const solution = solveLp({
    direction: 'max',
    objective: [...costs, ...costs, 1],
    upper: [
      ...ranges.map(({ max }, axis) => Math.min(reach[axis], max - point[axis])),
      ...ranges.map(({ min }, axis) => Math.min(reach[axis], point[axis] - min)),
      Number.MAX_SAFE_INTEGER,
    ],
    rows: planes.map(({ height, slopes }) => ({
      columns: range(2 * ranges.length + 1),
      coefficients: [...slopes.map((slope) => -slope), ...slopes, 1],
      relation: '<=',
      bound: height - least,
    })),
  });
  if (!solution || solution.value < LEAST_GAIN) return undefined;
  const { primal } = solution;
  return ranges.map((own, axis) => onGrid(own, point[axis] + primal[axis] - primal[ranges.length + axis]));
}

/** The best point found, and every function's value there. */
export function maximiseLeast(
  functions: readonly Height[],
  ranges: readonly ParameterRange[],
  start: Point,
  isOver: () => boolean = () => false,
): { point: Point; heights: number[] } {
  const at = (point: Point) => ({ point, heights: functions.map((height) => height(point)) });
  let here = at(start);
  let planes = new Map<number, Plane>();
  const addLowest = (heights: readonly number[], count: number, radius: number): void => {
    const lowestFirst = range(functions.length).sort((left, right) => heights[left] - heights[right]);
    // Functions that agree to the last digits are mostly one function.
    const distinct = lowestFirst.filter(
      (index, place) => place === 0 || heights[index] > heights[lowestFirst[place - 1]] + 1e-9,
    );
    for (const index of distinct.slice(0, count)) {
      const height = here.heights[index];
      if (!planes.has(index))
        planes.set(index, { height, slopes: slopesOf(functions[index], height, here.point, ranges, radius) });
    }
  };
  for (let [step, radius] = [0, RADIUS.first]; step < MOST_STEPS && radius >= RADIUS.least && !isOver(); step++) {
    // As many functions can meet at a highest point as there are axes, and one more.
    addLowest(here.heights, ranges.length + 1, radius);
    const point = planes.size > 0 && bestMove([...planes.values()], here.point, ranges, radius);
    if (!point) break;
    const next = at(point);
    if (Math.min(...next.heights) > Math.min(...here.heights)) [here, planes] = [next, new Map()];
    else {
      const known = planes.size;
      addLowest(next.heights, 1, radius);
      if (planes.size === known) radius /= 4;
    }
  }
  return here;
}
