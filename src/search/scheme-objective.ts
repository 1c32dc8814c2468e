import { gapCeiling } from '../bounds/gap-ceiling.js';
import { BUDGETS } from '../budgets.js';
import { exactBalance } from '../checks/exact-balance.js';
import { catchingFaults, withinReach } from '../checks/examine.js';
import { examineFeasibility } from '../checks/feasibility.js';
import { comparePair, type NestedSets, nestedSetsFor } from '../checks/monotonicity.js';
import { DEFAULT_MARGIN, type Trial } from '../checks/trial.js';
import type { Witness } from '../checks/witness.js';
import { type Draft, toProblem } from '../families/common/draft.js';
import type { Space } from '../families/common/space.js';
import { lookAlikes } from '../instances/likeness.js';
import type { Problem } from '../instances/problem.js';
import type { Allowance } from '../math/allowance.js';
import { leastBy } from '../math/arrays.js';
import { DEFAULT_FALSE_ALARM } from '../math/confidence.js';
import { around, type Interval, midpoint, TOLERANCE } from '../math/interval.js';
import { type Chances, closedFormOf, EnumeratedChances, EstimatedChances } from '../measure/chances.js';
import { claimedBalance } from '../measure/claimed-balance.js';
import type { MonotonicitySweep } from '../measure/monotonicity-sweep.js';
import { sweepMonotonicity } from '../measure/monotonicity-sweep.js';
import { ruleBalance } from '../measure/rule-balance.js';
import { Runner } from '../measure/runner.js';
import { ActiveSets } from '../measure/sampling.js';
import { shortcutBalance } from '../measure/shortcut.js';
import { sweepBalance } from '../measure/sweep.js';
import type { Property, Scheme } from '../plugin/scheme.js';
import { LatticeSampler } from '../random/lattice.js';
import { Sampler } from '../random/sampler.js';
import { descendMultilinear } from './multilinear.js';
import { FAR, type Objective, type Score, setupWork } from './objective.js';

/** Estimating every active set pays only with at least this many runs for each. */
const LEAST_RUNS = 60;
const MOST_UNPOOLED = 12;
const LEAST_PLAIN_RUNS = 300;
/** An exact reading of a rule is worth several estimates. */
const RULE_WORK_FACTOR = 3;

const violation = (witness: Witness, depth = 1): Score => ({
  slack: -1,
  value: -depth,
  claim: 0,
  noise: 0,
  violated: true,
  witness,
});

function balanceScore(
  item: number,
  interval: Interval,
  claim: number,
  noise: number,
  items?: readonly number[],
): Score {
  const value = midpoint(interval);
  const slack = claim > TOLERANCE ? value / claim - 1 : FAR.slack;
  return {
    slack,
    value,
    claim,
    noise,
    violated: interval.upper < claim - TOLERANCE,
    witness: { kind: 'balance', item, ...(items && { items }) },
  };
}

const pairScore = ({ pair, drop }: MonotonicitySweep, noise: number): Score => ({
  // Rounding must not make a plateau look like a slope.
  slack: !pair ? FAR.slack : Math.abs(midpoint(drop)) < TOLERANCE ? 0 : midpoint(drop),
  value: midpoint(drop),
  claim: 0,
  noise,
  violated: drop.upper < -TOLERANCE,
  witness: pair && { kind: 'pair', ...pair },
});

/** The slack of one property of a scheme: exact where that is cheap, and otherwise estimated on fixed draws. */
export class SchemeObjective implements Objective {
  private readonly random: Sampler;
  /** By allowed work, the least support on which enumeration has failed; it is not tried again from there up. */
  private readonly outOfReach = new Map<number, number>();

  constructor(
    private readonly scheme: Scheme,
    private readonly property: Property,
    private seed: string,
    readonly space: Space,
    /** Whether an estimate is of the hinted item alone, which is far cheaper than of all. */
    private readonly isFocused = false,
  ) {
    this.random = new Sampler(seed);
  }

  reseed(): void {
    this.seed += "'";
  }

  score(problem: Problem, work: number, allowance: Allowance, hint?: Witness): Score {
    allowance.spend(setupWork(problem));
    return withinReach(
      () => this.read(problem, work, allowance, hint),
      () => FAR,
    );
  }

