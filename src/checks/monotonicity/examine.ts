import { BUDGETS } from '../../core/budgets.js';
import type { Allowance } from '../../core/math/allowance.js';
import { leastBy } from '../../core/math/arrays.js';
import { confidenceInterval, type Look, meanOf, shareOf, standardError } from '../../core/math/confidence.js';
import { midpoint, TOLERANCE } from '../../core/math/interval.js';
import { choose, type Random } from '../../core/random/random.js';
import { closedFormOf } from '../../measure/chances.js';
import { measure, measureLeastDrop } from '../../measure/measure.js';
import { asDrop, type Chance, type Measurement } from '../../measure/measurement.js';
import type { MeasuredDrop } from '../../measure/methods/all-pairs.js';
import { Runner } from '../../measure/runner.js';
import type { Problem } from '../../model/instances/problem.js';
import { byBatch } from '../../model/law/batch-law.js';
import type { ActiveSet } from '../../schemes/plugin/scheme.js';
import { activeSetFor } from '../active-sets.js';
import { DeclarationTest } from '../declarations/examine.js';
import { meansOf, type Outcome, type Trial, VACUOUS, violated } from '../trial.js';

export interface NestedSets {
  readonly smaller: ActiveSet;
  readonly larger: ActiveSet;
}

/** The most chance that a sampled pair passes though an item's chance rises by more than the margin. */
const MISSED_PAIR = 1e-4;
/** The margin is absolute, so a rise between two small chances needs this many runs to show at all. */
const LEAST_PAIR_SAMPLES = 6000;
const MOST_PAIRS = 2000;

const isLarge = (set: ActiveSet): boolean => set.length > BUDGETS.largePair.items;

/** A ⊂ B, mostly one item apart. */
export function nestedSetsFor(turn: number, problem: Problem, random: Random): NestedSets | undefined {
  const larger = activeSetFor(turn, problem, random);
  if (larger.length < 2) return undefined;
  const isOneApart = random.bernoulli(0.75);
  const removed = choose(random, larger);
  const stays = isOneApart ? 1 : random.uniform();
  const smaller = larger.filter((item) => item !== removed && random.bernoulli(stays));
  return smaller.length > 0 ? { smaller, larger } : undefined;
}

export const dropsOn = ({ smaller, larger }: NestedSets): Chance => ({ items: smaller, active: smaller, larger });

/** The item whose chance drops least, or rises most. */
export function leastOf(drops: Measurement, { smaller, larger }: NestedSets): MeasuredDrop {
  const item = leastBy(smaller, (each) => drops.of(each).estimate) as number;
  const { interval, noise } = drops.of(item);
  return { pair: { item, smaller, larger }, drop: interval, method: drops.method, noise };
}

function outcomeOf(least: MeasuredDrop | undefined): Outcome | undefined {
  if (!least) return undefined;
  const { pair, drop, method } = least;
  if (pair && drop.upper < -TOLERANCE) return violated({ kind: 'pair', ...pair }, method);
  return drop.lower >= -TOLERANCE ? { status: 'passed', method, slack: midpoint(drop) } : undefined;
}

/** Samples until each item's drop is bounded. A large pair on which a short look shows nothing has no outcome. */
function samplePair(
  { margin, effort }: Trial,
  drops: Measurement,
  { smaller, larger }: NestedSets,
  allowance: Allowance,
): Outcome | undefined {
  const shortLook = isLarge(larger) ? BUDGETS.largePair.workShare * effort.sampling : Infinity;
  // The least of n estimates strays by about √(2 ln n) standard errors.
  const errors = Math.max(3.5, isLarge(larger) ? 1.5 + Math.sqrt(2 * Math.log(smaller.length)) : 0);
  const lookAt = (item: number): Look => drops.of(item).look as Look;
  const looksViolated = (item: number): boolean => {
    const look = lookAt(item);
    return asDrop(meanOf(look) + errors * standardError(look)) < -TOLERANCE;
  };
  const hasPassed = (item: number): boolean => {
    const look = lookAt(item);
    if (look.samples < LEAST_PAIR_SAMPLES || looksViolated(item)) return false;
    return asDrop(confidenceInterval(look, MISSED_PAIR).lower) >= -margin;
  };
  for (let open = smaller; open.length > 0; open = open.filter((item) => !hasPassed(item))) {
    if (allowance.spent > shortLook && !open.some(looksViolated)) return undefined;
    if (allowance.exhausted)
      return { status: 'undecided', method: 'sampling', slack: open.some(looksViolated) ? -1 : 1 };
    drops.refine?.(allowance, open);
    const item = open.find((each) => drops.of(each).interval.upper < -TOLERANCE);
    if (item !== undefined) return violated({ kind: 'pair', item, smaller, larger }, 'sampling');
  }
  return { status: 'passed', method: 'sampling' };
}

