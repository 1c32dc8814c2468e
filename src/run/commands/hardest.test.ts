import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { verifyFile } from '../../evidence/verify-file.js';
import { hardest } from './hardest.js';
import { merge } from './merge.js';
import { search } from './search.js';
import { searchFiles } from './search-state.js';

function folder() {
  const out = mkdtempSync(join(tmpdir(), 'crs-check-'));
  onTestFinished(() => rmSync(out, { recursive: true }));
  return out;
}

const oneItem = {
  name: 'one-item',
  family: 'knapsack',
  domain: { sizeAbove: 1 / 2 },
  relaxation: 'strengthened',
  claims: { balance: 1 / 2 },
  online: {
    arrival: 'unknown',
    rule:
      () =>
      ({ free }) =>
        1 / 2 / free,
  },
};

it('proves the bound of 1/2 on one item, in a file that verifies', async () => {
  const { upper, instance, file, verdict, theorem } = await hardest(oneItem, { maxItems: 3, steps: 1, out: folder() });
  expect([verdict, upper > 0.5, upper < 0.501, instance.x.length]).toEqual(['passed', true, true, 2]);
  expect(verifyFile(file)).toMatchObject({ valid: true, theorem });
});

it('finds batches of edges on which no scheme beats 1/3', async () => {
  const inBatches = {
    ...oneItem,
    family: 'hypergraph',
    domain: { graph: true },
    relaxation: 'natural',
    activation: 'batches',
  };
  // Only the first shard starts from the known bounds, so this one must find it unaided.
  const shard = { index: 2, of: 2 };
  const { upper, theorem, file } = await hardest(inBatches, { maxItems: 6, steps: 1, shard, out: folder() });
  expect([upper < 0.34, upper > 1 / 3, verifyFile(file).theorem]).toEqual([true, true, theorem]);
  expect(theorem).toMatch(/one item of each batch/);
});

it("stays within the scheme's own conditions, and says so when nothing meets them", async () => {
  const within = (accepts) => ({ ...oneItem, domain: { ...oneItem.domain, accepts } });
  const { proof } = await hardest(
    within((_, x) => x.every((share) => share <= 0.5)),
    { maxItems: 2, steps: 2 },
  );
  expect(Number(proof.upper)).toBeCloseTo(2 / 3, 3);
  expect(
    await hardest(
      within(() => false),
      { maxItems: 2, steps: 1 },
    ),
  ).toMatchObject({ verdict: 'undecided' });
});

it('resumes where it stopped, and leaves its checkpoint to itself', async () => {
  const options = { maxItems: 3, out: folder() };
  await hardest(oneItem, { ...options, steps: 1 });
  const resumed = await hardest(oneItem, { ...options, steps: 1, resume: true });
  const whole = await hardest(oneItem, { maxItems: 3, steps: 2 });
  expect([resumed.steps, resumed.instances, resumed.proof]).toEqual([2, whole.instances, whole.proof]);
  expect((await search(oneItem, { ...options, steps: 1, resume: true })).campaign.property).toBe('balancedness');
});

it('merges shards by their certificates alone', async () => {
  const out = folder();
  const uppers = [];
  for (const index of [1, 2])
    uppers.push((await hardest(oneItem, { maxItems: 3, steps: 1, out, shard: { index, of: 2 } })).upper);
  expect(merge([out])).toMatchObject({ verdict: 'passed', upper: Math.min(...uppers) });
  const [file] = searchFiles([out]);
  const shard = JSON.parse(readFileSync(file, 'utf8'));
  writeFileSync(file, JSON.stringify({ ...shard, proof: { ...shard.proof, upper: '0.4' } }));
  expect(() => merge([out])).toThrow(/not valid.*above 0.4/);
});

const inRandomOrder = {
  ...oneItem,
  domain: {},
  relaxation: 'natural',
  online: { ...oneItem.online, arrival: 'random' },
};

it('says when a known bound is lower than its own, an offline one too', async () => {
  const { upper, known } = await hardest(inRandomOrder, { maxItems: 3, steps: 1 });
  expect([known.upper < 0.44, upper > 0.45]).toEqual([true, true]);
  expect(verifyFile(known.file)).toMatchObject({ valid: true, theorem: known.theorem });
});

it('starts from the instances of known bounds', async () => {
  const onGraphs = { ...oneItem, family: 'hypergraph', domain: { graph: true }, relaxation: 'natural' };
  const { upper } = await hardest(onGraphs, { maxItems: 18, runs: 1 });
  expect(upper).toBeLessThan(0.3845);
});
