// Brings a matroid's problem up to the rank that a space asks for, or makes its x tight, by adding items.

import { range, repeat } from '../../../core/math/arrays.js';
import { isPositive, ONE, overCommonDenominator, type Rational, ratio, smaller } from '../../../core/math/rational.js';
import { exactColumns, exactLoad } from '../../instances/exact-rows.js';
import type { Label, Matroid, MatroidDefinition } from '../../instances/model.js';
import { createProblem, type Problem } from '../../instances/problem.js';
import type { Space } from '../family.js';
import { slotName } from './classical.js';
import { selected } from './definition.js';
import { graphic } from './kinds/graphic.js';
import { laminar } from './kinds/laminar.js';
import { linear } from './kinds/linear.js';
import { transversal } from './kinds/transversal.js';
import { uniform } from './kinds/uniform.js';
import { polytopeOf } from './polytope.js';
import { matroid } from './view.js';

/** So many labels that are not in use. */
export function freshLabels(
  lists: readonly (readonly Label[])[],
  nameOf: (number: number) => Label,
  count: number,
): Label[] {
  const used = new Set(lists.flat());
  return range(used.size + count)
    .map(nameOf)
    .filter((label) => !used.has(label))
    .slice(0, count);
}

/** With so many more items, which each raise the rank by 1. Except in a uniform matroid, they lie in no circuit. */
export function withHigherRank(definition: MatroidDefinition, count: number): MatroidDefinition {
  switch (definition.kind) {
    case 'uniform':
      return uniform(definition.n + count, definition.rank + count);
    case 'laminar':
      return laminar(definition.n + count, definition.sets);
    case 'graphic': {
      const [hub, ...leaves] = freshLabels(definition.edges, Number, count + 1);
      return graphic([...definition.edges, ...leaves.map((leaf) => [hub, leaf])]);
    }
    case 'transversal':
      return transversal([
        ...definition.slots,
        ...freshLabels(definition.slots, slotName, count).map((slot) => [slot]),
      ]);
    case 'linear': {
      const { prime, vectors } = definition;
      const zeros = repeat((vectors[0]?.length ?? 0) + count, 0);
      const longer = vectors.map((vector) => [...vector, ...repeat(count, 0)]);
      return linear(prime, [...longer, ...range(count).map((axis) => zeros.with(zeros.length - count + axis, 1))]);
    }
  }
}

/** The problem on a matroid with further items, which come last and stand alone. */
function extended({ instance, exactX }: Problem, definition: MatroidDefinition, shares: readonly Rational[]): Problem {
  const { n, exactValues, order, batches } = instance;
  const larger = matroid(definition, {
    exactValues: [...exactValues, ...shares.map(() => ONE)],
    order: order && [...order, ...shares.map((_, place) => n + place)],
    batches,
  });
  return createProblem(larger, [...exactX, ...shares]);
}

/** The new items are always active, so that they leave the others as crowded as they were. */
export function withLeastRank(problem: Problem, { rank: [least] = [0, 0] }: Space): Problem {
  const { n, rank, definition } = problem.instance as Matroid;
  const lack = least - rank(range(n));
  return lack > 0 ? extended(problem, withHigherRank(definition, lack), repeat(lack, ONE)) : problem;
}

/** A function that raises an item as far as P allows, and returns by how much. */
function riserOf({ instance, exactX }: Problem): (item: number) => Rational {
  if (instance.outline) {
    const { numerators, denominator } = overCommonDenominator(exactX);
    const raise = polytopeOf((instance as Matroid).definition).riser(numerators, denominator);
    return (item) => ratio(raise(item, denominator - numerators[item]), denominator);
  }
  const { n, exact } = instance;
  const columns = exactColumns(n, exact);
  const room = exact.map((row) => ONE.sub(exactLoad(row, exactX)).mul(row.capacity));
  return (item) => {
    const rise = columns[item].map(({ row }) => room[row]).reduce(smaller, ONE.sub(exactX[item]));
    for (const { row } of columns[item]) room[row] = room[row].sub(rise);
    return rise;
  };
}

/** Each item is raised in turn, which ends at a point that fills every component. What an item gains goes to a copy of it. */
export function withFullComponents(problem: Problem): Problem {
  const { instance, x } = problem;
  const raise = riserOf(problem);
  const gains = instance.constraint
    .rowsToFill()
    .flatMap(({ items }) => items.toSorted((left, right) => x[right] - x[left]))
    .map((item) => ({ item, gain: raise(item) }))
    .filter(({ gain }) => isPositive(gain));
  if (gains.length === 0) return problem;
  const items = [...range(instance.n), ...gains.map(({ item }) => item)];
  return extended(
    problem,
    selected((instance as Matroid).definition, items),
    gains.map(({ gain }) => gain),
  );
}
