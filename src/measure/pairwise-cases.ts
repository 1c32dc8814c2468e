// For each item, the worst pairwise-independent law that is within reach. The LP over all sets reaches about a dozen
// items. Over the counts of twins it reaches many more, from the scheme's answer on one set for each count. That is a guess
// that the scheme treats twins alike, so it only chooses the law: the balance is then taken on the law's own sets, and the
// law counts as the worst only if the scheme was run on every set and bore the guess out.

import type { Allowance } from '../core/math/allowance.js';
import { groupBy, sortedBy, subset, sum } from '../core/math/arrays.js';
import { enclose, type Interval, TOLERANCE } from '../core/math/interval.js';
import { toNumber } from '../core/math/rational.js';
import { twinClasses } from '../model/instances/likeness.js';
import { scheduleOf } from '../model/online/schedule.js';
import { isFixedOrder, watchesTheRun } from '../schemes/plugin/scheme.js';
import { canVisitAllSets } from './all-sets.js';
import { type Chances, EnumeratedChances, EstimatedChances, LEAST_SET_RUNS } from './chances.js';
import type { Question, WorstCase } from './measurement.js';
import { pilotBalance } from './pilot.js';
import { Runner } from './runner.js';
import {
  allCounts,
  type Classes,
  COST_STEP,
  columnCount,
  type ExactCounts,
  setCount,
  setsWith,
  statedSets,
  worstCounts,
  worstLawWork,
} from './worst-law.js';

const MOST_SET_RUNS = 20_000;
const MOST_UNEXPLORED = TOLERANCE / 10;
/** Twins whose chances differ by no more than this are treated alike. It is added to the error of an optimum. */
const LIKENESS = 1e-13;
/** A counterexample lists the law's sets, and the verifier goes through them all for each pair of items. */
const MOST_STATED = { sets: 4096, setsTimesPairs: 4e6 };
/** Of the exact chance of one set. */
const STATING_WORK = 300;

interface Tables {
  /** For each item, its chance to be kept at each of `allCounts`. */
  readonly kept: readonly Float64Array[];
  /** Present if those are exact. */
  readonly code?: Chances;
}

const computes = (chances: Chances, active: readonly number[], allowance: Allowance): boolean =>
  chances.compute(active, allowance) && chances.unexplored <= MOST_UNEXPLORED && !allowance.isLate;

/** The first items of a class stand for any as many. Each of `items` is a class of its own. */
function keptAtCounts(chances: Chances, classes: Classes, items: readonly number[], allowance: Allowance) {
  const columns = columnCount(classes);
  if (columns * chances.cost(chances.problem.support.length / 2) > allowance.left) return undefined;
  const tables = items.map(() => new Float64Array(columns));
  // The fullest set has the most outcomes, so going down from it meets a lack of allowance early.
  for (const [index, counts] of [...allCounts(classes).entries()].reverse()) {
    const active = sortedBy(classes.flatMap((members, own) => members.slice(0, counts[own])));
    if (!items.some((item) => active.includes(item))) continue;
    if (!computes(chances, active, allowance)) return undefined;
    for (const [place, item] of items.entries()) if (active.includes(item)) tables[place][index] = chances.kept[item];
  }
  return tables;
}

/** Exact where the code can be enumerated, and else estimated. Undefined where they or their LPs are past the work. */
function tablesOf({ runner, items, work, allowance }: Question, classes: Classes): Tables | undefined {
  if (items.length * worstLawWork(classes) > Math.min(work, allowance.left) || allowance.isLate) return undefined;
  const code = new EnumeratedChances(runner);
  const exact = keptAtCounts(code, classes, items, allowance.part(work));
  if (exact) return { kept: exact, code };
  const setWork = runner.cost(runner.problem.support.length / 2);
  const runs = Math.min(MOST_SET_RUNS, Math.floor(work / 4 / columnCount(classes) / setWork));
  if (runs < LEAST_SET_RUNS) return undefined;
  const kept = keptAtCounts(new EstimatedChances(runner, runs, 'law'), classes, items, allowance.part(work));
  return kept && { kept };
}

/** A search mostly wants the balance alone, so the law is written out only when its runner is asked for. */
function underLaw(
  base: WorstCase,
  classes: Classes,
  law: readonly ExactCounts[],
  interval: Interval | undefined,
  isWorst: () => boolean,
): WorstCase {
  const { scheme, problem, resolve, extraCallWork } = base.runner;
  let runner: Runner | undefined;
  return {
    ...base,
    get runner() {
      const own = { ...scheme, prepare: () => resolve };
      runner ??= new Runner(own, { ...problem, statedLaw: statedSets(classes, law) }, 'code', extraCallWork);
      return runner;
    },
    interval,
    isOptimal: () => isWorst() && base.isOptimal(),
  };
}

function casesOverSets(base: WorstCase, question: Question): (WorstCase | undefined)[] {
  const { support, exactX } = base.runner.problem;
  const classes = support.map((item) => [item]);
  const tables = tablesOf(question, classes);
  if (!tables) return [];
  const { kept, code } = tables;
  const solving = question.allowance.part(4 * question.work);
  return question.items.map((item, place) => {
    const law = solving.isLate ? undefined : worstCounts(classes, exactX, kept[place], solving);
    if (!law) return undefined;
    const balance = sum(law.map(({ index, chance }) => kept[place][index] * toNumber(chance.div(exactX[item]))));
    const interval = code && enclose(balance, MOST_UNEXPLORED, COST_STEP + code.floatError);
    return underLaw(base, classes, law, interval, () => code !== undefined || support.length <= 2);
  });
}

