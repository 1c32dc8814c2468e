// Ordinary code on which a verdict is easy to get wrong. The plug-ins are in ../cases/verdicts/.
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { audit, check, evaluate, problemFrom, round, search, verifyCounterexample } from 'crs-check';
import { describe, expect, it } from 'vitest';
import { ROOT, workspace } from '../cli/workspace.ts';

const FOLDER = join(ROOT, 'properties/cases/verdicts');
const read = (name) => JSON.parse(readFileSync(join(FOLDER, name), 'utf8'));
const exported = async (name) => (await import(join(FOLDER, name))).default;
const problemIn = (name) => problemFrom(read(name));

/** The schemes of a plug-in, or the one that `file#name` picks. */
async function schemes(specifier) {
  const [file, name] = specifier.split('#');
  return [await exported(file)].flat().filter((scheme) => name === undefined || scheme.name === name);
}

const BRIEF = { runs: 20, maxItems: 5, directed: 0.05 };

function cli(command) {
  const { cwd, json } = workspace();
  cpSync(FOLDER, cwd, { recursive: true });
  return json(...command.split(' '));
}

describe('is not accused', () => {
  it.each([
    'algorithm-3-as-typed.mjs',
    'fair-formula.mjs',
    'destructured-random.ts',
    'set-in-combinator.mjs',
    'fits-of-set.mjs',
  ])('%s', async (name) => {
    expect((await check(await schemes(name), BRIEF)).verdict).toBe('passed');
  });

  it.each([
    ['algorithm-3-as-typed.mjs', { family: 'hypergraph', edges: [[0], [0]], x: ['1e-10', '1e-10'] }],
    ['fair-formula.mjs', { family: 'knapsack', sizes: [1, 1], x: ['1e-10', '1e-10'] }],
  ])('%s at a tiny x', async (name, file) => {
    expect((await check(await schemes(name), { problem: problemFrom(file) })).verdict).toBe('passed');
  });

  it('a class with a private field, under another claim', async () => {
    expect(
      (await check(await schemes('private-field.ts'), { problem: problemIn('2-items.json'), claim: 0.2 })).verdict,
    ).toBe('passed');
  });

  it('a scheme that fills a large table on each of many workers', () => {
    expect(cli('check large-table.mjs --runs 20 --directed 0 --call-limit 60 --workers 8').verdict).toBe('passed');
  });
});

describe('a misspelt key is named', () => {
  it('in a claim', async () => {
    await expect(audit([await exported('misspelt-domain.mjs')])).rejects.toThrow(/sizeAtmost.*Did you mean sizeAtMost/);
  });

  it('in a scheme, and in a part of a combinator', async () => {
    expect(cli('check misspelt-claims.mjs')).toMatchObject({
      status: 2,
      error: expect.stringMatching(/claims.monotonic/),
    });
    const scheme = { name: 'top-level', family: 'knapsack', output: 'set', claims: {}, prepare: () => () => [] };
    await expect(check({ ...scheme, balancedness: 0.9 })).rejects.toThrow(/"balancedness".*claims.balance/);
    await expect(check({ ...scheme, monotonic: true })).rejects.toThrow(/"monotonic".*claims.monotone/);
  });
});

describe('does not pass with no evidence', () => {
  it('a claim of 0 or less', async () => {
    const { results } = await check((await schemes('keeps-nothing.mjs')).slice(0, 2), {
      ...BRIEF,
      property: 'balancedness',
    });
    expect(results).toMatchObject(
      Array(2).fill({ verdict: 'undecided', tested: 0, reason: expect.stringMatching(/no item had a positive claim/) }),
    );
  });

  it('a search with no claim', async () => {
    const [scheme] = await schemes('keeps-nothing.mjs#no-claim');
    expect(await search(scheme, { steps: 1, maxItems: 2 })).toMatchObject({ verdict: 'undecided', instances: 0 });
  });

  it('a claim whose intervals overlap, in a search as in an audit', async () => {
    const claim = await exported('undecidable-claim.mjs');
    expect([(await search(claim, { runs: 500 })).verdict, (await audit([claim])).results[0].verdict]).toEqual([
      'undecided',
      'undecided',
    ]);
  });
});

describe('is refuted', () => {
  it('random-order greedy, on a seed whose sampled pairs miss it', async () => {
    const seed = 1;
    const options = { problem: problemIn('path.json'), property: 'monotonicity', seed };
    expect((await check(await schemes('random-greedy.mjs#greedy-times'), options)).verdict).toBe('refuted');
  });

  it('a scheme whose closed form hides its fault', async () => {
    const options = { problem: problemIn('21-items.json'), property: 'monotonicity' };
    expect((await check(await schemes('closed-form-hides.mjs#declared'), options)).verdict).toBe('refuted');
  });

  it.each([
    ['many-paths.mjs#integer-3000000', '1-item.json'],
    ['claim-above-one.mjs', '2-items.json'],
  ])('%s, with a valid certificate', async (name, file) => {
    const { results } = await check(await schemes(name), { problem: problemIn(file), property: 'balancedness' });
    expect(verifyCounterexample(results[0].counterexample)).toMatchObject({ valid: true });
  });

  it('a claim about a scheme that exits', () => {
    expect(cli('claims claim-exits.mjs')).toMatchObject({
      status: 1,
      results: [{ counterexample: { sentence: expect.stringMatching(/process.exit/) } }],
    });
  });
});

it('evaluates the code, not its closed form', async () => {
  const { items } = await evaluate(await exported('wrong-closed-form.mjs'), problemIn('2-items.json'));
  expect(items.map(({ lower, upper, declared }) => [lower < 0.7425, upper > 0.7425, declared])).toEqual(
    Array(2).fill([true, true, 0.75]),
  );
});

it('does not verify a set against itself', () => {
  expect(verifyCounterexample(read('same-set-pair.json'))).toMatchObject({
    valid: false,
    reason: 'the two sets are the same',
  });
});

it('rounds on its own values, whatever the scheme sorts', async () => {
  expect(round(await exported('sorts-values.ts'), problemIn('valued.json')).mean).toBe(100);
});

it('exits when its work is done', () => {
  expect(cli('round timer.ts valued.json')).toMatchObject({ status: 0, value: 100 });
});