  private read(problem: Problem, work: number, allowance: Allowance, hint?: Witness): Score {
    return catchingFaults(() => {
      if (this.property === 'feasibility') {
        const { witness, slack = 0 } = examineFeasibility(this.trial(problem, work, allowance), hint);
        return witness ? violation(witness, -slack) : { slack, value: slack, claim: 0, noise: 0, violated: false };
      }
      const runner = new Runner(this.scheme, problem);
      if (hint?.kind !== 'disagreement') {
        return this.property === 'balancedness'
          ? this.balance(runner, work, allowance, hint)
          : this.monotonicity(runner, work, allowance, hint);
      }
      const { contradiction } = exactBalance(this.trial(problem, work, allowance, work), runner);
      return contradiction ? violation(contradiction) : FAR;
    }, violation);
  }

  descend(draft: Draft, { witness, noise }: Score, allowance: Allowance): boolean {
    if (witness?.kind !== 'balance' || witness.item >= draft.x.length || draft.x[witness.item] === 0) return false;
    const problem = toProblem(draft);
    if (!this.space.accepts(problem)) return false;
    allowance.spend(setupWork(problem));
    const descend = (): boolean => {
      const runner = new Runner(this.scheme, problem);
      const byCode = noise > 0 ? new EstimatedChances(runner, 400, this.seed) : new EnumeratedChances(runner);
      return descendMultilinear(
        draft,
        witness.item,
        closedFormOf(this.scheme, problem).chances ?? byCode,
        allowance.part(1e5),
      );
    };
    // An online rule is scored more cheaply than it is run.
    return !this.scheme.prepareRule && catchingFaults(descend, () => false);
  }

  private trial(problem: Problem, work: number, allowance: Allowance, spotChecks = work / 8): Trial {
    const effort = { enumeration: work, sampling: 0, spotChecks, leastPairs: 0 };
    return {
      scheme: this.scheme,
      problem,
      random: this.random,
      budget: DEFAULT_FALSE_ALARM,
      margin: DEFAULT_MARGIN,
      effort,
      allowance,
    };
  }

  private enumerated<T>(runner: Runner, work: number, attempt: (chances: Chances) => T | undefined): T | undefined {
    const size = runner.problem.support.length;
    if (size >= (this.outOfReach.get(work) ?? Infinity)) return undefined;
    const chances = new EnumeratedChances(runner);
    const result = attempt(chances);
    if (!result && chances.unexplored > 0 && !chances.paths.continuous) this.outOfReach.set(work, size);
    return result;
  }

  private balance(runner: Runner, work: number, allowance: Allowance, hint?: Witness): Score {
    const { problem, scheme } = runner;
    const { support } = problem;
    const claims = scheme.claims.balance === undefined ? problem.x.map(() => 0) : claimedBalance(scheme, problem);
    const weakest = (balance: readonly Interval[], noise: number): Score => {
      const scores = support.map((item) => balanceScore(item, balance[item], claims[item], noise));
      return leastBy(scores, ({ slack, value }) => (slack === FAR.slack ? slack + value : slack + 1e-9 * value)) ?? FAR;
    };
    const byGap = this.aboveTheGap(runner, claims, allowance);
    if (byGap) return byGap;
    const byRule = ruleBalance(runner, allowance.part(RULE_WORK_FACTOR * work));
    if (byRule) return { ...weakest(byRule.balance, 0), method: byRule.method };
    const closedForm = closedFormOf(scheme, problem);
    const hasClosedForm = closedForm.chances || closedForm.balance;
    const swept = hasClosedForm
      ? undefined
      : this.enumerated(runner, work, (chances) => sweepBalance(chances, problem, allowance.part(work)));
    const exact = swept
      ? ({ method: 'enumeration', balance: swept } as const)
      : shortcutBalance(runner, closedForm, allowance.part(work));
    if (exact) return { ...weakest(exact.balance, 0), method: exact.method };
    const runs = Math.floor(work / 2 ** support.length / runner.cost(support.length / 2));
    const estimated =
      runs >= LEAST_RUNS && !this.isFocused
        ? sweepBalance(new EstimatedChances(runner, runs, this.seed), problem, allowance.part(2 * work))
        : undefined;
    if (estimated) return weakest(estimated, 0.4 / Math.sqrt(runs));
    return this.estimateOne(
      runner,
      hint?.kind === 'balance' && problem.x[hint.item] > 0 ? hint.item : support[0],
      claims,
      work,
      allowance,
    );
  }

