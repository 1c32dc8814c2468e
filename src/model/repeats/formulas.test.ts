import { expect, it } from 'vitest';
import { amountFormula, overEpsilon } from './formulas.js';

it('writes a great value with an exponent', () => {
  expect([4e18, 402201].map((value) => amountFormula([value, 1], [value, 1]).text)).toEqual(['4e18', '402201']);
  expect(overEpsilon(2.5e15, 1e-4)).toBe('2.5e11/ε');
});
