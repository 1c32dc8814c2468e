import { BUDGETS } from '../budgets.js';
import type { Problem } from '../instances/problem.js';
import { byBatch } from '../law/batch-law.js';
import type { Allowance } from '../math/allowance.js';
import { leastBy, range } from '../math/arrays.js';
import { confidenceInterval, meanOf, shareOf, standardError, Tallies } from '../math/confidence.js';
import { around, midpoint, TOLERANCE } from '../math/interval.js';
import { type Chances, closedFormOf, EnumeratedChances, EstimatedChances } from '../measure/chances.js';
import type { LeastDrop } from '../measure/least-drop.js';
import { leastDropOverAllSets } from '../measure/least-drop.js';
import type { Method } from '../measure/measurement.js';
import { Runner } from '../measure/runner.js';
import type { ActiveSet } from '../plugin/scheme.js';
import { choose, type Random } from '../random/random.js';
import { activeSetFor } from './active-sets.js';
import { DeclarationTest } from './declarations.js';
import { type Outcome, type Trial, VACUOUS, violated } from './trial.js';

export interface NestedSets {
  readonly smaller: ActiveSet;
  readonly larger: ActiveSet;
}

/** The most chance that a sampled pair passes though an item's chance rises by more than the margin. */
const MISSED_PAIR = 1e-4;
/** The margin is absolute, so a rise between two small chances needs this many runs to show at all. */
const LEAST_PAIR_SAMPLES = 6000;
const MOST_PAIRS = 2000;
/** Runs for each set when all are estimated. The most resolve a difference of a hundredth. */
const SET_RUNS = { least: 100, most: 50_000 };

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

/** The item whose chance drops least, or rises most, from the smaller set to the larger. */
export function comparePair(
  chances: Chances,
  { smaller, larger }: NestedSets,
  allowance: Allowance,
): LeastDrop | undefined {
  if (!chances.compute(larger, allowance)) return undefined;
  const inLarger = smaller.map((item) => chances.kept[item]);
  const unexplored = chances.unexplored;
  if (!chances.compute(smaller, allowance)) return undefined;
  const drops = smaller.map((item, position) => chances.kept[item] - inLarger[position]);
  const position = leastBy(drops.keys(), (index) => drops[index]) as number;
  const doubt = Math.max(unexplored, chances.unexplored) + 2 * chances.floatError;
  return { pair: { item: smaller[position], smaller, larger }, drop: around(drops[position], doubt) };
}

function outcomeOf(least: LeastDrop | undefined, method: Method): Outcome | undefined {
  if (least?.pair && least.drop.upper < -TOLERANCE) return violated({ kind: 'pair', ...least.pair }, method);
  return least && least.drop.lower >= -TOLERANCE
    ? { status: 'passed', method, slack: midpoint(least.drop) }
    : undefined;
}

/**
 * Runs both sets on the same draws, and bounds each item's difference, which is mapped to [0, 1]. A large pair on which
 * a short look shows nothing has no outcome.
 */
