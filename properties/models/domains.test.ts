import { check, evaluate, hardest, problemFrom, thinning, toInstanceFile, verifyCounterexample } from 'crs-check';
import { describe, expect, it } from 'vitest';

const TRIANGLE = {
  family: 'hypergraph',
  edges: [
    [0, 1],
    [1, 2],
    [2, 0],
  ],
};
const SQUARE = {
  family: 'hypergraph',
  edges: [
    [0, 1],
    [1, 2],
    [2, 3],
    [3, 0],
  ],
};
const at = (file, share) => ({ ...file, x: file.edges.map(() => share) });

const greedy = (model) => ({
  name: 'greedy',
  family: 'hypergraph',
  claims: { balance: 0.99 },
  online: { arrival: 'known', rule: () => () => 1 },
  ...model,
});

const INTEGRAL = { domain: { graph: true }, relaxation: 'integral' };
const TIGHT = { domain: { graph: true, tight: true } };
const RANK = { family: 'matroid', domain: { kind: 'uniform', rank: [2, 3] } };
const SIZES = { family: 'packing', domain: { graph: true, sizes: [0.5] } };

it.each([
  [INTEGRAL, at(TRIANGLE, '1/2'), 'outside the integral polytope: it breaks y0 + y1 + y2 ≤ 1'],
  [TIGHT, at(SQUARE, '1/3'), 'x loads vertex 0 to 2/3 of its capacity'],
  [RANK, { family: 'matroid', uniform: { n: 2, rank: 1 }, x: [0.5, 0.5] }, 'its rank is 1, but must be at least 2'],
  [SIZES, { ...at(SQUARE, '1/2'), capacities: [2, 2, 2, 3] }, 'has size 1/3, but a positive size must be 1/2'],
  [{ domain: { rank: [2, 3] } }, at(SQUARE, '1/2'), 'domain.rank is for a matroid'],
  [{ ...RANK, domain: { rank: [3, 2] } }, at(SQUARE, '1/2'), 'expected the least rank first'],
  [{ domain: { sizes: [0.5] } }, at(SQUARE, '1/2'), "for b-matchings write family: 'packing'"],
  [{ ...SIZES, domain: { sizes: [0.5], sizeAbove: 0.5 } }, at(SQUARE, '1/2'), 'none of them is above 0.5'],
])('a scheme for %j refuses %j', async (model, file, message) => {
  await expect(evaluate(greedy(model), problemFrom(file))).rejects.toThrow(message);
});

it('a rank that is a remark on another family is left alone', async () => {
  expect((await evaluate(greedy({ domain: { rank: 2 } }), problemFrom(at(SQUARE, '1/2')))).items).toHaveLength(4);
});

it('a tight scheme cannot be thinned', () => {
  expect(() => thinning(greedy(TIGHT), 0.5)).toThrow('needs a tight x');
});

it('b is the least factor with x in b times the integral polytope', async () => {
  const scheme = greedy({ ...INTEGRAL, claims: { balance: ({ b }) => 1 - b } });
  expect((await evaluate(scheme, problemFrom(at(TRIANGLE, '1/4')))).items[0].claim).toBeCloseTo(1 / 4, 9);
});

it.each(['uniform', 'lp'])('the x that is %s obeys the odd sets', (x) => {
  const { exactX } = problemFrom(TRIANGLE, { x, relaxation: 'integral' });
  expect(exactX.reduce((all, share) => all.add(share)).valueOf()).toBe(1);
});

