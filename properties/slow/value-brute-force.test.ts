// Exact ratios against a brute force that shares no code with the product. Sets are bit masks.

import { evaluate, optimalRatio, problemFrom, seeded } from 'crs-check';
import { expect, it } from 'vitest';

const CASES = 200;

const range = (length) => [...Array(length).keys()];
const total = (terms) => terms.reduce((sum, term) => sum + term, 0);
const itemsOf = (mask) => range(8).filter((item) => mask & (1 << item));
const maskOf = (items) => total(items.map((item) => 1 << item));
const subsetsOf = (mask) => range(mask + 1).filter((subset) => (subset & mask) === subset);

/**
 * A knapsack in batches, with x in P. Some items are rare, and as valuable as they are rare. In a crowded one the items
 * are small, alone in their batches, and often active together.
 */
function randomCase(random, n, isCrowded = false) {
  const sizes = range(n).map(() => 1 + random.integer(isCrowded ? 3 : 10));
  const digits = range(n).map(() => (!isCrowded && random.bernoulli(0.3) ? 2 + random.integer(10) : 0));
  const x = digits.map((power) => Number(`${(isCrowded ? 40 : 1) + random.integer(19)}e-${2 + power}`));
  const values = digits.map((power) => (1 + random.integer(50)) * 10 ** power);
  const cuts = range(n).filter((item) => item === 0 || isCrowded || random.bernoulli(0.7));
  const batches = cuts.map((first, place) => range(n).slice(first, cuts[place + 1]));
  const chanceOf = (active) =>
    batches.reduce((chance, batch) => {
      const members = batch.filter((item) => active & (1 << item));
      return members.length > 1 ? 0 : chance * (x[members[0]] ?? 1 - total(batch.map((item) => x[item])));
    }, 1);
  return {
    problem: problemFrom({ family: 'knapsack', capacity: 10, sizes, values, x, batches }),
    ...{ x, batches },
    fits: (set) => total(itemsOf(set).map((item) => sizes[item])) <= 10,
    worthOf: (set) => total(itemsOf(set).map((item) => values[item])),
    mean: (of) => total(range(2 ** n).map((active) => chanceOf(active) * of(active))),
  };
}

const prophetOf = ({ mean, fits, worthOf }) =>
  mean((active) => Math.max(...subsetsOf(active).filter(fits).map(worthOf)));

/** Each active set has a law of its own over its feasible subsets. */
function randomScheme(random, { x, fits }) {
  const laws = range(2 ** x.length).map((active) => {
    const sets = subsetsOf(active).filter(fits);
    // Dropping pairs and keeping other sets whole is worst under a function that is no coverage function.
    const usual = itemsOf(active).length === 2 ? 0 : sets.at(-1);
    const favourite = random.bernoulli(0.8) ? usual : sets[random.integer(sets.length)];
    const weights = sets.map((set) => (set === favourite ? 100 : random.integer(3)));
    return sets.map((set, place) => ({ set, chance: weights[place] / total(weights) }));
  });
  const prepare = () => (active, coins) => {
    const law = laws[maskOf(active)];
    return itemsOf(law[coins.pick(law.map(({ chance }) => chance))].set);
  };
  const kept = (of) => (active) => total(laws[active].map(({ set, chance }) => chance * of(set)));
  return { definition: { output: 'set', prepare }, kept };
}

/** Each item that fits is taken with a chance of its own. */
function randomRule(random, { x, fits }) {
  const chances = x.map(() => random.integer(5) / 4);
  const from = (of, [item, ...later], taken) => {
    if (item === undefined) return of(taken);
    const chance = fits(taken | (1 << item)) ? chances[item] : 0;
    return chance * from(of, later, taken | (1 << item)) + (1 - chance) * from(of, later, taken);
  };
  const online = { arrival: 'known', rule: () => (offer) => chances[offer.item] };
  return { definition: { online }, kept: (of) => (active) => from(of, itemsOf(active), 0) };
}

