import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { problemFrom } from '../../formats/point-source.js';
import { schemeNamed } from '../engine/load-scheme.js';
import { inlineExecutor } from '../engine/workers/executor.js';
import { audit } from './audit.js';
import { search } from './search.js';

const quarter = schemeNamed('algorithm-7');
const alike = (items) => problemFrom({ family: 'knapsack', sizes: Array(items).fill(1) }, { x: 'uniform' });

describe('a search', () => {
  const options = { maxItems: 2, steps: 7 };

  it('gives one result however many steps run ahead, and when it is resumed in any round', async () => {
    const whole = await search(quarter, options);
    const executor = { ...inlineExecutor({ callLimit: 15, deadline: Infinity }), workers: 2 };
    expect(await search(quarter, { ...options, executor })).toEqual(whole);
    const out = mkdtempSync(join(tmpdir(), 'crs-check-'));
    onTestFinished(() => rmSync(out, { recursive: true }));
    for (const steps of [3, 2, 1]) await search(quarter, { ...options, steps, out, resume: true });
    expect(await search(quarter, { ...options, steps: 1, out, resume: true })).toEqual(whole);
  });

  it("starts from the user's pattern, though it has more items than its own climbs", async () => {
    const prepare = (instance) => (instance.n === 11 ? () => Array(11).fill(0) : quarter.prepare(instance));
    const failsOnEleven = { name: 'eleven', family: 'knapsack', output: 'point', claims: { balance: 0.2 }, prepare };
    expect((await search(failsOnEleven, { steps: 1 })).verdict).toBe('passed');
    const { smallest } = await search(failsOnEleven, { steps: 1, problem: alike(11) });
    expect(smallest.counterexample.instance.x).toHaveLength(11);
    await expect(search(quarter, { problem: alike(11), maxItems: 8 })).rejects.toThrow(/11 items, but --items is 8/);
  });
});

it('tests a claim on the given instance alone, with its parameters varied', async () => {
  const claim = {
    id: 'few-items',
    statement: 'A knapsack has at most m items',
    instances: { family: 'knapsack' },
    parameters: { m: { min: 3, max: 6, integer: true } },
    test: ({ instance, parameters }) => ({ left: instance.n, relation: '<=', right: parameters.m }),
  };
  const verdictOn = async (items) => (await audit([claim], { problem: alike(items) })).results[0].verdict;
  expect([await verdictOn(3), await verdictOn(4)]).toEqual(['passed', 'refuted']);
  await expect(audit([{ ...claim, instances: undefined }], { problem: alike(3) })).rejects.toThrow(/does not apply/);
});
