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