describe("a hypergraph's capacities", () => {
  const sizesOf = (file) => toInstanceFile(problemFrom(at(file, 0))).rows?.map(({ sizes }) => sizes[0]);

  it('are one number, a list, or an object by name', () => {
    expect(sizesOf({ ...TRIANGLE, capacities: 2 })).toEqual(['1/2', '1/2', '1/2']);
    expect(sizesOf({ ...TRIANGLE, capacities: [1, 2, 3] })).toEqual(['1', '1/2', '1/3']);
    expect(
      sizesOf({
        ...TRIANGLE,
        edges: [
          ['a', 'b'],
          ['b', 'c'],
        ],
        capacities: { b: 2 },
      }),
    ).toEqual(['1', '1/2', '1']);
    expect(problemFrom(at({ ...TRIANGLE, capacities: 1 }, 0)).instance.family).toBe('hypergraph');
  });

  it.each([
    [[1, 2], 'capacities has 2 entries for 3 vertices'],
    [[1, 0, 2], 'capacities[1] is 0'],
    [1.5, 'capacities is 1.5'],
    [{ 7: 2 }, 'capacities names "7", which is no vertex'],
  ])('may not be %j', (capacities, message) => {
    expect(() => sizesOf({ ...TRIANGLE, capacities })).toThrow(message);
  });
});

describe('a counterexample', () => {
  const found = async (model, file) =>
    (await check(greedy(model), { problem: problemFrom(file), property: 'balancedness', findsLowest: false }))
      .results[0].counterexample;

  it.each([
    [INTEGRAL, at(TRIANGLE, '1/3'), 'x is a mixture of feasible sets'],
    [TIGHT, at(SQUARE, '1/2'), 'x is tight'],
    [
      RANK,
      { family: 'matroid', uniform: { n: 4, rank: 2 }, x: [0.5, 0.5, 0.5, 0.5] },
      'the rank is one that the model allows',
    ],
    [
      SIZES,
      {
        ...at(TRIANGLE, '1/2'),
        edges: [
          [0, 1],
          [0, 2],
          [0, 3],
        ],
        capacities: 2,
      },
      'every size is one that the model allows',
    ],
  ])('for %j has format 3, and the verifier checks its condition', async (model, file, fact) => {
    const counterexample = await found(model, file);
    expect(counterexample.format).toBe(3);
    expect(verifyCounterexample(counterexample).established).toContain(fact);
  });
});

describe('a bound', () => {
  const bound = async (model) => (await hardest(greedy(model), { runs: 10, maxItems: 3 })).proof;
  const withDomain = (proof, domain) => ({ ...proof, model: { ...proof.model, domain } });
  const reasonFor = (proof) => verifyCounterexample(proof).reason;

  it('on the integral polytope says so, and needs its mixture', async () => {
    const proof = await bound(INTEGRAL);
    expect(verifyCounterexample(proof).theorem).toContain('x is a mixture of feasible sets');
    expect(reasonFor({ ...proof, mixture: undefined })).toContain('the mixture is missing');
    expect(reasonFor({ ...proof, mixture: [{ weight: '1', items: [] }] })).toContain('by less than its x');
    expect(reasonFor({ ...proof, mixture: [{ weight: '1', items: [...proof.instance.x.keys()] }] })).toContain(
      'not feasible',
    );
    expect(reasonFor({ ...proof, format: 2 })).toContain('must have format 3');
  });

  it('for a tight x says so, and is refused once x is not', async () => {
    const proof = await bound(TIGHT);
    expect(verifyCounterexample(proof).theorem).toContain('with an x that fills every vertex');
    expect(reasonFor({ ...proof, instance: { ...proof.instance, x: proof.instance.x.with(-1, '0') } })).toContain(
      'not tight',
    );
  });

  it('for some ranks says so, and is refused for others', async () => {
    const proof = await bound(RANK);
    expect(verifyCounterexample(proof).theorem).toContain('uniform matroids with rank from 2 to 3');
    expect(reasonFor(withDomain(proof, { rank: [4, null] }))).toContain('outside the domain');
  });

  it('for some sizes says so, and is refused for others', async () => {
    const proof = await bound(SIZES);
    expect(verifyCounterexample(proof).theorem).toContain('every positive size equal to 1/2');
    expect(reasonFor(withDomain(proof, { sizes: ['1/3'] }))).toContain('a size is not one of 1/3');
  });
});
