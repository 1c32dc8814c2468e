import type { Problem } from '../instances/problem.js';
import type { Allowance } from '../math/allowance.js';
import { leastBy, range } from '../math/arrays.js';
import { confidenceInterval, meanOf, shareOf, standardError, Tallies } from '../math/confidence.js';
import { around, midpoint, TOLERANCE } from '../math/interval.js';
import { type Chances, closedFormOf, EnumeratedChances } from '../measure/chances.js';
import { Runner } from '../measure/runner.js';
import type { Method } from '../measure/shortcut.js';
import { type MonotonicitySweep, sweepMonotonicity } from '../measure/sweep.js';
import type { ActiveSet } from '../plugin/scheme.js';
import { choose, type Random } from '../random/random.js';
import { activeSetFor } from './active-sets.js';
import { DeclarationTest } from './declarations.js';
import { type Outcome, suspect, type Trial } from './trial.js';

export interface NestedSets {
  readonly smaller: ActiveSet;
  readonly larger: ActiveSet;
}

/** The most chance that a sampled pair passes though an item's chance rises by more than the margin. */
const MISSED_PAIR = 1e-4;
/** The margin is absolute, so a rise between two small chances needs this many runs to show at all. */
const LEAST_PAIR_SAMPLES = 6000;
const MOST_PAIRS = 2000;

/** A ⊂ B, mostly one item apart. */
export function nestedSetsFor(turn: number, problem: Problem, random: Random): NestedSets | undefined {
  const larger = activeSetFor(turn, problem, random);
  if (larger.length < 2) return undefined;
  const [removed, stays] = random.bernoulli(0.75)
    ? [choose(random, larger), 1]
    : [choose(random, larger), random.uniform()];
  const smaller = larger.filter((item) => item !== removed && random.bernoulli(stays));
  return smaller.length > 0 ? { smaller, larger } : undefined;
}

/** The item whose chance drops least, or rises most, from the smaller set to the larger. */
export function comparePair(
  chances: Chances,
  { smaller, larger }: NestedSets,
  allowance: Allowance,
): MonotonicitySweep | undefined {
  if (!chances.compute(larger, allowance)) return undefined;
  const inLarger = smaller.map((item) => chances.kept[item]);
  const unexplored = chances.unexplored;
  if (!chances.compute(smaller, allowance)) return undefined;
  const drops = smaller.map((item, position) => chances.kept[item] - inLarger[position]);
  const position = leastBy(drops.keys(), (index) => drops[index]) as number;
  const doubt = Math.max(unexplored, chances.unexplored) + 2 * chances.rounding;
  return { pair: { item: smaller[position], smaller, larger }, drop: around(drops[position], doubt) };
}

function outcomeOf(sweep: MonotonicitySweep | undefined, method: Method): Outcome | undefined {
  if (sweep?.pair && sweep.drop.upper < -TOLERANCE) return suspect({ kind: 'pair', ...sweep.pair }, method);
  return sweep && sweep.drop.lower >= -TOLERANCE
    ? { status: 'passed', method, slack: midpoint(sweep.drop) }
    : undefined;
}

/** Runs both sets on the same draws, and bounds each item's difference, which is mapped to [0, 1]. */
function samplePair(
  { random, margin, budget }: Trial,
  runner: Runner,
  { smaller, larger }: NestedSets,
  allowance: Allowance,
): Outcome {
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
    meanOf(tallies.latest(position)) + 3.5 * standardError(tallies.latest(position)) < 0.5 - TOLERANCE;
  for (let batch = 256; open.length > 0; batch *= 1.25) {
    if (allowance.exhausted)
      return { status: 'undecided', method: 'sampling', slack: open.some(looksViolated) ? -1 : 1 };
    for (let run = 0; run < batch && !allowance.exhausted; run++) {
      random.coupled(runLarger, runSmaller);
      allowance.spend(2 * runner.cost(larger.length));
    }
    const stillOpen: number[] = [];
    for (const position of open) {
      const look = tallies.latest(position);
      if (2 * confidenceInterval(look, budget / smaller.length).upper - 1 < -TOLERANCE)
        return suspect({ kind: 'pair', item: smaller[position], smaller, larger }, 'sampling');
      const isWithinMargin = 2 * confidenceInterval(look, MISSED_PAIR).lower - 1 >= -margin;
      if (!isWithinMargin || look.samples < LEAST_PAIR_SAMPLES || looksViolated(position)) stillOpen.push(position);
    }
    open = stillOpen;
  }
  return { status: 'passed', method: 'sampling' };
}

function examinePairs(trial: Trial, runner: Runner, exactSources: readonly Chances[]): Outcome {
  const { problem, random, effort, allowance } = trial;
  const exactWork = allowance.part(Infinity);
  const sampling = allowance.part(effort.sampling);
  let [passed, undecided, slack] = [0, 0, 1];
  for (let turn = 0; turn < MOST_PAIRS && !allowance.exhausted; turn++) {
    const isRequired = passed + undecided < effort.leastPairs;
    if (!isRequired && exactWork.spent >= effort.spotChecks) break;
    const sets = nestedSetsFor(turn, problem, random);
    exactWork.spend(100 + problem.support.length);
    if (!sets) continue;
    let outcome: Outcome | undefined;
    for (const source of exactSources) {
      const work = Math.max(effort.spotChecks / 8, 4 * source.cost(sets.larger.length));
      outcome ??= outcomeOf(comparePair(source, sets, exactWork.part(work)), 'sampling');
    }
    if (!outcome && !isRequired) continue;
    outcome ??= samplePair(
      { ...trial, budget: shareOf(trial.budget, turn) },
      runner,
      sets,
      sampling.part(effort.sampling / 2),
    );
    if (outcome.status === 'suspect') return outcome;
    if (outcome.status === 'passed') passed++;
    else undecided++;
    slack = Math.min(slack, outcome.slack ?? 1);
  }
  return { status: passed > undecided && slack >= -TOLERANCE ? 'passed' : 'undecided', method: 'sampling', slack };
}

/** No item is likelier to be kept from a larger active set. */
export function examineMonotonicity(whole: Trial): Outcome {
  const trial = { ...whole, budget: whole.budget / 2 };
  const { scheme, problem, effort, allowance } = trial;
  const runner = new Runner(scheme, problem);
  if (problem.support.length < 2) return { status: 'passed', method: 'enumeration' };
  const code = new EnumeratedChances(runner);
  const closedForm = closedFormOf(scheme, problem).chances;
  const byCode = outcomeOf(
    sweepMonotonicity(code, problem, allowance.part(effort.enumeration / (closedForm ? 12 : 1))),
    'enumeration',
  );
  if (byCode) return byCode;
  if (!closedForm) return examinePairs(trial, runner, [code]);
  const contradiction = new DeclarationTest(trial, runner, closedForm).run(effort.spotChecks / 2);
  if (contradiction) return suspect(contradiction, 'enumeration');
  return (
    outcomeOf(sweepMonotonicity(closedForm, problem, allowance.part(effort.enumeration / 4)), 'closed-form') ??
    examinePairs(trial, runner, [closedForm])
  );
}
