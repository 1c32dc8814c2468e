// Values as a part of the search. What an item brings to a benchmark is its price, its value times its x. The hard instances
// have items of like prices and most unlike chances, so values are drawn and moved by factors, and often together with x.

import fc from 'fast-check';
import { leastBy, maximum, range, repeat, sum } from '../../core/math/arrays.js';
import { ONE, parseRational, type Rational, toNumber, toText } from '../../core/math/rational.js';
import { choose, type Random } from '../../core/random/random.js';
import { integers, listsOf, shares, weightedOf } from '../../model/families/common/arbitraries.js';
import { copyDraft, type Draft, GRID, leastShareOf } from '../../model/families/common/draft.js';
import { TINY_SHARES } from '../../model/families/common/drafts.js';
import { type Move, type MoveContext, someItem, someStep } from '../../model/families/common/moves.js';
import { repairDraft } from '../../model/families/common/points.js';
import type { Valuation } from '../../model/families/family.js';
import { createProblem, type Problem } from '../../model/instances/problem.js';

/** Wide enough for the least x of the grid to have any price. */
const RANGE = { least: 1e-9, most: 1e18 };
const DIGITS = 9;

const asValue = (value: number): number =>
  Number(Math.min(RANGE.most, Math.max(RANGE.least, value)).toPrecision(DIGITS));

const valueAt = (price: number, steps: number): number => asValue((price * GRID) / (steps || GRID));

const pricesOf = ({ values, x }: Draft): number[] => values.map((value, item) => (value * x[item]) / GRID);

/** Evenly spread in their logarithms, over so many powers of ten. */
const spread = (n: number, powers: number): fc.Arbitrary<number[]> =>
  listsOf(
    n,
    shares.map((share) => 10 ** (powers * share)),
  );

/** Where x may lie anywhere, the points of P are still among the hardest: many rivals, each of them rare. */
function withinP(draft: Draft): Draft {
  const copy = copyDraft({ ...draft, relaxation: draft.relaxation === 'none' ? 'natural' : draft.relaxation });
  repairDraft(copy);
  return { ...copy, relaxation: draft.relaxation };
}

function valuesFor({ x }: Draft): fc.Arbitrary<number[]> {
  const n = x.length;
  const atPrices = (prices: readonly number[]): number[] => prices.map((price, item) => valueAt(price, x[item]));
  return weightedOf(
    [1, fc.constant(repeat(n, 1))],
    [1, listsOf(n, integers(1, 9))],
    [2, fc.constantFrom(1, 3, 8).chain((powers) => spread(n, powers).map((drawn) => drawn.map(asValue)))],
    [1, fc.constant(atPrices(repeat(n, 1)))],
    [3, fc.constantFrom(1, 3).chain((powers) => spread(n, powers).map(atPrices))],
  );
}

const generated = (draft: Draft): fc.Arbitrary<Draft> =>
  fc.boolean().chain((isWithinP) => {
    const chosen = isWithinP ? withinP(draft) : draft;
    return valuesFor(chosen).map((values) => copyDraft({ ...chosen, values }));
  });

/** With equal prices; and with equal values, but for the rarest item, whose price is that of all the others. */
function* valuedStarts(draft: Draft): Generator<Draft> {
  const { x } = draft;
  const rarest = leastShareOf(draft);
  const others = (sum(x) - x[rarest]) / GRID;
  const choices = [x.map((steps) => valueAt(1, steps)), repeat(x.length, 1).with(rarest, valueAt(others, x[rarest]))];
  for (const chosen of choices) yield copyDraft({ ...draft, values: chosen });
}

function* starts(draft: Draft): Generator<Draft> {
  const inside = withinP(draft);
  yield* valuedStarts(inside);
  if (inside.x.some((steps, item) => steps !== draft.x[item])) yield* valuedStarts(draft);
}

/** From about 50 down to next to 1, up or down. */
const someFactor = (random: Random): number => Math.exp(choose(random, [-8, 8]) * someStep(random));