/** On a small support, the adjacent pair that looks worst when the chances of every set are estimated. */
function worstAdjacentPair(trial: Trial, runner: Runner): NestedSets | undefined {
  const means = meansOf(trial, Math.min(trial.effort.sampling / 8, BUDGETS.estimatedSweep));
  return measureLeastDrop(runner, 'estimate', { ...means, seed: `${trial.random.integer(2 ** 31)}` })?.pair;
}

function examinePairs(trial: Trial, runner: Runner): Outcome {
  const { problem, random, effort, allowance } = trial;
  const worst = worstAdjacentPair(trial, runner);
  const exactWork = allowance.part(Infinity);
  const sampling = allowance.part(effort.sampling);
  let [passed, undecided, shortLooks, slack] = [0, 0, 0, 1];
  for (let turn = 0; turn < MOST_PAIRS && !allowance.exhausted; turn++) {
    const isRequired = passed + undecided < effort.leastPairs;
    if (!isRequired && exactWork.spent >= effort.spotChecks) break;
    const sets = turn === 0 && worst ? worst : nestedSetsFor(turn, problem, random);
    exactWork.spend(100 + problem.support.length);
    if (!sets) continue;
    const drops = measure(runner, dropsOn(sets), 'decide', {
      work: Math.max(effort.spotChecks / 8, 4 * runner.cost(sets.larger.length)),
      allowance: exactWork,
      random,
      falseAlarm: shareOf(trial.falseAlarm, turn),
    });
    const isLookedAtEnough = isLarge(sets.larger) && shortLooks >= BUDGETS.largePair.mostLooks;
    if (drops.refine && (!isRequired || isLookedAtEnough)) continue;
    const outcome = drops.refine
      ? samplePair(trial, drops, sets, sampling.part(effort.sampling / 2))
      : outcomeOf({ ...leastOf(drops, sets), method: 'sampling' });
    if (!outcome) {
      shortLooks++;
      continue;
    }
    if (outcome.status === 'violated') return outcome;
    if (outcome.status === 'passed') passed++;
    else undecided++;
    slack = Math.min(slack, outcome.slack ?? 1);
  }
  if (passed > undecided && slack >= -TOLERANCE) return { status: 'passed', method: 'sampling', slack };
  return {
    status: 'undecided',
    method: 'sampling',
    slack,
    reason: 'the samples did not bound the rise of a chance to within the margin',
  };
}

/** No item is likelier to be kept from a larger active set. A closed form is tried after the code, never in its place. */
export function examineMonotonicity(whole: Trial): Outcome {
  const trial = { ...whole, falseAlarm: whole.falseAlarm / 2 };
  const { scheme, problem, effort } = trial;
  const runner = new Runner(scheme, problem);
  if (byBatch(problem.instance, problem.support).length < 2) return VACUOUS;
  const overAllSets = outcomeOf(measureLeastDrop(runner, 'decide', meansOf(trial)));
  if (overAllSets) return overAllSets;
  const byCode = examinePairs(trial, runner);
  const closedForm = byCode.status === 'violated' ? undefined : closedFormOf(scheme, problem).chances;
  if (!closedForm) return byCode;
  const contradiction = new DeclarationTest(trial, runner, closedForm).run(effort.spotChecks / 2);
  if (contradiction) return violated(contradiction, 'enumeration');
  const declared = outcomeOf(measureLeastDrop(runner, 'declared', meansOf(trial, effort.enumeration / 4)));
  return declared && (declared.status === 'violated' || byCode.status === 'passed') ? declared : byCode;
}
