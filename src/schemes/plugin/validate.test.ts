import { expect, it } from 'vitest';
import { BUILT_IN_SCHEMES } from '../registry.js';
import { validateScheme } from './validate.js';

const valid = { name: 'mine', family: 'knapsack', output: 'set', claims: {}, prepare: () => () => [] };

it('accepts every built-in scheme as a plug-in, and a field of its own', () => {
  for (const scheme of [
    ...BUILT_IN_SCHEMES,
    {
      ...valid,
      author: 'someone',
      notes: '',
      online: false,
      parameters: { alpha: 2, source: 'Table 1' },
      rate: 1,
      claims: { source: 'Lemma 1' },
    },
  ])
    expect(validateScheme(scheme)).toBe(scheme);
});

it.each([
  [{ family: 'lattice' }, 'family is "lattice"'],
  [{ prepare: undefined }, 'prepare is missing'],
  [{ claims: { balance: 2 } }, 'claims.balance is 2'],
  [{ claims: { monotonic: true } }, 'unknown field "claims.monotonic"'],
  [{ monotone: true }, 'It belongs in "claims"'],
  [{ balancedness: 0.5 }, 'Did you mean claims.balance?'],
  [{ structure: { symetric: true } }, 'Did you mean symmetric?'],
  [{ parameters: { c: { value: 1, min: 0, max: 0.5 } } }, 'parameters.c'],
  [{ domian: {} }, 'Did you mean domain?'],
  [{ domain: { sizeAbove: 0.6, sizeAtMost: 0.5 } }, 'sizeAbove below sizeAtMost'],
])('names the field in %j', (change, message) => {
  expect(() => validateScheme({ ...valid, ...change })).toThrow(message);
});
