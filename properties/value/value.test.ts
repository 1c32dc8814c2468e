import { evaluate, expectValue, problemFrom, problems, Refutation, schemeNamed } from 'crs-check';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import inPairs from '../../examples/in-pairs.mjs';
import threshold from '../../examples/threshold.mjs';
import { edited, findingOn, oneItem, resultOf } from './cases.ts';

describe('the threshold at half the expected maximum', () => {
  it('passes at 1/2', async () => {
    const { verdict, weakest } = await resultOf(threshold);
    expect([verdict, weakest.lower > 0.5 - 1e-9, weakest.upper < 0.501]).toEqual(['passed', true, true]);
  });

  it('is refuted at 0.505 on two items', async () => {
    const { counterexample } = await resultOf(threshold, { claim: 0.505 });
    expect([counterexample.instance.x.length, counterexample.certificate.basis]).toEqual([2, 'enumerated']);
  });

  it('is refuted by expectValue within a property, and holds there at its own claim', () => {
    const cases = problems(threshold, { maxItems: 4 });
    const holdsAt = (claim) => () =>
      fc.assert(
        fc.property(cases, (problem) => expectValue(threshold, problem, { claim })),
        { seed: 1, numRuns: 60 },
      );
    expect(holdsAt(undefined)).not.toThrow();
    expect(holdsAt(0.56)).toThrow(expect.objectContaining({ cause: expect.any(Refutation) }));
  });
});

describe('a submodular objective', () => {
  it('refutes a scheme that is balanced and not monotone', async () => {
    const [balance, monotone, value] = await Promise.all(
      ['balancedness', 'monotonicity', 'value'].map((property) => resultOf(inPairs, { property })),
    );
    expect([balance.verdict, monotone.verdict, value.verdict]).toEqual(['passed', 'refuted', 'refuted']);
    expect(value.counterexample.witness.function).toEqual({ items: [0, 1], table: [0, 1, 1, 1] });
    expect(value.counterexample.sentence).toContain('coverage function that counts 1 if S meets {0, 1}');
  });

  /** Of three items that all fit, it drops a pair whole. No coverage function shows what that costs. */
  const shy = {
    name: 'shy',
    family: 'knapsack',
    output: 'set',
    domain: { accepts: ({ n }, x) => n === 3 && x.every((share) => share === 0.5) },
    claims: { value: { ratio: 0.48, against: 'submodular' } },
    prepare: () => (active) => (active.length === 2 ? [] : active),
  };
  const three = problemFrom({ family: 'knapsack', sizes: [0.25, 0.25, 0.25], x: [0.5, 0.5, 0.5] });

  it('may be no coverage function, and the verifier checks its table', async () => {
    const found = await findingOn(shy, three);
    expect(found.witness.function.table).toEqual([0, 1, 1, 2, 1, 2, 2, 2]);
    expect(found.sentence).toMatch(/is 0\.454545 .* is 1 on \{0\}, \{1\}, \{2\}; and 2 on every other set/);
    const withValue = (set, value) =>
      edited(found, ({ witness }) => {
        witness.function.table[set] = value;
      });
    expect(withValue(7, 4)).toMatch(/not submodular/);
    expect(withValue(7, 1)).toMatch(/not monotone/);
    expect(withValue(0, 1)).toMatch(/not 0 on the empty set/);
    expect(withValue(7, 3)).toMatch(/not the recorded interval/);
  });

  const coin = (ratio) => ({
    name: 'coin',
    family: 'knapsack',
    output: 'set',
    domain: { accepts: ({ n }) => n === 2 },
    claims: { value: { ratio, against: 'submodular' } },
    prepare: () => (active, random) => (random.uniform() ** 2 < 1 / 4 ? active : []),
  });
  const two = problemFrom({ family: 'knapsack', sizes: [0.25, 0.25], x: [0.5, 0.5] });

  it('is tied to the samples that were drawn under it', async () => {
    const found = await findingOn(coin(0.9), two);
    const scaled = edited(found, ({ witness }) => {
      witness.function.table = witness.function.table.map((value) => 2 * value);
    });
    expect([found.certificate.basis, scaled]).toEqual(['statistical', expect.stringMatching(/was recorded/)]);
  });

  it('is chosen from no more samples than it needs', async () => {
    let runs = 0;
    const counting = {
      ...coin(0.1),
      prepare: () => (active, random) => {
        runs++;
        return coin().prepare()(active, random);
      },
    };
    expect([(await resultOf(counting, { problem: two })).verdict, runs < 200_000]).toEqual(['passed', true]);
  });
});

it('verifies no certificate whose table, benchmark, claim or model was changed', async () => {
  const found = await findingOn(threshold, oneItem([1, 100], [1, 0.01]), { claim: 0.505 });
  expect(edited(found, () => {})).toBeUndefined();
  expect(edited(found, ({ certificate }) => certificate.kept.rows.pop())).toMatch(/lacks an active set/);
  expect(
    edited(found, ({ certificate }) => {
      certificate.kept.rows[1].shares = ['0', '1'];
    }),
  ).toMatch(/not the recorded/);
  expect(
    edited(found, ({ certificate }) => {
      certificate.benchmark.lower = '0.999';
    }),
  ).toMatch(/the benchmark lies/);
  expect(
    edited(found, ({ certificate, witness }) => {
      certificate.claim = '0.5';
      witness.claim = '0.5';
    }),
  ).toMatch(/not below/);
  expect(
    edited(found, ({ witness }) => {
      witness.against = 'lp';
    }),
  ).toMatch(/outside P/);
  expect(
    edited(found, (file) => {
      file.format = 2;
    }),
  ).toMatch(/format 3/);
});

describe('bad input', () => {
  it.each([
    [{ balance: 0.5 }, /"none" admits any chances, but a claim of balance needs x in P/],
    [{ value: { ratio: 0.5, against: 'lp' } }, /a claim against "lp" needs x in P/],
    [{ value: { ratio: 0.5, against: 'submodular' } }, /a claim against "submodular" needs x in P/],
    [{ value: { ratio: 0.5, against: 'oracle' } }, /claims\.value\.against/],
    [{ value: { ratio: 2, against: 'prophet' } }, /claims\.value\.ratio/],
    [{ value: 0.5 }, /claims\.value/],
    [{ value: { ratio: () => Number.NaN, against: 'prophet' } }, /claims\.value\.ratio, for item 0 of 1 .* NaN/],
  ])('in the claims %j is named', async (claims, message) => {
    await expect(async () => resultOf({ ...threshold, claims }, { problem: oneItem([1], [1]) })).rejects.toThrow(
      message,
    );
  });

  it('is a negative value, a benchmark of 0, or a claim that is missing', async () => {
    expect(() => oneItem([1, -2], [1, 1])).toThrow(/values\[1\].*-2/);
    const worthless = oneItem([0, 5], [1, 0]);
    await expect(evaluate(threshold, worthless)).rejects.toThrow(/the benchmark is 0/);
    await expect(resultOf(threshold, { problem: worthless })).rejects.toThrow(/the benchmark is 0/);
    await expect(resultOf(schemeNamed('knapsack-quarter'))).rejects.toThrow(/makes no claim on value/);
    await expect(resultOf(threshold, { property: 'balancedness', claim: 0.5 })).rejects.toThrow(/needs x in P/);
  });
});
