// The combinators where a part cannot deal its own items: against an adversary who watches the run, and where vertices
// arrive at random, so that the active set is drawn with the times. The whole is then one online scheme. Whatever an
// adversary does to the whole, one of the same kind could do to a part by playing the rest itself, so the claims still combine.

import { ascending } from '../../core/math/arrays.js';
import { batchesInOrder } from '../../model/instances/batches.js';
import { GrowingSet } from '../../model/instances/fits.js';
import type { Family, Instance, InstanceOf } from '../../model/instances/model.js';
import { graphOf } from '../../model/instances/model.js';
import { timeOfTurn } from '../../model/online/schedule.js';
import type { Online } from '../plugin/definition.js';
import { withheld } from '../plugin/obstacle.js';
import type { Scheme } from '../plugin/scheme.js';
import type { Cut } from './intersection.js';
import type { Restriction } from './restriction.js';

/** An online scheme's `rule` or `start`. */
export type OnlineForm<F extends Family> = Pick<Online<F>, 'rule' | 'start'>;
type Start<F extends Family> = NonNullable<Online<F>['start']>;

const NO_FREE = withheld('a rule is not told "free" as a part of this combinator in this model');

/** The `start` form of either form.  */
function startOf<F extends Family>({ rule, start }: Online<F>): Start<F> {
  if (!rule) return start as Start<F>;
  return (instance, x, context) => {
    const chanceOf = rule(instance, x, context);
    return (random) => {
      const kept = new GrowingSet(instance);
      return ({ active, ...turn }) => {
        if (!active || !kept.hasRoomFor(turn.item)) return false;
        const offer = Object.defineProperty(
          { ...turn, kept: kept.items.toSorted(ascending), free: NaN },
          'free',
          NO_FREE,
        );
        const isTaken = random.bernoulli(Math.min(1, chanceOf(offer)));
        if (isTaken) kept.add(turn.item);
        return isTaken;
      };
    };
  };
}

/**
 * A part's `start`, on its own clock. Against an adversary the batches are evenly spaced in time, so a part that gets
 * only some of them must be told the times that they would have if it ran alone. Random times are the same for both.
 */
function startOnOwnClock<F extends Family>(part: Online<F>): Start<F> {
  if (part.arrival === 'random') return startOf(part);
  return (instance, x, context) => {
    const run = startOf(part)(instance, x, context);
    const turns = batchesInOrder(instance).length;
    return (random) => {
      const decide = run(random);
      let [ownTurn, latest] = [-1, NaN];
      return (turn) => {
        if (turn.time !== latest) [ownTurn, latest] = [ownTurn + 1, turn.time];
        return decide({ ...turn, time: timeOfTurn(ownTurn, turns) });
      };
    };
  };
}

export function onlineMixture<F extends Family>(parts: readonly Online<F>[], weights: readonly number[]): Start<F> {
  return (instance, x, context) => {
    const runs = parts.map((part) => startOf(part)(instance, x, context));
    return (random) => runs[random.pick(weights)](random);
  };
}

export function onlineThinning<F extends Family>(part: Online<F>, rate: number): OnlineForm<F> {
  const scaled = (x: readonly number[]): number[] => x.map((share) => rate * share);
  const { rule } = part;
  if (rule) {
    return {
      rule(instance, x, context) {
        const chanceOf = rule(instance, scaled(x), context);
        return (offer) => rate * Math.min(1, chanceOf(offer));
      },
    };
  }
  return {
    start(instance, x, context) {
      const run = startOf(part)(instance, scaled(x), context);
      return (random) => {
        const decide = run(random);
        return (turn) => decide({ ...turn, active: turn.active && random.bernoulli(rate) });
      };
    },
  };
}

export function onlineRestriction<F extends Family>(
  part: Online<F>,
  classOf: (instance: InstanceOf[F], x: readonly number[]) => Restriction<F>,
): Start<F> {
  return (whole, wholeX, context) => {
    const { instance, x, positions } = classOf(whole, wholeX);
    if (instance.n === 0) return () => () => false;
    const run = startOnOwnClock(part)(instance, x, context);
    return (random) => {
      const decide = run(random);
      return (turn) => {
        const item = positions[turn.item];
        if (item < 0) return false;
        if (turn.vertex === undefined) return decide({ ...turn, item });
        // The vertices are renumbered too, in their old order.
        const end = graphOf(whole).columns[turn.item].rows.indexOf(turn.vertex);
        return decide({ ...turn, item, vertex: graphOf(instance).columns[item].rows[end] });
      };
    };
  };
}

/** A part that runs as if alone. Unlike a rule inside another combinator, it can then be told its own `free`. */
export function aloneAs({ prepareRule }: Scheme, online: Online): Online {
  if (!prepareRule) return online;
  return {
    arrival: online.arrival,
    start(instance, x, context) {
      const rule = prepareRule(instance, x, context);
      return (random) => {
        const kept = new GrowingSet(instance);
        return ({ item, active, time, vertex }) => {
          const isTaken =
            active && kept.hasRoomFor(item) && random.bernoulli(rule.chance(item, time, kept.items, vertex));
          if (isTaken) kept.add(item);
          return isTaken;
        };
      };
    },
  };
}

/** Every piece of an item is asked, since each must see its own items as if it ran alone. There is a part for each, or one for all. */
export function onlineIntersection(parts: readonly Online[], cut: Cut): Start<Family> {
  return (whole: Instance, wholeX, context) => {
    const { pieces, places } = cut(whole, wholeX);
    const runs = pieces.map(({ instance, x }, piece) => {
      // The whole's clock also counts the vertices that bring no batch.
      const missesTurns = instance.n < whole.n || (whole.vertexOrder && !instance.vertexOrder);
      const start = missesTurns ? startOnOwnClock : startOf;
      return instance.n > 0 ? start(parts[piece % parts.length])(instance, x, context) : () => () => false;
    });
    return (random) => {
      const deciders = runs.map((run) => run(random));
      return (turn) => {
        const answers = places[turn.item].map(({ piece, position }) => deciders[piece]({ ...turn, item: position }));
        return turn.active && answers.every(Boolean);
      };
    };
  };
}
