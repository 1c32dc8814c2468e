// Makes x tight by adding items. A row's slack goes to new items that lie in that row alone. In a graph an edge needs a
// second end, so vertices of equal slack are joined in pairs; failing that, the graph is repeated, and each vertex is
// joined to its own copies. That last keeps a mixture of matchings one (as in Edmonds's proof for perfect matchings).

import { groupBy, maximum, range, repeat } from '../../../core/math/arrays.js';
import { isPositive, ONE, type Rational, ratio, toNumber, toText, ZERO } from '../../../core/math/rational.js';
import { batchRows } from '../../instances/batches.js';
import { exactLoad, exactRow, hasPositiveSize, sizesOf } from '../../instances/exact-rows.js';
import type { Instance } from '../../instances/model.js';
import type { PackingSystem } from '../../instances/packing-system.js';
import { createProblem, type Problem } from '../../instances/problem.js';
import type { Space } from '../family.js';
import { GRID } from './draft.js';
import { hasTwoEnds } from './space.js';

interface Filler {
  readonly rows: readonly number[];
  readonly x: Rational;
}

/** A slack this small is left by rounding x down to a grid, and does not deserve an item. */
const ROUNDING = 1e-9;
/** Past this many new items a row, the instance would be mostly filling. It is then left as it is. */
const MOST_FILLERS_A_ROW = 200;

const slacksOf = ({ instance, exactX }: Problem): Rational[] =>
  instance.exact.map((row) => (hasPositiveSize(row) ? ONE.sub(exactLoad(row, exactX)) : ZERO));

/** Gives each such slack to an item of the row that has room for it everywhere. */
function withoutRounding(problem: Problem): Problem {
  const { instance } = problem;
  const [x, slacks] = [problem.exactX.slice(), slacksOf(problem)];
  const batched = new Set(batchRows(instance).flatMap(({ items }) => items));
  const sizeIn = (row: number, item: number): Rational => {
    const { items, sizes, capacity } = instance.exact[row];
    return ratio(sizes[items.indexOf(item)], capacity);
  };
  for (const [row, { items }] of instance.exact.entries()) {
    if (!isPositive(slacks[row]) || toNumber(slacks[row]) > ROUNDING) continue;
    const rise = (item: number): Rational => slacks[row].div(sizeIn(row, item));
    const hasRoom = (item: number): boolean =>
      !batched.has(item) &&
      x[item].add(rise(item)).lte(ONE) &&
      instance.columns[item].rows.every((own) => rise(item).mul(sizeIn(own, item)).lte(slacks[own]));
    const item = items.findLast((other) => isPositive(x[other]) && isPositive(sizeIn(row, other)) && hasRoom(other));
    if (item === undefined) continue;
    const step = rise(item);
    x[item] = x[item].add(step);
    for (const own of instance.columns[item].rows) slacks[own] = slacks[own].sub(step.mul(sizeIn(own, item)));
  }
  return createProblem(instance, x);
}

/** The largest that the space allows; but at most 1/2 if that can be, where big items have a row of their own. */
function fillerSize({ sizes, leastSize, mostSize, relaxation }: Space): Rational {
  const most = relaxation !== 'natural' && leastSize <= GRID / 2 ? Math.min(mostSize, GRID / 2) : mostSize;
  return sizes?.findLast(({ steps }) => steps <= most)?.exact ?? ratio(most, GRID);
}

