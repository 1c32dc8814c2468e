import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { findingFiles } from '../files.js';
import { verifyCounterexample } from './verify.js';

const committed = findingFiles(['counterexamples']).map((file) => JSON.parse(readFileSync(file, 'utf8')));
const named = (subject) => structuredClone(committed.find((file) => file.subject === subject));

function doctored(subject, change, keepsDigest = false) {
  const file = named(subject);
  change(file);
  // Without the digest, each forgery has to be caught by the mathematics.
  if (!keepsDigest) file.certificate.instanceDigest = undefined;
  return verifyCounterexample(file);
}

const set = (path, value) => (file) => {
  const steps = path.split('.');
  steps.slice(0, -1).reduce((inner, step) => inner[step], file)[steps.at(-1)] = value;
};

describe('a doctored file is not valid', () => {
  it.each([
    ['algorithm-1-as-printed', 'instance.x.0', '1', /outside P/],
    ['algorithm-1-as-printed', 'instance.sizes', ['1/2', '1/2'], /not over 1/],
    ['algorithm-1-as-printed', 'certificate.set', [0, 0], /not a set/],
    ['algorithm-1-as-printed', 'witness.active', [0], /not within the active set/],
    ['algorithm-1-as-printed', 'property', 'monotonicity', /not about/],
    ['algorithm-1-as-printed', 'format', 4, /format/],
    ['max-degree-rule', 'certificate.bound', '0', /a feasible set reaches 1/],
    ['max-degree-rule', 'certificate.bound', '2', /not beyond the bound/],
    ['max-degree-rule', 'certificate.coefficients.0', '2', /a feasible set reaches 2/],
    ['max-degree-rule', 'instance.edges.0', [7, 8, 9], /a feasible set reaches 2/],
    ['knapsack-quarter', 'instance.x.1', '1/1000', /has chance|lacks/],
    ['knapsack-quarter', 'certificate.below.rows.0.outcomes.0.probability', '1/2', /do not sum to 1/],
    ['knapsack-quarter', 'certificate.below.rows.0.outcomes.0.kept', '0', /not the recorded interval/],
    ['knapsack-quarter', 'certificate.below.rows', [], /lacks an active set/],
    ['knapsack-quarter', 'certificate.below.upper', '0.1', /not the recorded interval/],
    ['knapsack-quarter', 'certificate.below.kind', 'stated', /without evidence/],
    ['knapsack-quarter', 'witness.claim', '0.9', /not the witness's/],
    ['algorithm-9-monotone', 'witness.larger', [0, 1], /not within the larger/],
    ['algorithm-2-as-printed', 'certificate.below.samples', 1000, /look \d+ falls at/],
    ['algorithm-2-as-printed', 'certificate.below.upper', '0.1244', /do not give the bound/],
    ['algorithm-2-as-printed', 'certificate.below.errorBound', 1e-30, /do not give the bound/],
    ['algorithm-2-as-printed', 'certificate.basis', 'enumerated', /misstated/],
    ['algorithm-2-as-printed', 'certificate.below.upper', '-1e-12', /do not give the bound/],
    ['algorithm-2-as-printed', 'witness.items', [0, 0], /not a set/],
    [
      'knapsack-quarter',
      'witness',
      {
        kind: 'disagreement',
        declaration: 'local',
        below: { source: 'code', items: [0], active: [0, 1] },
        above: { source: 'code', items: [0], active: [0] },
      },
      /does not say/,
    ],
    ['example-d.2', 'subject', 'conjecture-1.1', /and nothing else/],
    ['example-d.2', 'instance', { family: 'hypergraph', edges: [[0, 1]], x: ['1'] }, /projective plane/],
    ['lemma-2.2', 'certificate.point', ['1', '1'], /outside P/],
    ['lemma-4.2', 'instance.x', ['1/2', '1/2'], /not the recorded/],
    ['example-d.2', 'certificate.right', { lower: '6', upper: '6' }, /not the recorded/],
  ])('%s with %s changed', (subject, path, value, reason) => {
    expect(doctored(subject, () => {}).valid).toBe(true);
    expect(doctored(subject, set(path, value))).toMatchObject({ valid: false, reason: expect.stringMatching(reason) });
  });

  it('when the instance changes under outputs that were recorded on another', () => {
    expect(doctored('knapsack-quarter', set('instance.sizes.0', '1/100'), true).reason).toMatch(/not the one on which/);
  });

  it.each([[null], [3], [[]], [{}]])('when it is %j', (document) => {
    expect(verifyCounterexample(document).valid).toBe(false);
  });
});

it('says what it takes on trust', () => {
  expect(verifyCounterexample(named('knapsack-quarter')).notEstablished.join()).toMatch(
    /recorded outputs and claim are the scheme's/,
  );
  expect(verifyCounterexample(named('lemma-4.2')).notEstablished).toEqual([]);
});
