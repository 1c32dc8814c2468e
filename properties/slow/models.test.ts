import { expect, it } from 'vitest';
import { workspace } from '../cli/workspace.ts';

const FAIR_PAIRWISE = `import { schemeNamed } from 'crs-check';
  export default { ...schemeNamed('single-item-fair'), name: 'fair-pairwise', activation: 'pairwise' };`;

const cOverFree = (activation, c) =>
  `export default {
    name: 'c-over-free', family: 'hypergraph', domain: { graph: true }, activation: '${activation}', claims: { balance: ${c} },
    online: { arrival: 'unknown', rule: () => ({ free }) => ${c} / free },
  };`;

it.each([
  ['c/free at 0.51 where vertices arrive', cOverFree('vertices', 0.51), 'vertexOrder'],
  ['c/free at 0.3445 on graphs in batches', cOverFree('batches', 0.3445), 'batches'],
  ['single-item-fair under pairwise independence', FAIR_PAIRWISE, 'law'],
])('a plain check refutes %s', (_, source, field) => {
  const { json } = workspace({ 'mine.mjs': source });
  const { status, results } = json('check', 'mine.mjs', '--property', 'balancedness', '--workers', '1');
  expect(status).toBe(1);
  expect(results[0].counterexample.instance).toHaveProperty(field);
  expect([json('verify', results[0].file).status, json('replay', results[0].file).status]).toEqual([0, 1]);
});

it.each([
  '--activation batches',
  '--activation batches --arrival almighty --family hypergraph',
  '--activation vertices',
  '--activation vertices --arrival random',
  '--activation pairwise',
  '--arrival chosen',
  '--arrival adaptive',
  '--arrival almighty',
])('new %s writes a plug-in that passes', (flags) => {
  const { json } = workspace();
  expect(json('new', 'mine', ...flags.split(' ')).status).toBe(0);
  expect(json('check', 'mine.ts', '--runs', '12', '--items', '4', '--directed', '0', '--workers', '1').status).toBe(0);
});

it.each([
  '--activation vertices --family knapsack',
  '--activation vertices --arrival adaptive',
  '--activation pairwise --online',
])('new %s is refused', (flags) => expect(workspace().json('new', 'mine', ...flags.split(' ')).status).toBe(2));