/** So many copies of the problem side by side, and then the fillers. */
function extended({ instance, exactX }: Problem, copies: number, fillers: readonly Filler[], size: Rational): Problem {
  const { n, exact, exactValues, order, batches, vertexOrder } = instance;
  const inEachCopy = (numbers: readonly number[], step: number): number[][] =>
    range(copies).map((copy) => numbers.map((number) => number + copy * step));
  const rows = range(copies).flatMap((copy) =>
    exact.map((row) => ({ items: row.items.map((item) => item + copy * n), sizes: sizesOf(row) })),
  );
  const added = fillers.map((_, place) => copies * n + place);
  for (const [place, filler] of fillers.entries()) {
    for (const row of filler.rows) {
      rows[row].items.push(added[place]);
      rows[row].sizes.push(size);
    }
  }
  const View = instance.constructor as typeof PackingSystem;
  const whole = new View({
    n: copies * n + fillers.length,
    exact: rows.map(({ items, sizes }) => exactRow(items, sizes)),
    exactValues: [...repeat(copies, exactValues).flat(), ...fillers.map(() => ONE)],
    ...(vertexOrder
      ? { vertexOrder: inEachCopy(vertexOrder, exact.length).flat() }
      : {
          order: order && [...inEachCopy(order, n).flat(), ...added],
          batches: batches?.flatMap((items) => inEachCopy(items, n)),
        }),
  });
  return createProblem(whole, [...repeat(copies, exactX).flat(), ...fillers.map(({ x }) => x)]);
}

/** By vertex, 0 or 1, so that every edge of a bipartite graph has one of each. */
function sidesOf({ rows, columns }: Instance): number[] {
  const sides = repeat(rows.length, -1);
  for (const first of rows.keys()) {
    const reached = sides[first] < 0 ? [first] : [];
    sides[first] = Math.max(0, sides[first]);
    for (const vertex of reached) {
      for (const other of rows[vertex].items.flatMap((edge) => columns[edge].rows)) {
        if (sides[other] >= 0) continue;
        sides[other] = 1 - sides[vertex];
        reached.push(other);
      }
    }
  }
  return sides;
}

/** One new edge at each vertex that needs some x, across the sides where it can be. Undefined if one is left over. */
function pairs(instance: Instance, needs: readonly Rational[], { bipartite }: Space): Filler[] | undefined {
  const sides = sidesOf(instance);
  const areApart = (one: number, other: number): boolean =>
    !instance.rows[one].items.some((edge) => instance.columns[edge].rows.includes(other));
  const needy = range(needs.length).filter((vertex) => isPositive(needs[vertex]));
  const fillers: Filler[] = [];
  for (const waiting of groupBy(needy, (vertex) => toText(needs[vertex]))) {
    while (waiting.length > 0) {
      const one = waiting.shift() as number;
      let place = waiting.findIndex((other) => sides[other] !== sides[one] && areApart(one, other));
      if (place < 0 && !bipartite) place = waiting.findIndex((other) => areApart(one, other));
      if (place < 0 || needs[one].gt(ONE)) return undefined;
      fillers.push({ rows: [one, ...waiting.splice(place, 1)], x: needs[one] });
    }
  }
  return fillers;
}

export function withFullRows(given: Problem, space: Space): Problem {
  const isMixture = space.relaxation === 'integral';
  const problem = isMixture ? given : withoutRounding(given);
  const size = fillerSize(space);
  const needs = slacksOf(problem).map((slack) => slack.div(size));
  const counts = needs.map((need) => Number(need.ceil().n));
  const most = maximum(counts);
  if (most === 0 || most > MOST_FILLERS_A_ROW) return problem;
  if (!hasTwoEnds(space)) {
    const alone = needs.flatMap((need, row) =>
      range(counts[row]).map(() => ({ rows: [row], x: need.div(counts[row]) })),
    );
    return extended(problem, 1, alone, size);
  }
  const paired = isMixture ? undefined : pairs(problem.instance, needs, space);
  if (paired) return extended(problem, 1, paired, size);
  // The copies of a vertex form a complete bipartite graph, with `most` on each side.
  const joined = needs.flatMap((need, row) =>
    range(isPositive(need) ? most * most : 0).map((edge) => ({
      rows: [edge % most, most + Math.floor(edge / most)].map((copy) => row + copy * needs.length),
      x: need.div(most),
    })),
  );
  return extended(problem, 2 * most, joined, size);
}
