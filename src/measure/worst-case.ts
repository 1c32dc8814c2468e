// Under some models a claim is about the order or the law that is worst for each item. This finds that worst case, and
// gives it as an ordinary runner, which any method can then measure. Whatever it finds is a real adversary or a real
// law, so a low value always holds. A high one holds only if the case is optimal.

import type { Allowance } from '../core/math/allowance.js';
import { leastBy, range, subset, sum } from '../core/math/arrays.js';
import { enclose, TOLERANCE } from '../core/math/interval.js';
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
import { type Chances, EnumeratedChances, EstimatedChances, LEAST_SET_RUNS } from './chances.js';
import type { Question, WorstCase } from './measurement.js';
import { Runner } from './runner.js';
import { COST_STEP, worstLaw, worstLawWork } from './worst-law.js';

const INDUCTION_ERROR = 1e-10;
const PILOT_RUNS = { least: 20, most: 4000, almighty: 8 };
/** An almighty adversary gets a try for each so much work, which leaves room for many runs. */
const TRIES = { work: 40_000, least: 70, most: 20_000 };
/** A try takes time quadratic in the batches, so past this many the tries are fewer in that proportion. */
const FEW_BATCHES = 20;
/** An adversary holds tables as long as the instance. This bounds the entries of all those of one measurement. */
const MOST_ADVERSARY_ENTRIES = 100_000;
/** Of showing an item in the adversary's search. A rule's states are also looked up. */
const TURN_WORK = { rule: 40, start: 8 };
const MOST_SET_RUNS = 20_000;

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

function against(runner: Runner, own: Dealer, adversary: Adversary): Runner {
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
  return leastBy(cases, (each) => {
    if (allowance.isLate) return runs;
    const random = new Sampler('pilot');
    return sum(range(runs).map(() => each.runner.observe(item, runner.law.draw(random, item), random)));
  }) as WorstCase;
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
  for (let run = 0; run < PILOT_RUNS.almighty && !allowance.isLate; run++) {
    const active = runner.law.draw(random, item);
    runner.guarded(() => adversary.keeps(active, random), active);
  }
  const turnWork = TURN_WORK[runner.resolve.rule ? 'rule' : 'start'];
  const runWork = (turnWork * adversary.turns) / PILOT_RUNS.almighty;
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

/** For each of `items`, its chance to be kept from each subset of the support, by bit mask. */
function tablesOf(chances: Chances, items: readonly number[], allowance: Allowance): Float64Array[] | undefined {
  const { support } = chances.problem;
  if (2 ** support.length * chances.cost(support.length / 2) > allowance.left) return undefined;
  const tables = items.map(() => new Float64Array(2 ** support.length));
  for (let mask = 2 ** support.length - 1; mask > 0; mask--) {
    const active = subset(support, mask);
    if (!items.some((item) => active.includes(item))) continue;
    if (!chances.compute(active, allowance) || chances.unexplored > TOLERANCE / 10) return undefined;
    for (const [place, item] of items.entries()) if (active.includes(item)) tables[place][mask] = chances.kept[item];
  }
  return tables;
}

/** From exact chances where the code can be enumerated, and else from estimates. Past the LP's reach, items are independent. */
function pairwiseCases(base: WorstCase, items: readonly number[], work: number, whole: Allowance): WorstCase[] {
  const { runner } = base;
  const { scheme, problem } = runner;
  const { length } = problem.support;
  const independent = { ...base, isOptimal: () => length <= 2 && base.isOptimal() };
  if (items.length * worstLawWork(length) > Math.min(work, whole.left)) return items.map(() => independent);
  const code = new EnumeratedChances(runner);
  const exact = tablesOf(code, items, whole.part(work));
  const runs = Math.min(MOST_SET_RUNS, Math.floor(work / 4 / 2 ** length / runner.cost(length / 2)));
  const tables =
    exact ??
    (runs >= LEAST_SET_RUNS ? tablesOf(new EstimatedChances(runner, runs, 'law'), items, whole.part(work)) : undefined);
  const solving = whole.part(4 * work);
  return items.map((item, place) => {
    const worst = tables && worstLaw(problem, item, tables[place], solving);
    if (!worst) return independent;
    return {
      ...base,
      runner: new Runner(
        { ...scheme, prepare: () => runner.resolve },
        { ...problem, statedLaw: worst.law },
        'code',
        runner.extraCallWork,
      ),
      interval: exact && enclose(worst.balance, TOLERANCE / 10, COST_STEP + code.floatError),
      isOptimal: () => (exact !== undefined || length <= 2) && base.isOptimal(),
    };
  });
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
  const { runner, items, work, allowance } = question;
  const { arrival } = runner.scheme;
  const { dealer } = runner.resolve;
  if (!watchesTheRun(arrival) || !dealer) {
    // Nothing can be watched through code that wraps an online scheme, so it meets just the instance's order.
    const plain = { runner, isOptimal: () => !watchesTheRun(arrival) };
    return isPairwise(runner) ? pairwiseCases(plain, items, work, allowance) : items.map(() => plain);
  }
  if (arrival === 'adaptive') return adversariesFor(question, adaptiveCases(question, dealer));
  const cases = adversariesFor(question, (item) => almightyCase(question, dealer, item));
  return isPairwise(runner)
    ? cases.flatMap((own, place) => pairwiseCases(own, [items[place]], work / items.length, allowance))
    : cases;
}
