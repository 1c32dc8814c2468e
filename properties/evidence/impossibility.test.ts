import { readFileSync } from 'node:fs';
import { verifyCounterexample } from 'crs-check';
import { describe, expect, it } from 'vitest';
import { findingFiles } from '../../src/evidence/files.ts';
import { problemFrom } from '../../src/formats/point-source.ts';
import { boundModelOf } from '../../src/measure/bounds/model.ts';
import { claimedBalance } from '../../src/measure/claimed-balance.ts';
import { admits } from '../../src/schemes/plugin/domain.ts';
import { SOUND_SCHEMES } from '../../src/schemes/registry.ts';

const committed = findingFiles(['counterexamples'])
  .map((file) => ({ file, certificate: JSON.parse(readFileSync(file, 'utf8')) }))
  .filter(({ certificate }) => certificate.kind === 'impossibility');
const page = readFileSync('docs/theory/upper-bounds.md', 'utf8');

describe.each(committed)('$file', ({ file, certificate }) => {
  it('proves the bound that the manual gives', () => {
    const guarantee = certificate.model.against ? " of the prophet's value" : '-balanced';
    expect(verifyCounterexample(certificate).theorem).toContain(`more than ${certificate.upper}${guarantee}`);
    expect(page).toContain(`[${certificate.upper}](../../${file.replaceAll('\\', '/')})`);
  });

  it.skipIf(certificate.model.against)('is not below what a sound scheme of its model claims there', () => {
    const problem = problemFrom(certificate.instance);
    const { family, activation, arrival } = certificate.model;
    for (const scheme of SOUND_SCHEMES) {
      const own = boundModelOf(scheme);
      const isBounded =
        own.family === family && own.activation === activation && [own.arrival, 'offline'].includes(arrival);
      if (isBounded && admits(scheme, problem))
        expect(Math.min(...claimedBalance(scheme, problem)), scheme.name).toBeLessThanOrEqual(
          Number(certificate.upper),
        );
    }
  });
});

it('has a certificate for each bound that the manual links to', () => {
  expect([...new Set(page.match(/impossibility-\w+\.json\)/g))]).toHaveLength(committed.length);
});

it.each([
  [0, 1, 2],
  [0, 4, 5],
  [3, 4, 5],
])('bounds an intersection alike when its triangle is on the vertices %i, %i and %i', (a, b, c) => {
  const bound = (ratio) => ({
    format: 3,
    kind: 'impossibility',
    model: {
      family: 'intersection',
      constraints: ['hypergraph', 'knapsack'].map((family) => ({ family, domain: {} })),
      ...{ domain: {}, relaxation: 'natural', activation: 'vertices', arrival: 'random' },
    },
    instance: {
      format: 3,
      family: 'intersection',
      constraints: [
        {
          family: 'hypergraph',
          edges: [
            [a, b],
            [b, c],
            [a, c],
          ],
        },
        { family: 'knapsack', sizes: ['1/10', '1/10', '1/10'] },
      ],
      x: ['1/2', '1/2', '1/2'],
      vertexOrder: [...Array(c + 1).keys()],
    },
    ratio,
    upper: ratio,
  });
  // The last vertex always brings an edge, and only one edge fits: 1 of the 3/2 that is active.
  expect(verifyCounterexample(bound('2/3')).reason).toBeUndefined();
  expect(verifyCounterexample(bound('1/2')).reason).toContain('earns 0.666666666667');
});

it('does not call an x tight that overfills one component of a matroid by what it leaves of another', () => {
  const bound = (x) => ({
    format: 3,
    kind: 'impossibility',
    model: {
      ...{ family: 'matroid', domain: { tight: true }, relaxation: 'none' },
      ...{ activation: 'independent', arrival: 'offline', against: 'prophet' },
    },
    instance: {
      family: 'matroid',
      laminar: [
        [0, 1],
        [2, 3],
      ].map((items) => ({ items, capacity: 1 })),
      x,
    },
    ratio: '1',
    upper: '1',
  });
  expect(verifyCounterexample(bound(['1/2', '1/2', '1/2', '1/2'])).reason).toBeUndefined();
  expect(verifyCounterexample(bound(['3/4', '3/4', '1/4', '1/4'])).reason).toContain('overloads row 0');
});
