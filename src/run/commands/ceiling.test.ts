import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { impossibilityOf, saveImpossibility } from '../../evidence/impossibility.js';
import { verifyDocument } from '../../evidence/verify-file.js';
import { problemFrom } from '../../formats/point-source.js';
import { publicMixture } from '../../schemes/combinators/public.js';
import { schemeNamed } from '../engine/load-scheme.js';
import { check } from './check.js';
import { replay } from './replay.js';

function folder() {
  const out = mkdtempSync(join(tmpdir(), 'crs-check-'));
  onTestFinished(() => rmSync(out, { recursive: true }));
  return out;
}

/** Exactly 1/2-balanced. Its draws are continuous, so it can only be sampled. */
const half = (balance, takesAll = false) => ({
  name: 'half',
  family: 'knapsack',
  domain: { sizeAbove: 1 / 2 },
  relaxation: 'strengthened',
  claims: { balance },
  online: {
    arrival: 'known',
    start: (_, x) => (random) => {
      let [before, isFree] = [0, true];
      return ({ item, active }) => {
        const takes = active && (takesAll || (isFree && random.uniform() ** 2 < (1 / (2 - before)) ** 2));
        [before, isFree] = [before + x[item], isFree && !takes];
        return takes;
      };
    },
  },
});
const document = { family: 'knapsack', sizes: [1, 1], x: [0.999, 0.001] };
const problem = problemFrom(document);
const balanceOf = async (scheme, options) => (await check(scheme, { property: 'balancedness', ...options })).results[0];

it('refutes a claim that is too slightly high for samples, by a ceiling that verifies and replays', async () => {
  const { counterexample, file } = await balanceOf(half(0.5005), { problem, out: folder() });
  expect(counterexample.certificate).toMatchObject({ kind: 'ceiling', arrival: 'known', claim: '0.5005' });
  expect(Number(counterexample.certificate.ceiling)).toBeCloseTo(1 / 1.999, 9);
  expect(verifyDocument(counterexample).valid).toBe(true);
  for (const change of [{ ceiling: '0.5' }, { arrival: 'offline' }, { values: ['1', '1'] }, { claim: '0.6' }])
    expect(verifyDocument({ ...counterexample, certificate: { ...counterexample.certificate, ...change } }).valid).toBe(
      false,
    );
  expect((await replay([file], { scheme: half(0.5005) })).verdict).toBe('refuted');
  expect((await replay([file], { scheme: half(0.5) })).verdict).toBe('passed');
});

it('finds the ceiling unaided, and prefers it to samples', async () => {
  const { counterexample } = await balanceOf(half(0.6), { maxItems: 3 });
  expect([counterexample.certificate.kind, counterexample.instance.x.length]).toEqual(['ceiling', 2]);
});

it("takes it from a saved certificate, which may be another scheme's", async () => {
  const out = folder();
  const model = { family: 'knapsack', domain: {}, relaxation: 'natural', activation: 'independent', arrival: 'known' };
  saveImpossibility(out, 'other', impossibilityOf(model, problemFrom({ ...document, values: [1, 1000] })));
  const { counterexample } = await balanceOf(half(0.5005), { out, runs: 5, directed: 0 });
  expect(counterexample.certificate.kind).toBe('ceiling');
});

it('takes nothing on trust from a saved certificate, and passes over a damaged one', async () => {
  const out = folder();
  const model = { family: 'knapsack', domain: {}, relaxation: 'natural', activation: 'independent', arrival: 'known' };
  const sound = impossibilityOf(model, problemFrom({ ...document, values: [1, 1000] }));
  const understated = { ...sound, ratio: '1/10', upper: '0.1' };
  for (const change of [
    {},
    { model: null },
    { instance: {} },
    { instance: { ...sound.instance, x: ['1', '1'] } },
    { instance: { ...sound.instance, x: ['1/2'] } },
    { model: { ...model, relaxation: 'none' }, instance: { ...sound.instance, x: ['1', '1'] } },
  ])
    saveImpossibility(out, 'other', { ...understated, ...change });
  const brief = { runs: 5, directed: 0 };
  const { verdict } = await balanceOf(half(0.5), brief);
  expect(await balanceOf(half(0.5), { ...brief, out })).toMatchObject({ verdict, counterexample: null });
  const { counterexample } = await balanceOf(half(0.5005), { ...brief, out });
  expect(Number(counterexample.certificate.ceiling)).toBeCloseTo(1 / 1.999, 9);
});

it('accuses neither a true claim, nor an infeasible scheme, nor a mixture with an offline part', async () => {
  const mixed = publicMixture([
    [0.1, half(0.5)],
    [0.9, schemeNamed('single-item-fair')],
  ]);
  for (const [scheme, claim] of [
    [half(0.5), 0.5],
    [half(0.9, true), 0.9],
    [mixed, 0.7],
  ])
    expect((await balanceOf(scheme, { problem, claim })).counterexample).toBeNull();
});
