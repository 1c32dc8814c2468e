import loadHighs from 'highs';
import { describe, expect, it } from 'vitest';
import { Allowance } from '../../core/math/allowance.js';
import { range, subset } from '../../core/math/arrays.js';
import { ONE, parseRational, ratio, sumBig, sumRationals, toNumber } from '../../core/math/rational.js';
import { Sampler } from '../../core/random/sampler.js';
import { problemFrom } from '../../formats/point-source.js';
import { problems, sampleCases } from '../../search/generate/problems.js';
import { FAMILIES } from '../instances/model.js';
import { heaviestSet } from './heaviest-set.js';
import { cutsOff, inequalityText } from './inequality.js';
import { membership } from './membership.js';
import { PointJudge } from './point-judge.js';

const highs = await loadHighs();
const instanceOf = (document) => problemFrom(document, { x: 'uniform' }).instance;
const feasibleSets = (instance) =>
  range(2 ** instance.n)
    .map((mask) => subset(range(instance.n), mask))
    .filter((set) => instance.fits(set));
const weightOf = (weights, set) => sumBig(set.map((item) => weights[item]));

function coverByHighs(sets, point) {
  const sum = (keep) => sets.flatMap((set, index) => (keep(set) ? [`s${index}`] : [])).join(' + ');
  const rows = point.map((value, item) => `r${item}: ${sum((set) => set.includes(item))} >= ${value.toFixed(18)}`);
  return highs.solve(`Minimize\n cost: ${sum(() => true)}\nSubject To\n ${rows.join('\n ')}\nEnd`).ObjectiveValue;
}

function expectCertified(instance, point, result, sets) {
  if (result.verdict === 'outside') {
    const { coefficients, bound } = result.inequality;
    expect(cutsOff(result.inequality, point) && sets.every((set) => weightOf(coefficients, set) <= bound)).toBe(true);
    return;
  }
  const total = (parts) => sumRationals(parts.map(({ weight }) => weight));
  expect(result.verdict).toBe('inside');
  expect(
    total(result.combination).equals(ONE) &&
      result.combination.every(({ items, weight }) => weight.gt(0) && instance.fits(items)),
  ).toBe(true);
  expect(
    point.every((value, item) => total(result.combination.filter(({ items }) => items.includes(item))).gte(value)),
  ).toBe(true);
}

describe.each(FAMILIES)('on generated %s instances', (family) => {
  const cases = sampleCases(
    problems({ family }, { maxItems: 8, maxK: 5 }),
    'membership',
    family === 'intersection' ? 300 : 700,
  );
  const random = new Sampler(family);

  it('agrees with highs, with the quick judge, and with brute force on its certificates', () => {
    const verdicts = cases.map(({ instance, exactX }) => {
      const sets = feasibleSets(instance);
      // No point of a matroid's P is outside, so its points are scaled further.
      const least = family === 'matroid' ? 8 : 6;
      const point = exactX.map((share) => share.mul(ratio(least + random.integer(6), 10)));
      const result = membership(instance, point);
      expectCertified(instance, point, result, sets);
      const cover = coverByHighs(sets, point.map(toNumber));
      if (Math.abs(cover - 1) < 1e-5 || point.some((value) => value.gt(ONE))) return 'skipped';
      expect(result.verdict).toBe(cover < 1 ? 'inside' : 'outside');
      expect(
        new PointJudge(instance).judge(point.map(toNumber), range(instance.n), new Allowance(Infinity)).verdict,
      ).toBe(result.verdict);
      return result.verdict;
    });
    for (const verdict of ['inside', 'outside'])
      expect(verdicts.filter((found) => found === verdict).length).toBeGreaterThan(40);
  });

  it('is right on a face and 1e-15 beyond it', () => {
    for (const { instance } of cases.slice(0, 300)) {
      const sets = feasibleSets(instance);
      const weights = range(instance.n).map(() => BigInt(1 + random.integer(2)));
      const { weight: most, proven } = heaviestSet(instance, weights, new Allowance(Infinity));
      expect([proven, most]).toEqual([
        true,
        sets.map((set) => weightOf(weights, set)).reduce((left, right) => (left - right > 0n ? left : right)),
      ]);
      const face = sets.filter((set) => weightOf(weights, set) === most);
      const onFace = range(instance.n).map((item) =>
        ratio(face.filter((set) => set.includes(item)).length, face.length),
      );
      const beyond = onFace.with(0, onFace[0].add(parseRational('1e-15')));
      for (const [point, verdict] of [
        [onFace, 'inside'],
        [beyond, 'outside'],
      ]) {
        const result = membership(instance, point);
        expect(result.verdict).toBe(verdict);
        expectCertified(instance, point, result, sets);
      }
    }
  });
});

it('gives an inequality that a person can use', () => {
  const triangle = instanceOf({
    family: 'hypergraph',
    edges: [
      [0, 1],
      [1, 2],
      [0, 2],
    ],
  });
  const cut = (...point) => inequalityText(membership(triangle, point.map(parseRational)).inequality);
  expect([cut('1/2', '1/2', '1/2'), cut(0, 2, 0), cut(-1, 0, 0)]).toEqual(['y0 + y1 + y2 ≤ 1', 'y1 ≤ 1', '−y0 ≤ 0']);
});

it('decides an odd cycle of 61 edges on both sides of its facet, and is undecided without a budget', () => {
  const cycle = instanceOf({ family: 'hypergraph', edges: range(61).map((edge) => [edge, (edge + 1) % 61]) });
  const onFacet = range(61).map(() => ratio(30, 61));
  const beyond = onFacet.with(7, onFacet[7].add(parseRational('1e-15')));
  expectCertified(cycle, onFacet, membership(cycle, onFacet), []);
  expect(membership(cycle, onFacet).verdict).toBe('inside');
  expect(membership(cycle, beyond).inequality).toEqual({ coefficients: range(61).map(() => 1n), bound: 30n });
  expect(membership(cycle, beyond, new Allowance(0)).verdict).toBe('undecided');
});

it('certifies a point on a thousand items with no LP', () => {
  const instance = instanceOf({
    family: 'knapsack',
    sizes: range(1000).map((item) => 1 + (item % 97)),
    capacity: 2000,
  });
  const point = range(1000).map(() => ratio(1, 40));
  const result = membership(instance, point);
  expect(result.verdict).toBe('inside');
  expectCertified(instance, point, result, []);
});
