// Under some models a claim is about the order or the law that is worst for each item. This finds that worst case, and
// gives it as an ordinary runner, which any method can then measure. Whatever it finds is a real adversary or a real
// law, so a low value always holds. A high one holds only if the case is optimal.

import { leastBy, sum } from '../core/math/arrays.js';
import { enclose } from '../core/math/interval.js';
import type { Random } from '../core/random/random.js';
import { Sampler } from '../core/random/sampler.js';
import { batchesInOrder } from '../model/instances/batches.js';
import { lookAlikes } from '../model/instances/likeness.js';
import { type Batches, outlineOf } from '../model/instances/model.js';
import { AdaptiveGame, rulePlayer, turnPlayer } from '../model/online/adaptive.js';
import { type Adversary, inOrder } from '../model/online/adversary.js';
import { Almighty } from '../model/online/almighty.js';
import type { Dealer } from '../model/online/dealing.js';
import { scheduleFor } from '../model/online/schedule.js';
import { type ActiveSet, type DealingResolver, watchesTheRun } from '../schemes/plugin/scheme.js';
import type { Question, WorstCase } from './measurement.js';
import { pairwiseCases } from './pairwise-cases.js';
import { PILOT_RUNS, pilotMean } from './pilot.js';
import { Runner } from './runner.js';

const INDUCTION_ERROR = 1e-10;
const ALMIGHTY_PILOT_RUNS = 8;
/** An almighty adversary gets a try for each so much work, which leaves room for many runs. */
const TRIES = { work: 40_000, least: 70, most: 20_000 };
/** A try takes time quadratic in the batches, so past this many the tries are fewer in that proportion. */
const FEW_BATCHES = 20;
/** An adversary holds tables as long as the instance. This bounds the entries of all those of one measurement. */
const MOST_ADVERSARY_ENTRIES = 100_000;
/** Of showing an item in the adversary's search. A rule's states are also looked up. */
const TURN_WORK = { rule: 40, start: 8 };

const isPairwise = ({ scheme, problem }: Runner): boolean => scheme.activation === 'pairwise' && !problem.statedLaw;

export const hasWorstCase = (runner: Runner): boolean => watchesTheRun(runner.scheme.arrival) || isPairwise(runner);

/** The scheme's declarations and its rule's own methods know nothing of this way to run it. */
function runnerOf({ scheme, problem }: Runner, resolve: DealingResolver, extraCallWork = 0): Runner {
  const plain = {
    ...scheme,
    marginals: undefined,
    structure: undefined,
    prepareRule: undefined,
    prepare: () => resolve,
  };
  return new Runner(plain, problem, 'code', extraCallWork);
}

/** The scheme with its items dealt by another adversary. */
export function against(runner: Runner, own: Dealer, adversary: Adversary): Runner {
  const dealer = own.against(adversary);
  return runnerOf(runner, Object.assign(dealer.run.bind(dealer), { dealer }));
}

/** The lowest of a few fixed orders, by a pilot sample. Most bring the item last. */
function worstFixedOrder({ runner, items, work, allowance }: Question, dealer: Dealer, item: number): WorstCase {
  const { instance, support } = runner.problem;
  const batches = batchesInOrder(instance);
  const own = batches.find((batch) => batch.includes(item)) as readonly number[];
  const others = batches.filter((batch) => batch !== own);
  const sizeOf = ([first]: readonly number[]): number => sum(outlineOf(instance).columns[first].sizes);
  const runWork = runner.cost(support.length) + runner.law.drawWork;
  const runs = Math.min(PILOT_RUNS.most, Math.floor(work / 6 / items.length / runWork));
  const orders: Batches[] = [[...others, own]];
  if (runs >= PILOT_RUNS.least) {
    const smallFirst = others.toSorted((left, right) => sizeOf(left) - sizeOf(right));
    orders.push(
      batches,
      [own, ...others],
      ...[others.toReversed(), smallFirst, smallFirst.toReversed()].map((before) => [...before, own]),
    );
  }
  const cases = orders.map(
    (order): WorstCase => ({
      runner: against(runner, dealer, inOrder(scheduleFor(instance.n, order))),
      isOptimal: () => false,
      strategy: () => ({ arrival: 'adaptive', rule: 'a fixed order', order: order.flat() }),
    }),
  );
  if (cases.length === 1) return cases[0];
  allowance.spend(cases.length * runs * runWork);
  return leastBy(cases, (each) => (allowance.isLate ? 1 : pilotMean(each.runner, item, runs))) as WorstCase;
}

