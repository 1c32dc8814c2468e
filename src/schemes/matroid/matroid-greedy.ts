import { repeat } from '../../core/math/arrays.js';
import { RankOracle } from '../../model/families/matroid/oracle.js';
import { defineScheme } from '../plugin/definition.js';
import { supportOf } from './rank-table.js';
import { isAbove, SPANS_IN_REACH, type SpanChances, spanChances } from './span-chances.js';

/** The closed form computes all span chances once for each item. */
const MOST_CLOSED_FORM_ITEMS = 100;

/**
 * Each item's turn. Some item is spanned by the thinned others with chance at most 1/2, and goes last. All such items
 * can go at once, since the chances only fall as items go.
 */
function turnsFor(x: readonly number[], spanChancesAt: SpanChances): number[] {
  const chances = x.map((share) => share / 2);
  const turns = repeat(x.length, 0);
  for (let rest = supportOf(x); rest.length > 0; ) {
    const spanned = spanChancesAt(chances);
    rest.sort((left, right) => spanned[right] - spanned[left]);
    for (const [turn, item] of rest.entries()) turns[item] = turn;
    const earlier = rest.slice(0, -1).filter((item) => isAbove(spanned[item], 1 / 2));
    for (const item of rest.slice(earlier.length)) chances[item] = 0;
    rest = earlier;
  }
  return turns;
}

/** Chekuri, Vondrák and Zenklusen: thin at 1/2, then be greedy in a fixed order. Monotone and 1/4-balanced. */
export const matroidGreedy = defineScheme({
  name: 'matroid-greedy',
  summary: 'thin at 1/2, then be greedy, with the least spanned last (Chekuri et al.)',
  family: 'matroid',
  domain: SPANS_IN_REACH,
  output: 'set',
  claims: { balance: 1 / 4, monotone: true },
  prepare(instance, x) {
    const turns = turnsFor(x, spanChances(instance, x));
    const oracle = new RankOracle(instance.definition);
    return (active, random) => {
      const survivors = active.filter(() => random.bernoulli(1 / 2));
      return oracle.basis(survivors.sort((left, right) => turns[left] - turns[right]));
    };
  },
  marginals(instance, x) {
    if (instance.n > MOST_CLOSED_FORM_ITEMS) return undefined;
    const spanChancesAt = spanChances(instance, x);
    const turns = turnsFor(x, spanChancesAt);
    return turns.map((turn, item) => {
      const earlier = x.map((share, other) => (turns[other] < turn ? share / 2 : 0));
      return (1 - spanChancesAt(earlier)[item]) / 2;
    });
  },
});
