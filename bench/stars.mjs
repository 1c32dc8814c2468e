// The least balancedness of four packing schemes over stars: one item of tiny x in k rows, each filled with its own rivals.
// Under Algorithms 9 and 2 the rows are independent, so that item's balancedness is a product of binomial sums. This
// project's two schemes order the items, and their weakest item is found among all. For some k each scheme's own code is
// sampled on its worst star as well, and the script fails if the two disagree.

import { leastBy, sum } from '../dist/core/math/arrays.js';
import { binomialMasses, gammaP } from '../dist/core/math/distributions.js';
import { problemFrom, schemeNamed, seeded } from '../dist/index.js';
import { lawOf } from '../dist/model/law/law-of.js';
import { interferenceOrder } from '../dist/schemes/original/interference.js';
import { bestBins } from '../dist/schemes/original/packing-first-fit.js';
import { printTable, range, shown } from './measure.mjs';

const TINY = 1e-7;
const TINY_ITEMS = 60;
const SAMPLED = [1, 2, 4, 8, 16];
const RUNS = 200_000;

const parametersOf = (k) => {
  const alpha = k ** 0.4;
  return { alpha, ell: Math.max(2, Math.log(k)), d: Math.floor(2 * alpha + Math.sqrt(alpha * Math.log(alpha))) };
};

/** A row holds the item, `count` rivals that share what x is left, and 60 tiny items with x = 1 of total size `filled`. */
function rowsFor(ell) {
  const threshold = Number((1 / ell).toFixed(7));
  const sizes = [1 / 2, 1 / 3, 1 / 4, threshold]
    .flatMap((size) => [size - TINY, size, size + TINY])
    .filter((size) => size <= 1 / 2);
  return sizes.flatMap((own) =>
    [...sizes, 1 / 2 + TINY].flatMap((size) =>
      [2, 3, 4, 6].flatMap((count) =>
        [0, 1e-5, 0.05, 0.1, 0.2, 0.3, 0.5].map((filled) => ({
          own,
          size,
          count,
          filled,
          x: Math.min(1, (1 - filled - 1e-6) / (size * count)),
        })),
      ),
    ),
  );
}

/** The chance that the row does not block the item. `blocks` sees the number of sampled rivals and the small items' total. */
function survival({ own, size, count, filled, x }, rate, blocks) {
  const tinyCounts = binomialMasses(filled > 0 ? TINY_ITEMS : 0, rate);
  const given = (rivals) =>
    sum(
      tinyCounts.map((mass, sampled) =>
        blocks(rivals, own + (size > 1 / 2 ? 0 : rivals * size) + (sampled * filled) / TINY_ITEMS) ? 0 : mass,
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
  const big = rowsFor(ell).find(({ size, count, filled }) => size > 1 / 2 && count === 6 && filled === 0);
  const stars = range(k + 1).map((bigRows) => ({
    rows: range(k).map((row) => (row < bigRows ? big : blocking)),
    value:
      (rate / (2 * d + 1)) *
      unblocked(blocking) ** (k - bigRows) *
      sum(binomialMasses(bigRows * big.count, rate * big.x).slice(0, d + 1)),
  }));
  return leastBy(stars, ({ value }) => value);
}

/** Item 0 is the centre. */
function starOf(rows) {
  const x = [1e-9];
  const written = rows.map(({ own, size, count, filled, x: share }) => {
    const others = [
      ...range(count).map(() => [size, share]),
      ...range(filled > 0 ? TINY_ITEMS : 0).map(() => [filled / TINY_ITEMS, 1]),
    ];
    return {
      items: [0, ...others.map(([, chance]) => x.push(chance) - 1)],
      sizes: [own, ...others.map(([entry]) => entry)],
    };
  });
  return problemFrom({ family: 'packing', rows: written, x });
}

/** Every item gets exactly 1/(D + 1). */
function weakestOfOrdered({ instance, x }) {
  const { order, largestSum } = interferenceOrder(instance, x);
  return { item: order.at(-1), value: 1 / (largestSum + 1) };
}

/** An item gets Pr[L < m]/m. Few of its rivals are uncertain, so the outcomes of L are listed. */
function weakestOfFirstFit({ instance, x }) {
  const { order, earlier, largestSum } = interferenceOrder(instance, x);
  const { m } = bestBins(largestSum);
  const admitted = ({ items, weights }) => {
    let law = new Map([[0, 1]]);
    items.forEach((rival, place) => {
      const next = new Map();
      const add = (load, mass) => mass > 0 && load < m && next.set(load, (next.get(load) ?? 0) + mass);
      for (const [load, mass] of law) {
        add(load, mass * (1 - x[rival]));
        add(load + weights[place], mass * x[rival]);
      }
      law = next;
    });
    return sum([...law.values()]);
  };
  return leastBy(
    order.map((item) => ({ item, value: admitted(earlier[item]) / m })),
    ({ value }) => value,
  );
}

/** The centre's x is tiny, so each row is ordered as if it stood alone, and one row shows which kind is worst. */
function worstByInterference(weakestOf) {
  const row = leastBy(rowsFor(2), (candidate) => weakestOf(starOf([candidate])).value);
  return (k) => {
    const rows = range(k).map(() => row);
    return { rows, ...weakestOf(starOf(rows)) };
  };
}

function sampleCode(name, { rows, value, item = 0 }) {
  const problem = starOf(rows);
  const [resolve, law, random] = [schemeNamed(name).prepare(problem.instance, problem.x), lawOf(problem), seeded(name)];
  const returnsSets = schemeNamed(name).output === 'set';
  let total = 0;
  for (let run = 0; run < RUNS; run++) {
    const output = resolve(law.draw(random, item), random);
    total += returnsSets ? Number(output.includes(item)) : output[item];
  }
  if (Math.abs(total / RUNS - value) > 4.5 * Math.sqrt((value * (1 - value)) / RUNS))
    throw new Error(`${name}, k = ${rows.length}: the formula gives ${value}, but the code ${total / RUNS}`);
}

/** For large k, on two kinds of star: mediums just above 1/ℓ, and big rivals. Algorithm 2 nears e^−1/2/(4k). */
function timesFourK(k) {
  const { alpha, ell, d } = parametersOf(k);
  const unblocked = Math.exp(k * Math.log1p(-gammaP(2, (alpha * ell) / k)));
  const fewArcs = alpha < 1e9 ? 1 - gammaP(d + 1, 2 * alpha) : 1;
  return ((4 * alpha) / (2 * d + 1)) * Math.min(unblocked, fewArcs);
}

const WORST = {
  'algorithm-9': worstOfColoring,
  'algorithm-2': worstOfAlteration,
  'packing-ordered': worstByInterference(weakestOfOrdered),
  'packing-first-fit': worstByInterference(weakestOfFirstFit),
};
const rows = range(32).map((index) => {
  const k = index + 1;
  const found = Object.entries(WORST).map(([name, worstAt]) => {
    const star = worstAt(k);
    if (SAMPLED.includes(k)) sampleCode(name, star);
    return star.value;
  });
  return [String(k), ...[...found, 1 / (2 * k + 1), bestBins(2 * k).balance].map(shown)];
});
printTable(['k', ...Object.keys(WORST), 'ordered, proved', 'first-fit, proved'], rows);
const exponent = range(40).find((power) => power > 1 && timesFourK(10 ** power) > Math.exp(-1 / 2));
console.log(`Among powers of ten, Algorithm 9 first overtakes Algorithm 2 on stars at k = 1e${exponent}.`);
