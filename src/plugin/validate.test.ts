import { expect, it } from 'vitest';
import { BUILT_IN_SCHEMES } from '../schemes/registry.js';
import { validateScheme } from './validate.js';

const valid = { name: 'mine', family: 'knapsack', output: 'set', claims: {}, prepare: () => () => [] };

it('accepts every built-in scheme as a plug-in, and a field of its own', () => {
  for (const scheme of [...BUILT_IN_SCHEMES, { ...valid, author: 'someone' }])
    expect(validateScheme(scheme)).toBe(scheme);
});

it.each([
  [{ family: 'lattice' }, 'family is "lattice"'],
  [{ prepare: undefined }, 'prepare is missing'],
  [{ claims: { balance: 2 } }, 'claims.balance is 2'],
  [{ claims: { monotonic: true } }, 'unknown field "claims.monotonic"'],
  [{ monotone: true }, 'It belongs in "claims"'],
  [{ domian: {} }, 'Did you mean domain?'],
  [{ domain: { sizeAbove: 0.6, sizeAtMost: 0.5 } }, 'sizeAbove below sizeAtMost'],
])('names the field in %j', (change, message) => {
  expect(() => validateScheme({ ...valid, ...change })).toThrow(message);
});