function adaptiveCases(question: Question, dealer: Dealer): (item: number) => WorstCase {
  const { runner, work, allowance } = question;
  const { instance } = runner.problem;
  const batches = batchesInOrder(instance);
  const rule = runner.watchedRule();
  const player = rule
    ? rulePlayer(rule, instance, batches)
    : turnPlayer(
        (schedule, active, random) =>
          runner.guarded(() => dealer.against(inOrder(schedule)).run(active, random), active),
        instance.n,
        batches,
      );
  const game = new AdaptiveGame(player, runner.problem, batches);
  const balance = game.solve(allowance.part(work));
  if (!balance) return (item) => worstFixedOrder(question, dealer, item);
  return (item) => ({
    runner: against(runner, dealer, game.adversaryOf(item)),
    interval: enclose(balance[item], 0, INDUCTION_ERROR),
    isOptimal: () => game.isOptimal,
    strategy() {
      const moves = game.movesAgainst(item, allowance.part(work));
      return moves
        ? { arrival: 'adaptive', moves }
        : { arrival: 'adaptive', rule: 'the worst strategy, by backward induction' };
    },
  });
}

function almightyCase({ runner, work, allowance }: Question, dealer: Dealer, item: number): WorstCase {
  const { instance } = runner.problem;
  const batches = batchesInOrder(instance);
  const affordable = Math.min(TRIES.most, work / TRIES.work) * Math.min(1, (FEW_BATCHES / batches.length) ** 2);
  const mostTries = Math.max(TRIES.least, affordable);
  const adversary = new Almighty(item, instance, batches, dealer, runner.resolve.rule, mostTries);
  const random = new Sampler('pilot');
  for (let run = 0; run < ALMIGHTY_PILOT_RUNS && !allowance.isLate; run++) {
    const active = runner.law.draw(random, item);
    runner.guarded(() => adversary.keeps(active, random), active);
  }
  const turnWork = TURN_WORK[runner.resolve.rule ? 'rule' : 'start'];
  const runWork = (turnWork * adversary.turns) / ALMIGHTY_PILOT_RUNS;
  // A full set can take a hundred times the mean of the pilot runs, so what a run takes beyond that is counted too.
  const resolve = Object.assign(
    (active: ActiveSet, coins: Random): number[] => {
      adversary.turns = 0;
      const isKept = adversary.keeps(active, coins);
      resolve.extraWork += Math.max(0, turnWork * adversary.turns - runWork);
      return isKept ? [item] : [];
    },
    { extraWork: 0 },
  );
  return {
    runner: runnerOf(runner, resolve, runWork),
    isOptimal: () => adversary.isOptimal,
    record: () => adversary.record(),
    strategy: (isEnumerated) =>
      isEnumerated && adversary.refusals
        ? { arrival: 'almighty', orders: adversary.refusals }
        : { arrival: 'almighty', rule: 'the first order that it finds in which the item is refused' },
  };
}

/**
 * An adversary for each item, while memory and the deadline allow; the other items meet the instance's own order. Items
 * that look alike take turns with those of other kinds, so that each kind gets one.
 */
function adversariesFor({ runner, items, allowance }: Question, caseOf: (item: number) => WorstCase): WorstCase[] {
  const { problem } = runner;
  const most = Math.ceil(MOST_ADVERSARY_ENTRIES / problem.instance.n);
  const kinds = items.length > most ? lookAlikes({ ...problem, support: items }, []) : [items];
  const turns = kinds.flatMap((members) => members.map((item, turn) => ({ item, turn })));
  const cases = new Map<number, WorstCase>();
  for (const { item } of turns.sort((left, right) => left.turn - right.turn).slice(0, most))
    if (cases.size === 0 || !allowance.isLate) cases.set(item, caseOf(item));
  const inOwnOrder = { runner, isOptimal: () => false };
  return items.map((item) => cases.get(item) ?? inOwnOrder);
}

/** One for each item that is asked about. */
export function worstCases(question: Question): WorstCase[] {
  const { runner, items, work } = question;
  const { arrival } = runner.scheme;
  const { dealer } = runner.resolve;
  if (!watchesTheRun(arrival) || !dealer) {
    // Nothing can be watched through code that wraps an online scheme, so it meets just the instance's order.
    const plain = { runner, isOptimal: () => !watchesTheRun(arrival) };
    return isPairwise(runner) ? pairwiseCases(plain, question) : items.map(() => plain);
  }
  if (arrival === 'adaptive') return adversariesFor(question, adaptiveCases(question, dealer));
  const cases = adversariesFor(question, (item) => almightyCase(question, dealer, item));
  return isPairwise(runner)
    ? cases.flatMap((own, place) =>
        pairwiseCases(own, { ...question, items: [items[place]], work: work / items.length }),
      )
    : cases;
}