function samplePair(
  { random, margin, falseAlarm, effort }: Trial,
  runner: Runner,
  { smaller, larger }: NestedSets,
  allowance: Allowance,
): Outcome | undefined {
  const shortLook = isLarge(larger) ? BUDGETS.largePair.workShare * effort.sampling : Infinity;
  // The least of n estimates strays by about √(2 ln n) standard errors.
  const errors = Math.max(3.5, isLarge(larger) ? 1.5 + Math.sqrt(2 * Math.log(smaller.length)) : 0);
  const { shares } = runner;
  const tallies = new Tallies(smaller.length);
  const inLarger = new Float64Array(smaller.length);
  let open = range(smaller.length);
  const runLarger = (): void => {
    runner.run(larger, random);
    for (const position of open) inLarger[position] = shares[smaller[position]];
  };
  const runSmaller = (): void => {
    runner.run(smaller, random);
    for (const position of open) tallies.add(position, (1 + shares[smaller[position]] - inLarger[position]) / 2);
  };
  const looksViolated = (position: number): boolean =>
    meanOf(tallies.latest(position)) + errors * standardError(tallies.latest(position)) < 0.5 - TOLERANCE;
  for (let batch = 256; open.length > 0; batch *= 1.25) {
    if (allowance.spent > shortLook && !open.some(looksViolated)) return undefined;
    if (allowance.exhausted)
      return { status: 'undecided', method: 'sampling', slack: open.some(looksViolated) ? -1 : 1 };
    for (let run = 0; run < batch && !allowance.exhausted; run++) {
      random.coupled(runLarger, runSmaller);
      allowance.spend(2 * runner.cost(larger.length));
    }
    const stillOpen: number[] = [];
    for (const position of open) {
      const look = tallies.latest(position);
      if (2 * confidenceInterval(look, falseAlarm / smaller.length).upper - 1 < -TOLERANCE)
        return violated({ kind: 'pair', item: smaller[position], smaller, larger }, 'sampling');
      const isWithinMargin = 2 * confidenceInterval(look, MISSED_PAIR).lower - 1 >= -margin;
      if (!isWithinMargin || look.samples < LEAST_PAIR_SAMPLES || looksViolated(position)) stillOpen.push(position);
    }
    open = stillOpen;
  }
  return { status: 'passed', method: 'sampling' };
}

/** On a small support, the adjacent pair that looks worst when the chances of every set are estimated. */
function worstAdjacentPair({ problem, effort, allowance, random }: Trial, runner: Runner): NestedSets | undefined {
  const size = problem.support.length;
  const work = Math.min(effort.sampling / 8, BUDGETS.estimatedSweep);
  const runs = Math.min(SET_RUNS.most, Math.floor(work / 2 ** size / runner.cost(size / 2)));
  if (runs < SET_RUNS.least) return undefined;
  const chances = new EstimatedChances(runner, runs, `${random.integer(2 ** 31)}`);
  return leastDropOverAllSets(chances, problem, allowance.part(effort.sampling))?.pair;
}

function examinePairs(trial: Trial, runner: Runner): Outcome {
  const { problem, random, effort, allowance } = trial;
  const code = new EnumeratedChances(runner);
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
    const work = Math.max(effort.spotChecks / 8, 4 * code.cost(sets.larger.length));
    let outcome = outcomeOf(comparePair(code, sets, exactWork.part(work)), 'sampling');
    const isLookedAtEnough = isLarge(sets.larger) && shortLooks >= BUDGETS.largePair.mostLooks;
    if (!outcome && (!isRequired || isLookedAtEnough)) continue;
    outcome ??= samplePair(
      { ...trial, falseAlarm: shareOf(trial.falseAlarm, turn) },
      runner,
      sets,
      sampling.part(effort.sampling / 2),
    );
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
  const { scheme, problem, effort, allowance } = trial;
  const runner = new Runner(scheme, problem);
  if (byBatch(problem.instance, problem.support).length < 2) return VACUOUS;
  const overAllSets = outcomeOf(
    leastDropOverAllSets(new EnumeratedChances(runner), problem, allowance.part(effort.enumeration)),
    'enumeration',
  );
  if (overAllSets) return overAllSets;
  const byCode = examinePairs(trial, runner);
  const closedForm = byCode.status === 'violated' ? undefined : closedFormOf(scheme, problem).chances;
  if (!closedForm) return byCode;
  const contradiction = new DeclarationTest(trial, runner, closedForm).run(effort.spotChecks / 2);
  if (contradiction) return violated(contradiction, 'enumeration');
  const declared = outcomeOf(
    leastDropOverAllSets(closedForm, problem, allowance.part(effort.enumeration / 4)),
    'closed-form',
  );
  return declared && (declared.status === 'violated' || byCode.status === 'passed') ? declared : byCode;
}
