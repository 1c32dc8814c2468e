import Fraction from 'fraction.js';

export function exact(text: string): Fraction {
  const [mantissa, exponent = '0'] = text.split('e');
  return new Fraction(mantissa).mul(new Fraction(10n).pow(BigInt(exponent)));
}

export const [ZERO, ONE] = [exact('0'), exact('1')];
export const total = (values: readonly Fraction[]): Fraction => values.reduce((sum, value) => sum.add(value), ZERO);