/** An item alone, or with all that are like it in value and x. */
function someItems(context: MoveContext): number[] {
  const { draft, random } = context;
  const item = someItem(context);
  const isLike = (other: number): boolean =>
    draft.values[other] === draft.values[item] && draft.x[other] === draft.x[item];
  return random.bernoulli(0.5) ? [item] : range(draft.x.length).filter(isLike);
}

const scaleValue: Move = (context) => {
  const factor = someFactor(context.random);
  for (const item of someItems(context)) context.draft.values[item] = asValue(context.draft.values[item] * factor);
  return true;
};

/** A rule that compares values changes where two are equal, so this lands on that point or just beside it. */
const matchValue: Move = (context) => {
  const { draft, random } = context;
  draft.values[someItem(context)] = asValue(choose(random, draft.values) * (1 + choose(random, [-1e-6, 0, 1e-6])));
  return true;
};

/** The value stays, or else the price does. */
const scaleChance =
  (keepsPrice: boolean): Move =>
  (context) => {
    const { draft, random } = context;
    const [prices, factor] = [pricesOf(draft), someFactor(random)];
    const least = Math.min(...TINY_SHARES);
    for (const item of someItems(context)) {
      draft.x[item] = Math.min(GRID, Math.max(least, Math.round(draft.x[item] * factor)));
      if (keepsPrice) draft.values[item] = valueAt(prices[item], draft.x[item]);
    }
    return true;
  };

/** An item becomes sure, or very rare, at its own price or at one like the highest. */
const takeChanceToAnEnd: Move = (context) => {
  const { draft, random } = context;
  const [item, prices] = [someItem(context), pricesOf(draft)];
  const price = random.bernoulli(0.5) ? prices[item] : maximum(prices) * someFactor(random);
  draft.x[item] = random.bernoulli(0.3) ? GRID : choose(random, TINY_SHARES);
  draft.values[item] = valueAt(price, draft.x[item]);
  return true;
};

const rounded = (value: number, digits: number): Rational => parseRational(value.toPrecision(digits));
const ROUNDINGS = [1, 2, 3, 4, 5, 6, 7];

const withNumbers = ({ instance }: Problem, exactValues: readonly Rational[], x: readonly Rational[]): Problem =>
  createProblem(instance.with({ exactValues }), x);

/** In units of the least value, with fewer digits, or with a rare item less rare at the same price. */
function* simpler(problem: Problem): Generator<Problem> {
  const { instance, exactX, x, support } = problem;
  const { values: old, exactValues } = instance;
  const unit = leastBy(
    old.filter((value) => value > 0),
    (value) => value,
  );
  for (const digits of ROUNDINGS)
    for (const scale of new Set([unit ?? 1, 1]))
      yield withNumbers(
        problem,
        old.map((value) => rounded(value / scale, digits)),
        exactX,
      );
  for (const first of new Map(support.map((item) => [`${toText(exactX[item])} ${old[item]}`, item])).values()) {
    const replacing = (numbers: readonly Rational[], number: Rational): Rational[] =>
      numbers.map((own, item) => (x[item] === x[first] && old[item] === old[first] ? number : own));
    for (const share of range(12).map((power) => parseRational(`1e-${power + 1}`)))
      if (share.gt(exactX[first])) {
        const value = rounded((old[first] * x[first]) / toNumber(share), DIGITS);
        yield withNumbers(problem, replacing(exactValues, value), replacing(exactX, share));
      }
    for (const value of [ONE, ...ROUNDINGS.map((digits) => rounded(old[first], digits))])
      yield withNumbers(problem, replacing(exactValues, value), exactX);
  }
}

export const VALUATION: Valuation = {
  generated,
  starts,
  moves: [
    [4, scaleValue],
    [1, matchValue],
    [2, scaleChance(false)],
    [2, scaleChance(true)],
    [1, takeChanceToAnEnd],
  ],
  simpler,
};
