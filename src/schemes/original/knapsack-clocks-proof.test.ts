// The numbers in the proof of docs/theory/knapsack-clocks.md. The constants N1 to N9 are proved here, in intervals with exact
// rational ends. The grids prove nothing: they guard the algebra that is done by hand.
import { describe, expect, it } from 'vitest';
import { range } from '../../core/math/arrays.js';
import { ONE, parseRational, ratio, toNumber, ZERO } from '../../core/math/rational.js';
import { earlyUntil, noEarlyArrival } from './clocks.js';

class Enclosure {
  constructor(
    readonly lower,
    readonly upper = lower,
  ) {}

  plus(term) {
    return new Enclosure(this.lower.add(of(term).lower), this.upper.add(of(term).upper));
  }

  minus(term) {
    return new Enclosure(this.lower.sub(of(term).upper), this.upper.sub(of(term).lower));
  }

  times(factor) {
    expect(this.lower.gte(ZERO) && of(factor).lower.gte(ZERO)).toBe(true);
    return new Enclosure(this.lower.mul(of(factor).lower), this.upper.mul(of(factor).upper));
  }

  /** Doubles propose the ends, and exact squares confirm them. */
  root() {
    const end = (square, step) => ratio(Math.round(Math.sqrt(toNumber(square)) * 1e12) + step, 1e12);
    const [lower, upper] = [end(this.lower, -1), end(this.upper, 1)];
    expect(lower.mul(lower).lte(this.lower) && upper.mul(upper).gte(this.upper)).toBe(true);
    return new Enclosure(lower, upper);
  }
}

const of = (value) => (value instanceof Enclosure ? value : new Enclosure(parseRational(value)));

/** The series of 1/e alternates with falling terms, so two neighbouring partial sums enclose it. */
function partialSum(lastTerm) {
  let [term, total] = [ONE, ONE];
  for (let index = 1; index <= lastTerm; index++) {
    term = term.div(ratio(-index));
    total = total.add(term);
  }
  return total;
}

describe('the constants', () => {
  const inverseE = new Enclosure(partialSum(19), partialSum(20));
  const e = new Enclosure(ONE.div(inverseE.upper), ONE.div(inverseE.lower));
  const inverseE2 = inverseE.times(inverseE);
  const c = of(1).minus(inverseE2).times('1/2');
  const halfInverseE = inverseE.times('1/2');
  const m = inverseE2.times('5/3');

  it.each([
    ['N1', of(1).minus(inverseE2.times(2)), '0.729', 0.0003],
    ['N1', of('3/4'), of(1).minus(inverseE2).minus(inverseE.times('1/3')), 0.008],
    ['N1', of('0.729'), inverseE.root(), 0.1225],
    ['N1', of('8/3').times('0.729'), of('1.39').times('1.39'), 0.0119],
    ['N2', inverseE.times('1.39').minus(inverseE2.times('1/2')), c, 0.0114],
    ['N2', m.root().times('1.39').minus(m), c, 0.0023],
    ['N2', of('1/4'), inverseE.times('2/3'), 0.0047],
    ['N3', halfInverseE.plus('1/4'), c, 0.0016],
    ['N3', halfInverseE, '1/8', 0.0589],
    ['N4', of('1/2'), e.times('3/64').plus(e.times('1/24').root()), 0.036],
    ['N5', of('2/3').root(), c.plus('3/8'), 0.0092],
    ['N5', of('1/2').minus(halfInverseE).plus(inverseE.times('2/3').root()), c.plus('3/8'), 0.004],
    ['N6', of('0.813'), c.plus('3/8'), 0.0057],
    ['N7', of('5/4').minus(inverseE), c.times(2), 0.0175],
    ['N7', of('1/4'), halfInverseE, 0.0661],
    ['N8', of('11/4'), c.times(6), 0.156],
    ['N9', of('153/2').root().minus('35/8'), c.times(10), 0.0481],
  ])('%s holds, by the difference in the table (%#)', (_, larger, smaller, difference) => {
    const { lower, upper } = larger.minus(smaller);
    expect(lower.gt(ZERO) && lower.lte(upper)).toBe(true);
    expect(toNumber(lower)).toBeCloseTo(difference, 4);
  });
});

describe('on a fine grid', () => {
  const c = (1 - Math.exp(-2)) / 2;
  const lambdas = [...range(4001).map((step) => step / 2000), 1e-9, 1 - 1e-12];
  const least = (slackAt) => lambdas.reduce((low, lambda) => Math.min(low, slackAt(lambda)), Infinity);
  const termsAt = (lambda) => {
    const q = Math.exp(-lambda);
    return { P: noEarlyArrival(lambda), q, b: 1 - lambda / 2, mu: lambda < 1 ? 1 / 4 : (q * (1 + lambda)) / 3 };
  };

  it('τ solves e^(−λτ) = P, and lies in (0, 1/2]', () => {
    expect(least((lambda) => -Math.abs(Math.exp(-lambda * earlyUntil(lambda)) - noEarlyArrival(lambda)))).toBeCloseTo(
      0,
      14,
    );
    expect(least((lambda) => Math.min(earlyUntil(lambda), 1 / 2 - earlyUntil(lambda)))).toBeGreaterThan(0);
  });

  it.each([
    ['S1', ({ P, q, b, mu }) => (P + q) / 2 - mu * b],
    ['S2', ({ P, q, b, mu }) => (P - q) / 2 + Math.sqrt((8 * mu * q) / 3) - mu * (b + 1 / 2)],
    ['S3', ({ P, b, mu }) => Math.sqrt((8 * mu * P) / 3) - mu * (b + 1 / 2)],
  ])('(%s) holds', (_, bound) => {
    expect(least((lambda) => bound(termsAt(lambda)))).toBeGreaterThan(c - 1e-14);
  });

  it('(B) holds with the y of each case, and with equality at λ = 2', () => {
    const rates = range(501).map((step) => 1 + step / 500);
    const leastShare = (lambda) => {
      const { b } = termsAt(lambda);
      const early = -Math.expm1(-lambda * earlyUntil(lambda));
      const shares = rates.map((w) => {
        const r = w / lambda;
        const y = lambda < 1 ? 1 - (2 + 3 * lambda) / (4 + 6 * w) : w < lambda ? b / (2 - w) : 1 - 1 / (2 * r);
        return (1 - y) * r * -Math.expm1(-1 / r) + y * r * early;
      });
      return Math.min(...shares);
    };
    expect(least((lambda) => (lambda > 0 ? leastShare(lambda) : 1))).toBeCloseTo(c, 13);
  });
});
