import Fraction from 'fraction.js';
import { describe, expect, it } from 'vitest';
import { verifyDocument } from '../verify-file.js';
import { instanceDigest } from './system.js';
import { verifyCounterexample } from './verify.js';

/** A file about item 0, whose table has these rows of [active set, its chance, the chance to be kept]. */
function file(fields, rows, witness = {}) {
  const value = rows
    .reduce((sum, [, chance, kept]) => sum.add(new Fraction(chance).mul(kept)), new Fraction(0))
    .toFraction();
  const table = rows.map(([active, chance, kept]) => ({
    active,
    chance,
    outcomes: [{ probability: '1', kept }],
    unexplored: '0',
  }));
  return {
    format: 2,
    subject: 'mine',
    property: 'balancedness',
    sentence: '',
    seed: 1,
    instance: { format: 2, ...fields },
    witness: { kind: 'balance', item: 0, claim: '0.9', ...witness },
    certificate: {
      kind: 'comparison',
      basis: 'enumerated',
      below: { kind: 'table', lower: value, upper: value, rows: table },
      above: { kind: 'stated', lower: '0.9', upper: '0.9' },
    },
  };
}

const three = { family: 'knapsack', sizes: ['1', '1', '1'], x: ['1/4', '1/4', '1/2'] };
const INDEPENDENT = [
  [[0], '3/8', '1'],
  [[0, 1], '1/8', '1/2'],
  [[0, 2], '3/8', '1/2'],
  [[0, 1, 2], '1/8', '0'],
];
const WITH_BATCH_01 = [
  [[0], '1/2', '1'],
  [[0, 2], '1/2', '1/2'],
];
const WITH_BATCH_12 = [
  [[0], '1/4', '1'],
  [[0, 1], '1/4', '1/2'],
  [[0, 2], '1/2', '1/2'],
];
const star = {
  family: 'hypergraph',
  edges: [
    [0, 1],
    [0, 2],
    [2, 3],
  ],
  x: three.x,
};
const lawOf = (...sets) => sets.map(([active, chance]) => ({ active, chance }));
/** Each two are active together with the product of their x, and never all three. */
const PAIRWISE = lawOf(
  [[0, 1], '1/16'],
  [[0, 2], '1/8'],
  [[1, 2], '1/8'],
  [[0], '1/16'],
  [[1], '1/16'],
  [[2], '1/4'],
  [[], '5/16'],
);
const UNDER_PAIRWISE = [
  [[0], '1/4', '1'],
  [[0, 1], '1/4', '1/2'],
  [[0, 2], '1/2', '1/2'],
];
const TOGETHER = lawOf([[0, 1], '1/4'], [[2], '1/2'], [[], '1/4']);

const reasonFor = (document) => verifyDocument(document).reason;

describe('a table', () => {
  const LAWS = [
    [three, INDEPENDENT],
    [{ ...three, batches: [[0, 1]] }, WITH_BATCH_01],
    [{ ...three, batches: [[1, 2]] }, WITH_BATCH_12],
    [{ ...star, vertexOrder: [1, 2, 0, 3] }, WITH_BATCH_01],
    [{ ...star, vertexOrder: [0, 1, 3, 2] }, WITH_BATCH_12],
    [{ ...star, vertexOrder: [0, 1, 2, 3] }, INDEPENDENT],
    [{ ...three, law: TOGETHER }, [[[0, 1], '1', '1/2']]],
  ];

  it.each(LAWS)('is valid under its own law, and under no other (%#)', (fields, own) => {
    for (const [, rows] of LAWS) expect(verifyDocument(file(fields, rows)).valid).toBe(rows === own);
  });

  it('is tied to its law by the digest', () => {
    expect(new Set(LAWS.map(([fields]) => instanceDigest(fields))).size).toBe(LAWS.length);
  });
});

