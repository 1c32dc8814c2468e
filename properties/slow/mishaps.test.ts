// No silent wrong answer, no lost file, no false success.
import { mkdirSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { expectFeasible, problemFrom, problems, replay, savingFindings, verifyCounterexample } from 'crs-check';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { plugin, ROOT, workspace } from '../cli/workspace.ts';

const textOf = (path) => readFileSync(join(ROOT, path), 'utf8');
const mishap = (name) => textOf(`properties/cases/mishaps/${name}`);
const TWO = { family: 'knapsack', sizes: [0.6, 0.6], x: [0.5, 0.5] };
const FINDING = textOf('counterexamples/knapsack-quarter/balancedness-7f3b0166.json');
const FIRST = plugin('return active.slice(0, 1);');

describe('savingFindings', () => {
  const bad = { name: 'all', family: 'knapsack', output: 'set', claims: {}, prepare: () => (active) => active };
  const holds = (problem) => expectFeasible(bad, problem);

  it.each([
    ['a plain', fc.property, holds, false],
    ['a plain', fc.property, holds, true],
    ['an async', fc.asyncProperty, async (problem) => holds(problem), false],
    ['an async', fc.asyncProperty, async (problem) => holds(problem), true],
  ])('saves the shrunk finding of %s property (%#)', async (_, property, predicate, includeErrorInReport) => {
    const { cwd, list, read, write } = workspace();
    const assert = () => fc.assert(property(problems(bad), predicate), { seed: 1, includeErrorInReport });
    await expect(async () => savingFindings(assert, cwd)).rejects.toThrow(/saved as/);
    expect(list().flatMap((name) => (name.endsWith('.json') ? JSON.parse(read(name)).instance.x.length : []))).toEqual([
      2,
    ]);
    write('mended.mjs', FIRST);
    expect((await replay(cwd, { scheme: join(cwd, 'mended.mjs') })).verdict).toBe('passed');
  });

  it('leaves a message on a skip outside a property', () => {
    expect(() => holds(problemFrom({ ...TWO, x: [0, 0] }))).toThrow(/neither passed nor refuted/);
  });
});

it('notes each key of a plug-in that is not used, once', () => {
  const thinned = `import { thinning } from 'crs-check'; ${FIRST.replace('export default', 'const part =').replace('name:', 'tier: 1, name:')} export default thinning(part, 0.5);`;
  const { run } = workspace({ 'other.mjs': mishap('other-model.mjs'), 'thinned.mjs': thinned });
  const { status, stderr } = run('check', 'other.mjs', 'thinned.mjs', '--runs', '5', '--directed', '0');
  expect([status, stderr.match(/"[\w.]+"/g)]).toEqual([0, ['"distribution"', '"online.adversary"', '"tier"']]);
});

it("has no note on the activation of a claim's instances, which it uses", () => {
  const source = mishap('batch-claim.mjs').replace('right: 0', 'right: 1');
  expect(workspace({ 'claim.mjs': source }).run('claims', 'claim.mjs')).toMatchObject({ status: 0, stderr: '' });
});

it.each([
  ['hidden-state', mishap('keeps-state.mjs'), textOf('examples/square.json')],
  ['math-random', plugin('return Math.random() < 2 ? active.slice(0, 1) : [];'), TWO],
])('round gives no answer on %s', (cause, source, instance) => {
  const { json } = workspace({ 'mine.mjs': source, 'instance.json': instance });
  expect(json('round', 'mine.mjs', 'instance.json')).toMatchObject({ status: 3, value: null, obstacle: { cause } });
});

it('loads a plug-in beside a tsconfig.json that cannot be read', () => {
  const { json } = workspace({
    'tsconfig.json': { extends: '@missing/tsconfig.json' },
    'mine.mjs': FIRST,
    'two.json': TWO,
  });
  expect(json('eval', 'mine.mjs', 'two.json').items.map(({ upper }) => upper.toFixed(6))).toEqual([
    '1.000000',
    '0.500000',
  ]);
});

it.each([
  'crs-check list > /dev/full',
  'crs-check --help > /dev/full',
  'ulimit -f 1; crs-check list --json > cut.json',
])('fails when its output is lost: %s', (command) => {
  expect(workspace().shell(command)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^standard output cannot/),
  });
});

describe('an output', () => {
  const COMMANDS = [
    ['report', '--from', 'finding.json', '--html'],
    ['export', 'finding.json', '--latex'],
    ['export', 'finding.json', '--tikz'],
    ['export', 'finding.json', '--svg'],
  ];

  it.each(COMMANDS)('replaces only a file of its own kind: %s %s %s', (...words) => {
    const { run, read, write } = workspace({ 'finding.json': FINDING, own: '' });
    expect([run(...words, 'own').status, run(...words, 'own').status]).toEqual([0, 0]);
    for (const text of [FIRST, '<!doctype html><title>Me</title>', `\\section{Mine}\n${read('own')}`, '<svg></svg>']) {
      write('mine', text);
      expect([run(...words, 'mine').status, read('mine')]).toEqual([2, text]);
    }
  });
});

