import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { range, subset, sum } from '../../../core/math/arrays.js';
import { rankInequalities } from '../../../evidence/verifier/matroid.js';
import { problems, sampleCases } from '../../../search/generate/problems.js';
import { MATROID_KINDS } from '../../instances/model.js';
import { setText } from '../common/wording.js';
import { toInstanceFile } from '../instance-file.js';
import { viewAs } from '../registry.js';
import { flatsOf } from './definition.js';

const subsetsOf = (n) => range(2 ** n).map((mask) => subset(range(n), mask));
const lowestBits = (n) => range(n).map((item) => 1 << item);

describe.each(MATROID_KINDS)('a %s matroid', (kind) => {
  const arbitrary = problems({ family: 'matroid', domain: { kind } }, { maxItems: 8 });
  const cases = sampleCases(arbitrary, kind, 80).map((problem) => {
    const sets = subsetsOf(problem.instance.n);
    return { ...problem, sets, ranks: sets.map(problem.instance.rank) };
  });

  it('has a rank that starts at 0, rises by steps of at most 1, and is submodular', () => {
    const masks = fc.nat(2 ** 8 - 1);
    const axioms = fc.property(fc.constantFrom(...cases), masks, masks, ({ ranks, sets }, one, other) => {
      const [a, b] = [one % ranks.length, other % ranks.length];
      return (
        ranks[0] === 0 &&
        ranks[a] <= ranks[a | b] &&
        ranks[a | b] <= ranks[a] + sets[b & ~a].length &&
        ranks[a | b] + ranks[a & b] <= ranks[a] + ranks[b]
      );
    });
    fc.assert(axioms, { seed: 1, numRuns: 4000 });
  });

  it('fits the sets whose rank is their size, by its rows too, and spans the items that add no rank', () => {
    for (const { instance, sets, ranks } of cases) {
      for (const { fits } of [instance, viewAs(instance, 'packing')])
        expect(sets.map(fits)).toEqual(sets.map((set, mask) => ranks[mask] === set.length));
      expect(sets.map((set) => instance.span(new Set(set)).join())).toEqual(
        ranks.map((rank, mask) => `${range(instance.n).filter((item) => ranks[mask | (1 << item)] === rank)}`),
      );
    }
  });

  it('has a row for just the closed, inseparable, dependent sets, which are the facets (Edmonds)', () => {
    for (const { instance, sets, ranks } of cases) {
      const loops = sum(lowestBits(instance.n).filter((bit) => ranks[bit] === 0));
      const isFacet = (mask) =>
        (mask & loops) === 0 &&
        lowestBits(instance.n).every((bit) => (mask | loops) & bit || ranks[mask | bit] > ranks[mask]) &&
        range(mask).every((part) => part === 0 || part & ~mask || ranks[part] + ranks[mask ^ part] > ranks[mask]);
      const needed = range(ranks.length).filter(
        (mask) => ranks[mask] < sets[mask].length && (mask === loops || isFacet(mask)),
      );
      expect(instance.exact.map((_, row) => instance.rowLabel(row)).sort()).toEqual(
        needed.map((mask) => `the rank inequality x(${setText(sets[mask])}) ≤ ${ranks[mask]}`).sort(),
      );
    }
  });

  it('is generated with x inside every rank inequality, and mostly on the base polytope', () => {
    const slacks = cases.map(({ x, sets, ranks }) =>
      sets.map((set, mask) => ranks[mask] - sum(set.map((item) => x[item]))),
    );
    expect(Math.min(...slacks.flat())).toBeGreaterThan(-1e-14);
    expect(slacks.filter((slack) => slack.at(-1) < 1e-9).length).toBeGreaterThan(cases.length / 2);
  });

  it('has the ranks of a deletion when restricted, and of a contraction when contracted', () => {
    for (const { instance, ranks, support } of cases) {
      const rest = range(instance.n).toSpliced(support[0], 1);
      const masks = subsetsOf(rest.length).map((set) => sum(set.map((place) => 1 << rest[place])));
      const ranksOf = (minor) => [minor.kind, subsetsOf(minor.n).map(minor.rank)];
      expect(ranksOf(instance.restrictedTo(rest))).toEqual([kind, masks.map((mask) => ranks[mask])]);
      const contraction = instance.contractedAt(support[0]);
      if (!contraction) expect(instance.definition.slots[support[0]].length).toBeGreaterThan(2);
      else expect(ranksOf(contraction)).toEqual([kind, masks.map((mask) => ranks[mask | (1 << support[0])] - 1)]);
    }
  });

  it('gets the same rows, in the same order, from the verifier', () => {
    for (const problem of [...cases, ...sampleCases(problems({ family: 'matroid', domain: { kind } }), 'large', 60)]) {
      const found = rankInequalities(toInstanceFile(problem)).map(({ items, rank }) => ({ items, capacity: rank }));
      expect(found).toEqual(flatsOf(problem.instance.definition));
    }
  });
});