it.each([
  [
    {
      batches: [
        [0, 1],
        [1, 2],
      ],
    },
    /overlap/,
  ],
  [{ batches: [[0, 1]], x: ['3/4', '1/2', '0'], sizes: ['0', '0', '0'] }, /sums past 1/],
  [{ batches: [[0, 1]], order: [0, 2, 1] }, /splits a batch/],
  [{ batches: [[0, 1]], format: 1 }, /must have format 2/],
  [{ vertexOrder: [0] }, /only a graph/],
  [{ law: TOGETHER.slice(0, 2) }, /do not sum to 1/],
  [{ law: lawOf([[0, 1, 2], '1/4'], [[], '3/4']) }, /item 2 active with chance 1\/4/],
  [{ law: TOGETHER, batches: [[0, 1]] }, /two items of one batch/],
])('rejects the instance %j', (fields, reason) => {
  expect(verifyCounterexample(file({ ...three, ...fields }, WITH_BATCH_01)).reason).toMatch(reason);
});

it('takes no table where the vertices arrive at random', () => {
  const fields = { ...star, vertexOrder: [0, 1, 2, 3] };
  expect(reasonFor(file(fields, INDEPENDENT, { activation: 'vertices', arrival: 'random' }))).toMatch(/only samples/);
});

it('checks pairwise independence exactly', () => {
  const pairwise = { activation: 'pairwise' };
  expect([
    reasonFor(file({ ...three, law: PAIRWISE }, UNDER_PAIRWISE, pairwise)),
    reasonFor(file({ ...three, law: TOGETHER }, [[[0, 1], '1', '1/2']], pairwise)),
    reasonFor(file({ ...three, batches: [[0, 1]] }, WITH_BATCH_01, pairwise)),
  ]).toEqual([undefined, expect.stringMatching(/not pairwise/), expect.stringMatching(/not pairwise/)]);
});

it('rejects what needs independence, or an active set that cannot occur', () => {
  const base = file({ ...three, x: ['1/3', '1/3', '1/3'], batches: [[0, 1, 2]] }, []);
  const gap = {
    witness: { ...base.witness, items: [0, 1, 2] },
    certificate: { kind: 'correlation-gap', rank: 1, ceiling: '19/27', claim: '0.9' },
  };
  const overfull = {
    property: 'feasibility',
    witness: { kind: 'output', form: 'code', active: [0, 1], draws: [] },
    certificate: { kind: 'overfull-row', set: [0, 1], row: 0, total: '2' },
  };
  for (const [fields, reason] of [
    [gap, /independently/],
    [overfull, /one batch/],
  ]) {
    expect(reasonFor({ ...base, ...fields })).toMatch(reason);
    expect(reasonFor({ ...base, ...fields, instance: { ...base.instance, batches: [] } })).toBeUndefined();
  }
});

describe('a strategy', () => {
  const first = { arrived: [], taken: [], next: 1 };
  const against = (strategy) => file({ ...three, batches: [[1, 2]] }, WITH_BATCH_12, { strategy });
  const adaptive = (...moves) => against({ arrival: 'adaptive', moves });
  const orders = [1, 2].map((item) => ({ active: [0, item], draws: { [item]: [[0, 0.5]] }, order: [2, 1, 0] }));

  it('is established if it is a table, and not if it is a procedure', () => {
    const [table, procedure] = [
      adaptive(first, { arrived: [1, 2], taken: [], next: 0 }, { arrived: [1, 2], taken: [1], next: 0 }),
      against({ arrival: 'almighty', rule: 'worst' }),
    ].map(verifyDocument);
    expect([
      table.established.join(),
      procedure.notEstablished.join(),
      reasonFor(against({ arrival: 'almighty', orders })),
    ]).toEqual([expect.stringMatching(/by what has arrived/), expect.stringMatching(/procedure/), undefined]);
  });

  it.each([
    [adaptive({ ...first, active: [0] }), /has not arrived/],
    [adaptive(first, { ...first, next: 0 }), /two choices/],
    [adaptive({ arrived: [0], taken: [], next: 0 }), /has arrived/],
    [adaptive({ arrived: [1], taken: [], next: 0 }), /part of a batch/],
    [against({ arrival: 'adaptive', orders }), /cannot choose/],
    [against({ arrival: 'almighty', orders: [{ active: [0], order: [1, 0, 2] }] }), /splits a batch/],
    [
      { ...file({ ...three, format: 1 }, INDEPENDENT, { strategy: { arrival: 'adaptive', moves: [] } }), format: 1 },
      /format 2/,
    ],
  ])('is rejected if it is not legal (%#)', (document, reason) => {
    expect(reasonFor(document)).toMatch(reason);
  });
});
