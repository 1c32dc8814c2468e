import { RankOracle } from '../../model/families/matroid/oracle.js';
import type { Matroid } from '../../model/instances/model.js';
import type { Offer } from '../plugin/definition.js';
import { onlineScheme } from '../plugin/online.js';
import type { Scheme } from '../plugin/scheme.js';
import { supportOf } from './rank-table.js';
import { isAbove, SPANS_IN_REACH, spanChances } from './span-chances.js';

/** For an x in bP: the chain of levels, from the support down. Each holds the next, and the last is empty. */
function levelsFor(instance: Matroid, x: readonly number[], b: number): number[][] {
  const spanChancesAt = spanChances(instance, x);
  const levels = [supportOf(x)];
  for (const level of levels) {
    if (level.length === 0) break;
    const chances = x.map(() => 0);
    for (const item of level) chances[item] = x[item];
    for (let grows = true; grows; ) {
      const spanned = spanChancesAt(chances);
      const added = level.filter((item) => chances[item] < 1 && isAbove(spanned[item], b));
      for (const item of added) chances[item] = 1;
      grows = added.length > 0;
    }
    const next = level.filter((item) => chances[item] === 1);
    if (next.length === level.length) throw new RangeError('x is outside the matroid polytope');
    levels.push(next);
  }
  return levels;
}

/** Whether an item is independent of those taken in its level, with the next level contracted. */
function chainTest(instance: Matroid, x: readonly number[], b: number): (offer: Offer) => boolean {
  const levels = levelsFor(instance, x, b);
  const levelOf = x.map(() => 0);
  for (const [level, items] of levels.entries()) for (const item of items) levelOf[item] = level;
  const oracle = new RankOracle(instance.definition);
  const bases = levels.map((items) => oracle.basis(items));
  return (offer) => {
    const { item } = offer;
    const level = levelOf[item];
    // In the last level nothing is contracted, and an item is offered only if it fits.
    if (bases[level + 1].length === 0) return true;
    const taken = offer.kept.filter((other) => levelOf[other] === level);
    return instance.fits([...bases[level + 1], ...taken, item]);
  };
}

/**
 * Feldman, Svensson and Zenklusen: thin at 1/2, and take an item if it is independent of those taken in its level, with
 * the next level contracted. 1/4-balanced in any order.
 */
export const matroidOnline = onlineScheme({
  name: 'matroid-online',
  summary: 'online; thin at 1/2, and be greedy within a chain of levels (Feldman et al.)',
  family: 'matroid',
  domain: SPANS_IN_REACH,
  claims: { balance: 1 / 4 },
  online: {
    arrival: 'unknown',
    rule(instance, x) {
      const mayTake = chainTest(
        instance,
        x.map((share) => share / 2),
        1 / 2,
      );
      return (offer) => (mayTake(offer) ? 1 / 2 : 0);
    },
  },
});

/**
 * The same chain with no thinning, for an x in bP. It is greedy within each level, and so monotone. Beyond that b it
 * does not apply, and is for use inside `thinning`.
 */
export const matroidChain = (b: number): Scheme<'matroid'> =>
  onlineScheme({
    name: 'matroid-chain',
    family: 'matroid',
    domain: SPANS_IN_REACH,
    claims: { balance: 1 - b, monotone: true },
    online: {
      arrival: 'unknown',
      rule(instance, x) {
        const mayTake = chainTest(instance, x, b);
        return (offer) => Number(mayTake(offer));
      },
    },
  });
