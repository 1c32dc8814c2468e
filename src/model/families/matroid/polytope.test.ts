import { describe, expect, it } from 'vitest';
import { range, repeat, subset, sum } from '../../../core/math/arrays.js';
import { toText } from '../../../core/math/rational.js';
import { Sampler } from '../../../core/random/sampler.js';
import { spaceOf } from '../../../schemes/plugin/domain.js';
import { problems, sampleCases } from '../../../search/generate/problems.js';
import { oversizedItems } from '../../instances/exact-rows.js';
import { scaleOf, whyOutside } from '../../instances/problem.js';
import { uniformPoint } from '../../instances/repair.js';
import { GRID, toProblem } from '../common/draft.js';
import { inflate, raise, repairDraft } from '../common/points.js';
import { binary } from './classical.js';
import { draftOf } from './draft.js';
import { completeGraph, hat, whirl } from './named.test-data.js';
import { polytopeOf } from './polytope.js';
import { matroid } from './view.js';

const UNIT = 60;

describe.each(['graphic', 'transversal', 'linear'])('the polytope of a small %s matroid', (kind) => {
  const random = new Sampler(kind);
  const cases = sampleCases(problems({ family: 'matroid', domain: { kind } }, { maxItems: 8 }), kind, 120).map(
    ({ instance, x }) => {
      const loops = oversizedItems(instance);
      const noisy = (share) => Math.min(UNIT, Math.floor(share * UNIT) + random.integer(2) * random.integer(20));
      const sets = range(2 ** instance.n).map((mask) => subset(range(instance.n), mask));
      const excess = (amounts, set) => sum(set.map((item) => amounts[item])) - UNIT * instance.rank(set);
      return {
        instance,
        sets,
        excess,
        polytope: polytopeOf(instance.definition),
        inside: x.map((share) => Math.floor(share * UNIT * (random.integer(2) ? 1 : random.uniform()))),
        any: x.map((share, item) => (loops.has(item) ? 0 : noisy(share))),
      };
    },
  );

  it('names the least set of the greatest excess, as a search of all sets does', () => {
    let outside = 0;
    for (const { instance, sets, excess, polytope, any } of cases) {
      const most = Math.max(...sets.map((set) => excess(any, set)));
      const found = polytope.overloaded(any.map(BigInt), BigInt(UNIT));
      expect(found.flatMap(({ items }) => items.filter((item) => any[item] > 0)).sort()).toEqual(
        sets.find((set) => excess(any, set) === most),
      );
      for (const { items, capacity } of found) expect(capacity).toBe(instance.rank(items));
      outside += Number(most > 0);
    }
    expect(outside).toBeGreaterThan(40);
  });

  it('raises each item until some set around it is full', () => {
    for (const { instance, sets, excess, polytope, inside } of cases) {
      const amounts = inside.slice();
      const rise = polytope.riser(amounts.map(BigInt), BigInt(UNIT));
      for (const item of range(instance.n)) {
        const room = Math.min(...sets.filter((set) => set.includes(item)).map((set) => -excess(amounts, set)));
        amounts[item] += Number(rise(item, BigInt(UNIT - amounts[item])));
        expect(amounts[item]).toBe(inside[item] + room);
      }
    }
  });

  it('covers a point by independent sets of total weight 1', () => {
    for (const { instance, polytope, inside } of cases) {
      const cover = polytope.cover(inside.map(BigInt), BigInt(UNIT));
      const weightOf = (sets) => sum(sets.map(({ weight }) => Number(weight)));
      expect(weightOf(cover)).toBe(UNIT);
      expect(cover.every(({ items, weight }) => weight > 0n && instance.rank(items) === items.length)).toBe(true);
      for (const [item, amount] of inside.entries())
        expect(weightOf(cover.filter(({ items }) => items.includes(item)))).toBeGreaterThanOrEqual(amount);
    }
  });
});

describe('a matroid whose rows are not listed', () => {
  const space = spaceOf({ family: 'matroid' });

  it.each([
    ['graphic', hat(99)],
    ['linear', binary(hat(20))],
  ])('brings x back into P on a %s hat, and keeps alike items alike', (_, definition) => {
    const draft = draftOf(space, definition);
    const paths = range(draft.x.length).slice(1);
    draft.x = draft.x.map((_, item) => (item === 0 ? GRID / 2 : item % 2 ? GRID : GRID / 3));
    repairDraft(draft);
    inflate(draft, paths);
    expect(whyOutside(toProblem(draft))).toBeUndefined();
    expect(new Set(draft.x).size).toBe(3);
    expect(sum(draft.x) / GRID).toBeCloseTo(paths.length / 2 + 1, 8);
  });

  it('covers thousands of copies that share their slots', () => {
    // 15 classes on a ring of 30 slots, so each class has two items in a base, on average.
    const slots = range(3000).map((item) => range(3).map((step) => (2 * item + step) % 30));
    const instance = matroid({ kind: 'transversal', slots });
    const covered = repeat(3000, 0n);
    for (const { items, weight } of polytopeOf(instance.definition).cover(repeat(3000, 7n), 701n)) {
      expect(instance.rank(items)).toBe(items.length);
      for (const item of items) covered[item] += weight;
    }
    expect(new Set(covered)).toEqual(new Set([7n]));
  });

  it('raises x from 0 to the greedy base', () => {
    const draft = draftOf(space, completeGraph(20));
    raise(draft, range(190));
    expect(draft.x.map((steps) => Math.round((1e6 * steps) / GRID))).toEqual([...repeat(19, 1e6), ...repeat(171, 0)]);
  });

  it('finds the densest part for the uniform point, and the least b with x in bP', () => {
    const tail = range(30).map((step) => [step + 5, step + 6]);
    const instance = matroid({ kind: 'graphic', edges: [...completeGraph(6).edges, ...tail, [35, 0]] });
    expect(new Set(uniformPoint(instance).map(toText))).toEqual(new Set(['1/3']));
    expect(scaleOf(instance, repeat(instance.n, 0.1))).toBeCloseTo(0.3, 12);
  });

  it('lists its rows when they are read, up to 20 items', () => {
    expect(matroid(hat(7)).k).toBe(2 ** 7 - 1);
    expect(() => matroid(whirl(11)).rows).toThrow(
      /at most 20 items, not counting loops and copies, and this one has 22/,
    );
  });
});
