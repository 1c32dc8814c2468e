// The least balancedness of Algorithms 9 and 2 over stars: one item of tiny x in k rows, each filled with its own rivals.
// Rows are independent, so the item's balancedness is a product of binomial sums. For some k the schemes' own code is
// sampled on the worst star as well, and the script fails if the two disagree.

import { problemFrom, schemeNamed, seeded } from '../dist/index.js';
import { Allowance } from '../dist/math/allowance.js';
import { leastBy, sum } from '../dist/math/arrays.js';
import { binomialMasses, gammaP } from '../dist/math/distributions.js';
import { Runner } from '../dist/measure/runner.js';
import { BalanceSampler } from '../dist/measure/sampling.js';
import { printTable, range, shown } from './measure.mjs';

const HAIR = 1e-7;
const DUST = 60;
const SAMPLED = [1, 2, 4, 8, 16];

const parametersOf = (k) => {
  const alpha = k ** 0.4;
  return { alpha, ell: Math.max(2, Math.log(k)), d: Math.floor(2 * alpha + Math.sqrt(alpha * Math.log(alpha))) };
};

/** A row holds the item, `count` rivals that share what x is left, and 60 specks with x = 1 of total size `dust`. */
function rowsFor(ell) {
  const threshold = Number((1 / ell).toFixed(7));
  const sizes = [1 / 2, 1 / 3, 1 / 4, threshold]
    .flatMap((size) => [size - HAIR, size, size + HAIR])
    .filter((size) => size <= 1 / 2);
  return sizes.flatMap((own) =>
    [...sizes, 1 / 2 + HAIR].flatMap((size) =>
      [2, 3, 4, 6].flatMap((count) =>
        [0, 1e-5, 0.05, 0.1, 0.2, 0.3, 0.5].map((dust) => ({
          own,
          size,
          count,
          dust,
          x: Math.min(1, (1 - dust - 1e-6) / (size * count)),
        })),
      ),
    ),
  );
}

/** The chance that the row does not block the item. `blocks` sees the number of sampled rivals and the small items' total. */
function survival({ own, size, count, dust, x }, rate, blocks) {
  const specks = binomialMasses(dust > 0 ? DUST : 0, rate);
  const given = (rivals) =>
    sum(
      specks.map((mass, sampled) =>
        blocks(rivals, own + (size > 1 / 2 ? 0 : rivals * size) + (sampled * dust) / DUST) ? 0 : mass,
      ),
    );
  return sum(binomialMasses(count, rate * x).map((mass, rivals) => mass * given(rivals)));
}

function worstOfAlteration(k) {
  const rate = 1 / (4 * k);
  const stars = rowsFor(2).map((row) => ({
    rows: range(k).map(() => row),
    value: rate * survival(row, rate, (rivals, total) => (row.size > 1 / 2 && rivals > 0) || total > 1) ** k,
  }));
  return leastBy(stars, ({ value }) => value);
}

/** Some rows of big rivals, which raise the out-degree, and the others of the kind that blocks most. */
function worstOfColoring(k) {
  const { alpha, ell, d } = parametersOf(k);
  const rate = alpha / k;
  const isMedium = (size) => size > 1 / ell && size <= 1 / 2;
  const unblocked = (row) =>
    survival(row, rate, (rivals, total) => {
      const mediums = isMedium(row.size) ? rivals : 0;
      return mediums >= 2 || (!isMedium(row.own) && total > 1);
    });
  const blocking = leastBy(
    rowsFor(ell).filter(({ size }) => size <= 1 / 2),
    unblocked,
  );
  const big = rowsFor(ell).find(({ size, count, dust }) => size > 1 / 2 && count === 6 && dust === 0);
  const stars = range(k + 1).map((bigRows) => ({
    rows: range(k).map((row) => (row < bigRows ? big : blocking)),
    value:
      (rate / (2 * d + 1)) *
      unblocked(blocking) ** (k - bigRows) *
      sum(binomialMasses(bigRows * big.count, rate * big.x).slice(0, d + 1)),
  }));
  return leastBy(stars, ({ value }) => value);
}

function sampleCode(name, { rows, value }) {
  const x = [1e-9];
  const written = rows.map(({ own, size, count, dust, x: share }) => {
    const others = [
      ...range(count).map(() => [size, share]),
      ...range(dust > 0 ? DUST : 0).map(() => [dust / DUST, 1]),
    ];
    return {
      items: [0, ...others.map(([, chance]) => x.push(chance) - 1)],
      sizes: [own, ...others.map(([entry]) => entry)],
    };
  });
  const sampler = new BalanceSampler(
    new Runner(schemeNamed(name), problemFrom({ family: 'packing', rows: written, x })),
    seeded(name),
    1e-3,
  );
  sampler.draw(400_000, new Allowance(Infinity), 0);
  const { lower, upper } = sampler.item(0).interval;
  if (value < lower || value > upper)
    throw new Error(`${name}: the formula gives ${value}, but the code ${lower} to ${upper}`);
  return `${shown(lower)} to ${shown(upper)}`;
}

/** For large k, on two kinds of star: mediums just above 1/ℓ, and big rivals. Algorithm 2 nears e^−1/2/(4k). */
function timesFourK(k) {
  const { alpha, ell, d } = parametersOf(k);
  const unblocked = Math.exp(k * Math.log1p(-gammaP(2, (alpha * ell) / k)));
  const fewArcs = alpha < 1e9 ? 1 - gammaP(d + 1, 2 * alpha) : 1;
  return ((4 * alpha) / (2 * d + 1)) * Math.min(unblocked, fewArcs);
}

const rows = range(32).map((index) => {
  const k = index + 1;
  const [coloring, alteration] = [worstOfColoring(k), worstOfAlteration(k)];
  const sampled = SAMPLED.includes(k)
    ? [sampleCode('algorithm-9', coloring), sampleCode('algorithm-2', alteration)]
    : [];
  return [String(k), shown(coloring.value), shown(alteration.value), shown(1 / (4 * k)), ...sampled];
});
printTable(['k', 'Algorithm 9', 'Algorithm 2', '1/(4k)', 'code of 9, sampled', 'code of 2, sampled'], rows);
const exponent = range(40).find((power) => power > 1 && timesFourK(10 ** power) > Math.exp(-1 / 2));
console.log(`Among powers of ten, Algorithm 9 first overtakes Algorithm 2 on stars at k = 1e${exponent}.`);
