import { expect, it } from 'vitest';
import { helpOf, plugin, workspace } from './workspace.ts';

const M = {
  family: 'knapsack',
  sizes: [0.6, 0.55, 0.3, 0.2],
  x: [0.5, 0.4, 0.9, 1],
  values: [6, 5, 3, 1],
  names: ['a', 'b', 'c', 'd'],
};
const TRIANGLE = {
  family: 'hypergraph',
  edges: [
    [0, 1],
    [1, 2],
    [0, 2],
  ],
};
const files = () => workspace({ 'm.json': M, 'triangle.json': TRIANGLE, 'point.txt': '1/4\n0.25\n0\n' });

it.each([
  [
    'list',
    {
      status: 0,
      schemes: expect.arrayContaining([expect.objectContaining({ name: 'knapsack-bins', family: 'knapsack' })]),
    },
  ],
  [
    'eval algorithm-1 m.json --active 1,0',
    {
      status: 0,
      method: 'enumeration',
      items: [{ item: 0, name: 'a', lower: expect.closeTo(3 / 16, 10) }, { item: 1 }],
    },
  ],
  ['eval algorithm-7 m.json', { status: 0, optimal: { balance: '197/280' } }],
  [
    'member triangle.json --point 1/2,1/2,0',
    { status: 0, inside: true, combination: [{ weight: '1/2' }, { weight: '1/2' }] },
  ],
  [
    'member triangle.json --point 1/2,1/2,1e-15',
    { status: 1, inside: false, inequality: { coefficients: ['1', '1', '1'], bound: '1' } },
  ],
  ['gap m.json', { status: 0, gap: '707/870' }],
  ['gap triangle.json --x point.txt', { status: 0, gap: '7/8', integralityGap: { natural: { gap: '3/2' } } }],
  ['optimal triangle.json --x uniform --monotone', { status: 0, balance: '7/12' }],
  [
    'claims lemma-2.2 lemma-b.4',
    { status: 0, results: [{ id: 'lemma-2.2', verdict: 'refuted', expected: 'refuted' }, { verdict: 'passed' }] },
  ],
  [
    'round algorithm-7 m.json --fill',
    { status: 0, items: [0, 2], names: ['a', 'c'], value: 9, lp: expect.closeTo(9 + 10 / 11, 9), fill: { value: 9 } },
  ],
  ['function G 2 5 3', { status: 0, value: expect.closeTo(1982 / 3125, 12) }],
  ['family tight-4.6 eps=1/9', { status: 0, sizes: ['9/10', '9/10'], x: ['1/9', '1'] }],
  [
    'check algorithm-7 --instance m.json --property balancedness',
    {
      status: 0,
      verdict: 'passed',
      seed: 1,
      results: [{ instances: 1, weakest: { item: 1, name: 'b' }, counterexample: null, file: null }],
    },
  ],
])('%s answers in JSON', (command, expected) => {
  expect(files().json(...command.split(' '))).toMatchObject(expected);
});

it.each([
  ['check algoritm-7', /unknown scheme "algoritm-7". Did you mean algorithm-7\?/],
  ['claims lemma-42', /Did you mean lemma-4.2\?/],
  ['chek', /Did you mean check\?/],
  ['check --runs many', /--runs.*'many'.*whole number/],
  ['eval algorithm-6 m.json', /^m.json: outside the domain of knapsack-small: item 0 has size 3\/5/],
  ['eval algorithm-3 m.json', /is a hypergraph scheme/],
  ['eval algorithm-7 m.json --active 9', /item 9/],
  ['gap missing.json', /^missing.json: no such file/],
  ['gap m.json --x point.txt', /3 numbers for 4 items/],
  ['member m.json --point 1,x,0,0', /--point\[1\]: "x" is not a number/],
  ['search algorithm-7 --shard 0/2', /I from 1 to N/],
  ['new ../escape', /must begin with a letter/],
  ['replay m.json', /^m.json: format is missing/],
])('%s is bad input, with no stack trace', (command, message) => {
  const { status, stdout, stderr } = files().run(...command.split(' '));
  expect([status, stdout, stderr, stderr.trim().split('\n').length]).toEqual([
    2,
    '',
    expect.stringMatching(message),
    1,
  ]);
});

it('shows examples in the help of every command', async () => {
  const { run } = workspace();
  const commands = [
    ...run('--help')
      .stdout.split('Commands:')[1]
      .matchAll(/^ {2}(\w+) \[options\]/gm),
  ].map(([, name]) => name);
  expect(commands.length).toBeGreaterThan(15);
  for (const name of commands) expect(await helpOf(name)).toMatch(new RegExp(`Examples:\\n.*crs-check ${name}`));
});

it('colours only on request when piped, and never under NO_COLOR', () => {
  const { shell } = workspace();
  const isColoured = (variables) => shell(`${variables} crs-check list`).stdout.includes('\x1b[');
  expect(['CI=true', 'NO_COLOR= FORCE_COLOR=1', 'FORCE_COLOR=1 NO_COLOR=1'].map(isColoured)).toEqual([
    false,
    true,
    false,
  ]);
});

it('reads a gzipped file from standard input, and rounds a submodular objective', () => {
  const { shell } = workspace({
    'cover.json': {
      family: 'knapsack',
      sizes: [0.5, 0.5, 0.5],
      objective: { type: 'coverage', sets: [['a', 'b'], ['a', 'b'], ['c']] },
    },
  });
  expect(JSON.parse(shell('gzip -c cover.json | crs-check round knapsack-bins - --json').stdout).value).toBe(3);
});

it.each(['module.exports', 'exports.default'])('loads a CommonJS plug-in that assigns to %s', (target) => {
  const { json } = workspace({
    'mine.cjs': plugin('return [];').replace('export default', `${target} =`),
    'm.json': M,
  });
  expect(json('round', 'mine.cjs', 'm.json')).toMatchObject({ status: 0, scheme: 'mine' });
});