  /** On many alike items, a claim above the correlation gap is an exact violation, with no need to measure the scheme. */
  private aboveTheGap(runner: Runner, claims: readonly number[], allowance: Allowance): Score | undefined {
    const { support } = runner.problem;
    const ceiling = support.length > MOST_UNPOOLED ? gapCeiling(runner.problem)?.balance : undefined;
    const claim = support.reduce((least, item) => Math.min(least, claims[item]), Infinity);
    if (ceiling === undefined || ceiling >= claim - 2 * TOLERANCE) return undefined;
    // A scheme that keeps more than the ceiling is infeasible, and that is another property's finding.
    const { value, noise } = this.estimateOne(runner, support[0], claims, BUDGETS.climb.score, allowance);
    return value - 4 * noise <= ceiling ? balanceScore(support[0], around(ceiling, 0), claim, 0, support) : undefined;
  }

  /** One item's balancedness from draws of R(x), averaged over its look-alikes where they are many. */
  private estimateOne(
    runner: Runner,
    item: number,
    claims: readonly number[],
    work: number,
    allowance: Allowance,
  ): Score {
    const { problem, shares } = runner;
    const group = lookAlikes(problem, claims).find((members) => members.includes(item)) ?? [item];
    const isPooled =
      group.length > 1 &&
      (group.length * problem.x[item] >= 2 ||
        (group.length === problem.support.length && group.length > MOST_UNPOOLED));
    const weights = new Float64Array(shares.length);
    for (const member of isPooled ? group : [item])
      weights[member] = isPooled ? 1 / (group.length * problem.x[item]) : 1;
    const random = new LatticeSampler(this.seed);
    const sets = new ActiveSets(problem);
    let [runs, total, squares] = [0, 0, 0];
    for (const start = allowance.spent; runs < LEAST_PLAIN_RUNS || allowance.spent - start < work; runs++) {
      random.nextRun();
      const active = sets.draw(random, isPooled ? -1 : item);
      runner.run(active, random);
      allowance.spend(runner.cost(active.length) + sets.cost);
      let kept = 0;
      for (const member of active) kept += weights[member] * shares[member];
      total += kept;
      squares += kept * kept;
    }
    const mean = total / runs;
    const noise = Math.sqrt(Math.max(0, squares / runs - mean * mean) / runs) + 1 / runs;

    return balanceScore(item, { lower: mean, upper: mean }, claims[item], noise, isPooled ? group : undefined);
  }

  private monotonicity(runner: Runner, work: number, allowance: Allowance, hint?: Witness): Score {
    const { problem, scheme } = runner;
    const size = problem.support.length;
    const closedForm = closedFormOf(scheme, problem).chances;
    const sweep = (chances: Chances, units = work): MonotonicitySweep | undefined =>
      sweepMonotonicity(chances, problem, allowance.part(units));
    const exact = closedForm ? sweep(closedForm) : this.enumerated(runner, work, (chances) => sweep(chances, 3 * work));
    if (exact) return pairScore(exact, 0);

    const pairs: NestedSets[] =
      hint?.kind === 'pair' &&
      hint.smaller.length < hint.larger.length &&
      hint.larger.every((item) => problem.x[item] > 0)
        ? [hint]
        : [];
    for (let turn = 0; turn < 8; turn++) pairs.push(...[nestedSetsFor(turn, problem, this.random) ?? []].flat());
    const source = closedForm ?? new EnumeratedChances(runner);
    const compared = pairs.map((sets, index) =>
      comparePair(source, sets, allowance.part(hint && index === 0 ? work : work / 8)),
    );
    const scores = compared.flatMap((result) => (result ? [pairScore(result, 0)] : []));
    // Noise would drown the exact readings, so an estimate is for a scheme that mostly has none.
    const needsEstimate = 2 * scores.length < pairs.length || (hint !== undefined && !compared[0] && pairs.length > 0);
    if (needsEstimate && !scores.some(({ violated }) => violated)) {
      const runs = Math.floor(work / 2 ** size / runner.cost(size / 2));
      const pairRuns = Math.max(LEAST_RUNS, Math.floor(work / 2 / runner.cost(size)));
      const estimated =
        runs >= LEAST_RUNS
          ? sweep(new EstimatedChances(runner, runs, this.seed), 2 * work)
          : comparePair(
              new EstimatedChances(runner, pairRuns, this.seed),
              pairs[compared.indexOf(undefined)],
              allowance,
            );
      if (estimated) scores.push(pairScore(estimated, 0.6 / Math.sqrt(runs >= LEAST_RUNS ? runs : pairRuns)));
    }
    return leastBy(scores, ({ slack }) => slack) ?? FAR;
  }
}