async function ratioOf({ definition }, { problem }, against) {
  const claims = { value: { ratio: 0.1, against } };
  const scheme = { name: 'random', family: 'knapsack', activation: 'batches', claims, ...definition };
  const { value } = await evaluate(scheme, problem);
  expect([value.method, value.optimalAdversary]).toEqual(['enumeration', undefined]);
  return value;
}

function expectAround({ lower, upper }, expected) {
  expect(lower).toBeLessThanOrEqual(expected + 1e-13);
  expect(upper).toBeGreaterThanOrEqual(expected - 1e-13);
  expect(upper - lower).toBeLessThan(1e-9);
}

it(`gives the ratios to the LP and to the prophet on ${CASES} random cases`, async () => {
  const random = seeded(1);
  for (const turn of range(CASES)) {
    const given = randomCase(random, 2 + random.integer(4));
    const scheme = (turn % 2 === 0 ? randomScheme : randomRule)(random, given);
    const kept = given.mean(scheme.kept(given.worthOf));
    expectAround(await ratioOf(scheme, given, 'lp'), kept / given.mean(given.worthOf));
    expectAround(await ratioOf(scheme, given, 'prophet'), kept / prophetOf(given));
  }
});

/** Every monotone submodular function in whole numbers, at most 2 on one item. On up to four items these span the cone. */
function* smallFunctions(n, table = [0]) {
  const set = table.length;
  if (set === 2 ** n) return yield table;
  const bits = itemsOf(set).map((item) => 1 << item);
  const pairs = bits.flatMap((one, place) => bits.slice(0, place).map((other) => [one, other]));
  const most = Math.min(
    ...pairs.map(([one, other]) => table[set - one] + table[set - other] - table[set - one - other]),
  );
  const least = Math.max(...bits.map((bit) => table[set - bit]));
  for (let value = least; value <= (bits.length === 1 ? 2 : most); value++) yield* smallFunctions(n, [...table, value]);
}

it(`finds the worst submodular function on ${CASES} random cases`, async () => {
  const random = seeded(2);
  const functions = range(5).map((n) => [...smallFunctions(n)].filter((table) => table.at(-1) > 0));
  let beyondCoverage = 0;
  for (const turn of range(CASES)) {
    const n = 2 + random.integer(3);
    const given = randomCase(random, n, turn % 4 < 2);
    const scheme = (turn % 2 === 0 ? randomScheme : randomRule)(random, given);
    const [kept, active] = [scheme.kept, (of) => of].map((side) =>
      range(2 ** n).map((set) => given.mean(side((other) => Number(other === set)))),
    );
    const ratioUnder = (table) =>
      total(table.map((value, set) => value * kept[set])) / total(table.map((value, set) => value * active[set]));
    const least = Math.min(...functions[n].map(ratioUnder));
    const coverage = functions[n].filter((table) => table.at(-1) === 1);
    if (least < Math.min(...coverage.map(ratioUnder)) - 1e-9) beyondCoverage++;
    expectAround(await ratioOf(scheme, given, 'submodular'), least);
  }
  expect(beyondCoverage).toBeGreaterThan(0);
});

/** By trying every choice at every turn. In a random order, any batch may be the next. */
function bestOnline(given, isRandom, left = given.batches, taken = 0) {
  if (left.length === 0) return given.worthOf(taken);
  const nexts = isRandom ? left : left.slice(0, 1);
  const earnings = nexts.map((batch) => {
    const after = (set) => bestOnline(given, isRandom, left.toSpliced(left.indexOf(batch), 1), set);
    const passed = after(taken);
    const offers = batch.filter((item) => given.fits(taken | (1 << item)));
    return passed + total(offers.map((item) => given.x[item] * Math.max(0, after(taken | (1 << item)) - passed)));
  });
  return total(earnings) / nexts.length;
}

it(`gives the best online ratio to the prophet on ${CASES} random cases`, () => {
  const random = seeded(3);
  for (const turn of range(CASES)) {
    const given = randomCase(random, 2 + random.integer(4));
    const arrival = turn % 2 === 0 ? 'known' : 'random';
    const expected = bestOnline(given, arrival === 'random') / prophetOf(given);
    expectAround(optimalRatio(given.problem, { arrival }), expected);
  }
});
