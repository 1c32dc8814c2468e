import { components } from '../instances/components.js';
import type { Family, Instance } from '../instances/model.js';
import { range } from '../math/arrays.js';
import { TOLERANCE } from '../math/interval.js';
import { toNumber } from '../math/rational.js';
import { type ActiveSet, type Output, ownSetForm, type Scheme } from '../plugin/scheme.js';
import type { Random } from '../random/random.js';
import { inequalityText, liftedTo } from './inequality.js';
import { membership } from './membership.js';
import { forgiven, PointJudge } from './point-judge.js';
import { cutsOf, keptAt, Timeline } from './timeline.js';

/** Draws from an exact dominating combination, then thins each item down to its coordinate. */
function drawerByLp(instance: Instance, items: readonly number[], point: Output): (random: Random) => number[] {
  const result = membership(
    instance.restrictedTo(items),
    items.map((item) => forgiven(point[item])),
  );
  if (result.verdict === 'undecided')
    throw new Error(`a point on ${items.length} connected items was not decomposed within the budget`);
  if (result.verdict === 'outside') {
    throw new Error(
      `the point is outside the integral polytope: it violates ${inequalityText(liftedTo(instance.n, items, result.inequality))}`,
    );
  }
  const weights = result.combination.map(({ weight }) => toNumber(weight));
  const covered = range(items.length).map(() => 0);
  for (const [index, set] of result.combination.entries())
    for (const position of set.items) covered[position] += weights[index];
  const rates = items.map((item, position) => Math.min(1, point[item] / covered[position]));
  return (random) =>
    result.combination[random.pick(weights)].items
      .filter((position) => random.bernoulli(rates[position]))
      .map((position) => items[position]);
}

const REMEMBERED = { items: 16, points: 5000 };

/** The default `toSet`: a random feasible set with the point's marginals, from a first-fit schedule or else by LP. */
function decomposer(instance: Instance): (point: Output, random: Random, active: ActiveSet) => number[] {
  const timeline = new Timeline(instance);
  const judge = new PointJudge(instance);
  const drawerFor = (items: readonly number[], point: Output): ((random: Random) => number[]) => {
    const { core, peeled } = judge.peel(items, point);
    const schedule = timeline.schedule([...timeline.hardestFirst(core, point), ...peeled.reverse()], point);
    if (schedule.length > 1 + TOLERANCE) return drawerByLp(instance, items, point);
    const cuts = cutsOf(schedule);
    const stretches = cuts.map((start, index) => (cuts[index + 1] ?? Math.max(1, start)) - start);
    return (random) => keptAt(schedule, cuts[random.pick(stretches)]);
  };
  // A check meets the same few points again and again.
  const known = new Map<string, ReturnType<typeof drawerFor>[]>();
  return (point, random, active) => {
    const support = active.filter((item) => point[item] > 0);
    const key = support.length <= REMEMBERED.items ? `${support}|${support.map((item) => point[item])}` : undefined;
    const drawers = (key && known.get(key)) || components(instance, support).map((items) => drawerFor(items, point));
    if (key && known.size < REMEMBERED.points) known.set(key, drawers);
    return drawers.flatMap((draw) => draw(random));
  };
}

/** The scheme that returns a random feasible set with the same marginals, and so with the same claims. */
export function pointToSet<F extends Family>(scheme: Scheme<F>): Scheme<F> {
  if (scheme.output === 'set') return scheme;
  const { name, family, domain, relaxation, claims, structure } = scheme;
  const prepare =
    ownSetForm(scheme) ?? ownSetForm({ ...scheme, prepare: scheme.prepare.bind(scheme), toSet: decomposer });
  return {
    name: `${name}-as-sets`,
    family,
    domain,
    relaxation,
    claims,
    structure,
    output: 'set',
    prepare: prepare as Scheme<F>['prepare'],
    marginals: scheme.marginals?.bind(scheme),
  };
}