describe('verify rejects', () => {
  it.each([
    ['two-claims.json', mishap('two-claims.json'), /claimOverride is 0.2/],
    ['instance-format-2.json', mishap('instance-format-2.json'), /format is 2/],
    ['a key with two values', FINDING.replace('{', '{"subject": "other",'), /Duplicate key/],
  ])('%s', (_, text, reason) => {
    expect(workspace({ 'file.json': text }).json('verify', 'file.json')).toMatchObject({
      status: 1,
      results: [{ valid: false, reason: expect.stringMatching(reason) }],
    });
  });

  it.each([
    [/probability 0\.\d+/, 'probability 0.1'],
    [/claimed 0\.\d+/, 'claimed 0.2'],
    [/item \d is/, 'item 7 is'],
    ['(enumerated)', '(statistical)'],
    [/"seed": \d+/, '"seed": "x"'],
    ['"sizes"', '"edges": [], "sizes"'],
  ])('a file in which %s is changed', (from, to) => {
    const isValid = (text) => verifyCounterexample(JSON.parse(text)).valid;
    expect([isValid(FINDING), isValid(FINDING.replace(from, to))]).toEqual([true, false]);
  });
});

it('replays the other files when one is bad', () => {
  const { cwd, json, write } = workspace({ 'mine.mjs': plugin('return active;') });
  json('check', 'mine.mjs', '--runs', '20', '--directed', '0');
  mkdirSync(join(cwd, 'moved'));
  renameSync(join(cwd, 'mine.mjs'), join(cwd, 'moved/mine.mjs'));
  write('counterexamples/broken.json', '{');
  write('counterexamples/good.json', FINDING);
  const { status, results } = json('replay');
  expect([status, results.map(({ verdict }) => verdict)]).toEqual([1, ['undecided', 'refuted', 'undecided']]);
  write('mended.mjs', plugin('return active.slice(0, 1);'));
  expect(json('replay', 'counterexamples/mine', 'missing.json', '--scheme', 'mended.mjs')).toMatchObject({
    status: 2,
    results: [{ verdict: 'passed' }, { skipped: true }],
  });
});

it('keeps an impossibility certificate beside findings, and draws it beside the claim', () => {
  const { json, read, write } = workspace();
  const { file, upper } = json('hardest', 'graph-online', '--runs', '5', '--items', '3', '--workers', '1');
  write('counterexamples/good.json', FINDING);
  expect(json('replay')).toMatchObject({ status: 1, results: [{ verdict: 'refuted' }] });
  expect(json('export', file, '--latex').latex).toContain(`is more than $${upper}$-balanced`);
  const quick = ['--runs', '1', '--property', 'feasibility', '--workers', '1'];
  json('report', 'graph-online', 'hypergraph-poisson', ...quick, '--html', 'page.html');
  const [chart] = /What no scheme can beat.*?<\/svg>/s.exec(read('page.html'));
  expect([chart.includes('graph-online'), chart.includes('poisson'), chart.includes(`>${upper}<`)]).toEqual([
    true,
    false,
    true,
  ]);
});

it('replays a pairwise finding against no scheme of another model', () => {
  const source = plugin('return active.length > 0 ? [active[random.integer(active.length)]] : [];', '{ balance: 0.9 }');
  const { json } = workspace({
    'pairwise.mjs': source.replace('output:', "activation: 'pairwise', output:"),
    'independent.mjs': source,
    'law.json': { ...TWO, law: [[], [0], [1], [0, 1]].map((active) => ({ active, chance: '1/4' })) },
  });
  json('check', 'pairwise.mjs', '--instance', 'law.json', '--property', 'balancedness');
  expect([json('replay').status, json('replay', '--scheme', 'independent.mjs').status]).toEqual([1, 3]);
});

it('names both values when shards differ in a parameter', () => {
  const { json } = workspace({
    'mine.mjs': FIRST.replace('claims: {}', 'claims: { balance: 0 }, parameters: { p: { value: 0, min: 0, max: 1 } }'),
  });
  for (const shard of [1, 2])
    json('search', 'mine.mjs', '--shard', `${shard}/2`, '--runs', '1', '--set', `p=0.${shard}`);
  expect(json('merge', 'counterexamples').error).toMatch(/the parameter "p" is 0\.[12], but 0\.[12] in/);
});
