import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { divide, fromDouble, nearbyRational, parseRational, ratio, ratioOfSafe, toNumber, toText } from './rational.js';

describe('parseRational', () => {
  it.each([
    [0.1, '1/10'],
    [1e-9, '1/1000000000'],
    ['11/20', '11/20'],
    [' 1.5 / 4.5 ', '1/3'],
    ['-2.5E+1', '-25'],
    ['.5', '1/2'],
    ['0.10000000000000000001', '10000000000000000001/100000000000000000000'],
  ])('reads %s exactly', (text, value) => expect(toText(parseRational(text))).toBe(value));

  it.each([
    ['1e-999999999', /exponent/],
    ['1/0', /divides by zero/],
    ['', /not a number/],
    ['0x10', /not a number/],
    ['1/2/3', /not a number/],
    ['1'.repeat(401), /limit of 400/],
  ])('refuses %s', (text, reason) => expect(() => parseRational(text)).toThrow(reason));
});

it('takes any double to a fraction and back', () => {
  fc.assert(
    fc.property(fc.double({ min: 1e-200, max: 1e200, noNaN: true }), (value) => toNumber(fromDouble(value)) === value),
    { seed: 1 },
  );
});

it('rounds a quotient of long integers once', () => {
  const huge = 10n ** 400n;
  expect(divide(huge, 3n * huge)).toBe(1 / 3);
  expect(divide((2n ** 53n + 1n) * huge + 1n, 2n ** 53n * huge)).toBe(1 + Number.EPSILON);
});

it('finds the fraction that a double stands for, and keeps a tiny one', () => {
  expect([1 / 3, 4 / 9, 1e-9, 0].map((value) => toText(nearbyRational(value)))).toEqual([
    '1/3',
    '4/9',
    '1/1000000000',
    '0',
  ]);
});

it('reduces safe integers to the same fraction as big ones', () =>
  fc.assert(
    fc.property(
      fc.nat(2 ** 30),
      fc.integer({ min: 1 }),
      fc.integer({ min: 1, max: 2 ** 21 }),
      (top, bottom, factor) => {
        expect(ratioOfSafe(top * factor, bottom * factor)).toEqual(ratio(top, bottom));
      },
    ),
    { seed: 1, examples: [[0, 7, 3]] },
  ));
