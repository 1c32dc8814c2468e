import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { evaluate, hardest, problemFrom, schemeNamed, verifyCounterexample } from 'crs-check';
import { describe, expect, it } from 'vitest';
import threshold from '../../examples/threshold.mjs';
import falling from '../../examples/threshold-random-order.mjs';
import { ROOT, workspace } from '../cli/workspace.ts';
import { claiming, edited, findingOn, oneItem, resultOf } from '../value/cases.ts';

it('refutes the threshold at 0.505 on two items, by a file that verifies, replays and exports', () => {
  const { json, run } = workspace();
  const plugin = join(ROOT, 'examples/threshold.mjs');
  const [{ counterexample, file }] = json(
    'check',
    plugin,
    '--claim',
    '0.505',
    '--property',
    'value',
    '--items',
    '3',
    '--directed',
    '0.05',
  ).results;
  expect(counterexample).toMatchObject({ format: 3, property: 'value', certificate: { basis: 'enumerated' } });
  expect(counterexample.instance.x).toHaveLength(2);
  expect([json('verify', file).status, json('replay', file).verdict]).toEqual([0, 'refuted']);
  expect(run('export', file, '--latex').stdout).toMatch(/does not keep \$0\.505\$ of the prophet's value.*\\max/s);
});

it('refuses an optimum that has no meaning', () => {
  const document = JSON.parse(readFileSync(join(ROOT, 'examples/seven-edges.json'), 'utf8'));
  const { run } = workspace({ 'seven.json': document });
  const errorOf = (...words) => run('optimal', 'seven.json', ...words).stderr;
  expect(errorOf('--arrival', 'known', '--against', 'prophet')).toMatch(/outside P/);
  expect(errorOf('--arrival', 'known', '--relaxation', 'none')).toMatch(/goes with --against prophet/);
  expect(errorOf('--against', 'prophet', '--relaxation', 'none')).toMatch(/give the arrival/);
});

it.each(['knapsack-quarter', 'hypergraph-poisson', 'matroid-greedy'])(
  '%s, which is monotone, keeps its balance of every submodular function',
  async (name) => {
    const scheme = schemeNamed(name);
    const { verdict, methods } = await resultOf(claiming(scheme, scheme.claims.balance, 'submodular'), { maxItems: 6 });
    expect([scheme.claims.monotone, verdict, methods.enumeration > 0]).toEqual([true, 'passed', true]);
  },
);

describe('samples', () => {
  /** It takes the first active item, by a draw that cannot be enumerated. */
  const hasty = {
    ...claiming(threshold, 0.6, 'prophet'),
    online: {
      arrival: 'known',
      start: () => (random) => {
        let isFree = random.uniform() < 1;
        return ({ active }) => {
          const isTaken = active && isFree;
          isFree &&= !isTaken;
          return isTaken;
        };
      },
    },
  };

  it('do not miss an item that is active once in 10^12 runs, and holds half the value', async () => {
    const problem = oneItem([1, 1e12], [1, 1e-12]);
    const { value } = await evaluate(hasty, problem);
    expect([value.method, value.lower < 0.5, value.upper > 0.5, value.upper < 0.51]).toEqual([
      'sampling',
      true,
      true,
      true,
    ]);
    const found = await findingOn(hasty, problem);
    expect(found.certificate).toMatchObject({ basis: 'statistical', kept: { kind: 'samples' } });
    expect(
      edited(found, ({ certificate: { kept } }) => {
        kept.upper = String(kept.sum / kept.samples);
      }),
    ).toMatch(/do not give the bound/);
  });

  it('bound the prophet too, where the sets are too many to list', async () => {
    const edges = [...Array(24).keys()].map((edge) => [edge, (edge + 1) % 24]);
    const problem = problemFrom({ family: 'hypergraph', edges, x: edges.map(() => 0.5) });
    // On a path, to take each edge that fits from one end on is best, so only the edge that closes the cycle can cost.
    const greedy = { name: 'greedy', family: 'hypergraph', online: { arrival: 'known', rule: () => () => 1 } };
    const { value } = await evaluate(claiming(greedy, 0.5, 'prophet'), problem);
    expect([value.method, value.lower > 0.95, value.lower < 1]).toEqual(['sampling', true, true]);
  });

  it('confirm a falling threshold that claims more than 1 − 1/e', async () => {
    const problem = oneItem([1, 1000], [1, 0.001]);
    expect((await resultOf(falling, { problem })).verdict).toBe('passed');
    expect((await findingOn(falling, problem, { claim: 0.85 })).certificate.basis).toBe('statistical');
  });
});

describe('what no online policy can beat', () => {
  it('is 0.414026190 of the prophet on the seven edges', () => {
    const { json } = workspace();
    const file = join(ROOT, 'examples/seven-edges.json');
    const best = json('optimal', file, '--arrival', 'known', '--against', 'prophet', '--relaxation', 'none');
    expect([best.lower, best.upper].map((end) => end.toFixed(9))).toEqual(['0.414026190', '0.414026190']);
    expect(best.theorem).toContain("matchings in graphs guarantees more than 0.4141 of the prophet's value");
    expect(json('verify', best.file).status).toBe(0);
  });

  it('is within 0.005 of 1/2 for one item, in a search that has no certificate to start from', async () => {
    const larger = { ...threshold, domain: { sizeAbove: 0.6, sizeAtMost: 0.9 } };
    const { upper, proof } = await hardest(larger, { maxItems: 3, steps: 2 });
    expect([upper >= 0.5, upper < 0.505, proof.model.against]).toEqual([true, true, 'prophet']);
    expect(verifyCounterexample(proof).valid).toBe(true);
  });
});
