import { range } from '../../core/math/arrays.js';
import { TOLERANCE } from '../../core/math/interval.js';
import { toNumber } from '../../core/math/rational.js';
import type { Random } from '../../core/random/random.js';
import { components } from '../../model/instances/components.js';
import type { Family, Instance } from '../../model/instances/model.js';
import { inequalityText, liftedTo } from '../../model/polytope/inequality.js';
import { membership } from '../../model/polytope/membership.js';
import { lessTolerance, PointJudge } from '../../model/polytope/point-judge.js';
import { cutsOf, keptAt, Timeline } from '../../model/polytope/timeline.js';
import { type ActiveSet, type Output, ownSetForm, type Scheme } from './scheme.js';

type Drawer = (random: Random) => readonly number[];

/** Draws from an exact dominating combination, then thins each item down to its coordinate. */
function drawerByLp(instance: Instance, items: readonly number[], point: Output): Drawer {
  const result = membership(
    instance.restrictedTo(items),
    items.map((item) => lessTolerance(point[item])),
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

/** Remembers work on a point, as a check meets the same few again and again. Spelling one out as a key is too slow. */
function perOutput<T>(
  compute: (point: Output, support: readonly number[]) => T,
): (point: Output, active: ActiveSet) => T {
  const known = new Map<number, { support: number[]; shares: number[]; value: T }>();
  return (point, active) => {
    const support: number[] = [];
    let hash = 0;
    for (const item of active) {
      if (!(point[item] > 0)) continue;
      support.push(item);
      hash = (Math.imul(hash + item, 0x9e3779b1) + point[item] * (2 ** 29 - 3)) >> 2;
    }
    const entry = known.get(hash);
    const isSame = (item: number, place: number): boolean =>
      entry?.support[place] === item && entry.shares[place] === point[item];
    if (entry?.support.length === support.length && support.every(isSame)) return entry.value;
    const value = compute(point, support);
    if (support.length <= REMEMBERED.items && known.size < REMEMBERED.points)
      known.set(hash, { support, shares: support.map((item) => point[item]), value });
    return value;
  };
}

/** The default `toSet`: a random feasible set with the point's marginals, from a first-fit schedule or else by LP. */
function decomposer(instance: Instance): (point: Output, random: Random, active: ActiveSet) => number[] {
  const timeline = instance.constraint.isListed ? new Timeline(instance) : undefined;
  const judge = new PointJudge(instance);
  const drawerFor = (items: readonly number[], point: Output): Drawer => {
    if (!timeline) return drawerByLp(instance, items, point);
    const { core, peeled } = judge.peel(items, point);
    const schedule = timeline.schedule([...timeline.hardestFirst(core, point), ...peeled.reverse()], point);
    if (schedule.length > 1 + TOLERANCE) return drawerByLp(instance, items, point);
    const cuts = cutsOf(schedule);
    const stretches = cuts.map((start, index) => (cuts[index + 1] ?? Math.max(1, start)) - start);
    const sets: number[][] = [];
    return (random) => {
      const stretch = random.pick(stretches);
      sets[stretch] ??= keptAt(schedule, cuts[stretch]);
      return sets[stretch];
    };
  };
  const drawersFor = perOutput((point, support) =>
    components(instance, support).map((items) => drawerFor(items, point)),
  );
  return (point, random, active) => {
    const kept: number[] = [];
    for (const draw of drawersFor(point, active)) for (const item of draw(random)) kept.push(item);
    return kept;
  };
}

/** The scheme that returns a random feasible set with the same marginals, and so with the same claims. */
export function pointToSet<F extends Family>(scheme: Scheme<F>): Scheme<F> {
  if (scheme.output === 'set') return scheme;
  const { name, family, domain, relaxation, activation, claims, structure } = scheme;
  const prepare =
    ownSetForm(scheme) ?? ownSetForm({ ...scheme, prepare: scheme.prepare.bind(scheme), toSet: decomposer });
  return {
    name: `${name}-as-sets`,
    family,
    domain,
    relaxation,
    activation,
    claims,
    structure,
    output: 'set',
    prepare: prepare as Scheme<F>['prepare'],
    marginals: scheme.marginals?.bind(scheme),
  };
}