/** The item alone, and then its rivals by twins. In a fixed order, those before it are no twins of those after. */
function classesAround({ scheme, problem }: Runner, item: number): Classes {
  const hasOrder = isFixedOrder(scheme.arrival) && !watchesTheRun(scheme.arrival);
  const times = hasOrder ? scheduleOf(problem.instance).times : [];
  const others = twinClasses({ ...problem, support: problem.support.filter((other) => other !== item) });
  return [[item], ...others.flatMap((twins) => groupBy(twins, (other) => times[other] < times[item]))];
}

/** The item's balance from the scheme's answer on each of the law's sets that hold it. */
function balanceUnder(code: Chances, classes: Classes, law: readonly ExactCounts[], allowance: Allowance) {
  const [[item]] = classes;
  let [balance, sets] = [0, 0];
  for (const { counts, chance } of law.filter(({ counts: [own] }) => own === 1)) {
    const given = toNumber(chance.div(code.problem.exactX[item]));
    for (const { active, blocks } of setsWith(classes, counts)) {
      if (!computes(code, active, allowance)) return undefined;
      balance += blocks.reduce((product, { weight }) => product * weight, given) * code.kept[item];
      sets++;
    }
  }
  return enclose(balance, MOST_UNEXPLORED, COST_STEP + 2 * LIKENESS + code.floatError + 4 * sets * Number.EPSILON);
}

/** Whether the item's chance from every set is that of its counts. False too where the sets are past the allowance. */
function isAlikeOnAllSets(code: Chances, classes: Classes, kept: Float64Array, allowance: Allowance): boolean {
  const [[item], ...rest] = classes;
  const others = rest.flat();
  if (!canVisitAllSets(code, others.length, allowance)) return false;
  const strides = rest.flatMap((members, own) => members.map(() => columnCount(classes.slice(0, own + 1))));
  for (let mask = 2 ** others.length - 1; mask >= 0; mask--) {
    if (!computes(code, sortedBy([item, ...subset(others, mask)]), allowance)) return false;
    if (Math.abs(code.kept[item] - kept[1 + sum(subset(strides, mask))]) > LIKENESS) return false;
  }
  return true;
}

interface CountedCase {
  readonly worst: WorstCase;
  isAlike(): boolean;
}

function caseOverCounts(base: WorstCase, question: Question, item: number): CountedCase | undefined {
  const { runner, work, allowance } = question;
  const { support, exactX } = runner.problem;
  const mostSets = Math.min(MOST_STATED.sets, MOST_STATED.setsTimesPairs / (support.length ** 2 / 2));
  // No pairwise-independent law has fewer sets than uncertain items.
  if (allowance.isLate || mostSets < support.length) return undefined;
  const classes = classesAround(runner, item);
  const tables = classes.length < support.length ? tablesOf({ ...question, items: [item] }, classes) : undefined;
  const law = tables && worstCounts(classes, exactX, tables.kept[0], allowance.part(4 * work));
  if (!law) return undefined;
  const sets = setCount(classes, law);
  if (sets > mostSets) return undefined;
  const { kept, code } = tables;
  const interval = code && balanceUnder(code, classes, law, allowance.part(work));
  if (!interval) allowance.spend(sets * STATING_WORK);
  let verdict: boolean | undefined;
  const isAlike = (): boolean => {
    verdict ??= code !== undefined && isAlikeOnAllSets(code, classes, kept[0], allowance.part(work));
    return verdict;
  };
  return { worst: underLaw(base, classes, law, interval, isAlike), isAlike };
}

/** A law that a wrong guess chose may be kinder to the item than independence, which a pilot sample then shows. */
function isKinderThanIndependence({ runner, work, allowance }: Question, worst: WorstCase, item: number): boolean {
  const independent = pilotBalance(runner, item, work / 4, allowance);
  if (!independent) return false;
  const own = worst.interval ?? pilotBalance(worst.runner, item, work / 4, allowance);
  return own !== undefined && independent.upper < own.lower;
}

/** `base` is the scheme on independent items. That is also the answer past the reach of both LPs. */
export function pairwiseCases(base: WorstCase, asked: Question): WorstCase[] {
  const question = { ...asked, runner: base.runner };
  const { items, work, seed } = question;
  const { support } = base.runner.problem;
  const independent = { ...base, isOptimal: () => support.length <= 2 && base.isOptimal() };
  const reachesAllSets = items.length * worstLawWork(support.map((item) => [item])) <= work;
  const each = { ...question, work: work / items.length };
  let overSets: (WorstCase | undefined)[] | undefined;
  return items.map((item, place) => {
    const counted = caseOverCounts(base, each, item);
    if (reachesAllSets && !counted?.isAlike()) overSets ??= casesOverSets(base, question);
    const worst = overSets?.[place] ?? counted?.worst ?? independent;
    const isSearch = seed !== undefined;
    const isGuess = worst === counted?.worst && !isSearch && !counted.isAlike();
    return isGuess && isKinderThanIndependence(each, worst, item) ? independent : worst;
  });
}
