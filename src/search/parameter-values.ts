import fc from 'fast-check';
import { shares, weightedOf } from '../model/families/common/arbitraries.js';
import type { ParameterRange, Statement } from '../schemes/plugin/claim.js';
import type { ParameterValues } from '../schemes/plugin/scheme.js';

export const withinRange = ({ min, max, integer }: ParameterRange, value: number): number =>
  Math.min(max, Math.max(min, integer ? Math.round(value) : value));

/** Often an end of its range, and often near the low one, since sizes and rates matter by their ratios. */
function valuesIn(range: ParameterRange): fc.Arbitrary<number> {
  const { min, max, integer } = range;
  return weightedOf([0.15, fc.constantFrom(0, 1)], [0.57, shares], [0.28, shares.map((share) => share ** 4)]).map(
    (share) => withinRange(range, integer ? Math.floor(min + share * (max - min + 1)) : min + share * (max - min)),
  );
}

/** A claim's parameters, and the seed of its own draws. */
export const parameterValues = ({ parameters = {} }: Statement): fc.Arbitrary<ParameterValues> =>
  fc
    .record({
      ...Object.fromEntries(Object.entries(parameters).map(([name, range]) => [name, valuesIn(range)])),
      seed: fc.noShrink(fc.nat(1e6)),
    })
    .map((values) => ({ ...values }));
