import { sum } from '../../core/math/arrays.js';
import { type Interval, TOLERANCE } from '../../core/math/interval.js';
import { nearbyRational, toNumber, toText } from '../../core/math/rational.js';
import type { Runner } from '../../measure/runner.js';
import type { Problem } from '../../model/instances/problem.js';
import { byBatch } from '../../model/law/batch-law.js';
import type { Certified } from '../certificate.js';
import { isGapOutOfReach } from '../comparison.js';
import { lawModelOf } from '../law-model.js';
import type { Trial } from '../trial.js';
import type { KeptRow, RatioCertificate, ShareEvidence } from './certificate.js';
import { claimedRatio, hasBenchmark, runnerFor } from './claim.js';
import { allOutcomes, type SetOutcomes } from './outcomes.js';
import { linearPayoff, MOST_TABULATED_ITEMS, type Payoff, submodularPayoff } from './payoff.js';
import { choicesAmong } from './prophet.js';
import { benchmarkShare, Ratio, SUM_ERROR } from './ratio.js';
import type { Side } from './samples.js';
import { tabulated } from './submodular-function.js';
import type { ValueWitness } from './witness.js';
import { meanUnder } from './worst-function.js';

/** The verifier goes through the active sets in fractions, and should take seconds at most. */
const MOST_VERIFIED_SETS = 2 ** 13;
const MOST_UNEXPLORED = 1e-6;

/** Undefined if the witness's function is worth nothing here. */
function payoffOf(problem: Problem, { against, function: f }: ValueWitness): Payoff | undefined {
  if (against !== 'submodular') return linearPayoff(problem, against);
  if (!f?.items.every((item) => problem.x[item] > 0)) return undefined;
  const payoff = submodularPayoff(problem, f.items.length <= MOST_TABULATED_ITEMS ? tabulated(f) : f);
  return sum(payoff.prices) > 0 ? payoff : undefined;
}

const chanceText = (chance: number): string => toText(nearbyRational(chance, 1e-14));

/** Every outcome of the code on every active set, written down for the verifier. */
function keptTable(trial: Trial, runner: Runner, payoff: Payoff): { rows: KeptRow[]; share: Interval } | undefined {
  const { singles, prices, witness } = payoff;
  const f = witness.function;
  if (runner.law.extent().sets > MOST_VERIFIED_SETS) return undefined;
  const all = allOutcomes(runner, f !== undefined, trial.allowance.part(trial.effort.enumeration));
  if (!all || all.some(({ unexplored }) => unexplored > MOST_UNEXPLORED)) return undefined;
  const bySet = new Map(all.map((row) => [row.active.join(), row]));
  let [seen, unseen] = [0, 0];
  const rows = runner.law.exactSets().map(({ active, chance }): KeptRow => {
    const { shares, kept, unexplored } = bySet.get(active.join()) as SetOutcomes;
    const earned = f ? meanUnder(f, kept) : sum(active.map((item, place) => singles[item] * shares[place]));
    seen += toNumber(chance) * earned;
    unseen += toNumber(chance) * unexplored * sum(active.map((item) => singles[item]));
    const outcomes = f
      ? { outcomes: kept.map(({ set, weight }) => ({ probability: chanceText(weight), kept: set })) }
      : { shares: shares.map(chanceText) };
    return { active, chance: toText(chance), ...outcomes, unexplored: String(unexplored) };
  });
  const [lower, upper] = [seen, seen + unseen].map((earned) => earned / sum(prices));
  // Each recorded chance is rounded, and a row may have thousands.
  return { rows, share: { lower: lower - 10 * SUM_ERROR, upper: upper + 10 * SUM_ERROR } };
}

function isBenchmarkVerifiable({ instance, support, statedLaw }: Problem, { against }: ValueWitness): boolean {
  return against !== 'prophet' || (statedLaw?.length ?? choicesAmong(byBatch(instance, support))) <= MOST_VERIFIED_SETS;
}

/** Samples until the ratio's bound is below the claim, or is unlikely to get there. */
function getsBelow(trial: Trial, ratio: Ratio, claim: number): boolean {
  const allowance = trial.allowance.part(trial.effort.sampling);
  const total = allowance.left;
  for (;;) {
    ratio.samples?.refine(allowance);
    const [kept, benchmark] = [ratio.share('kept').interval, ratio.share('benchmark').interval];
    if (kept.upper < (claim - TOLERANCE) * benchmark.lower) return true;
    const { estimate, noise } = ratio.value();
    const isHopeless = isGapOutOfReach(claim - estimate, noise, allowance.spent / total, trial.falseAlarm / 2);
    if (!ratio.samples || allowance.exhausted || isHopeless) return false;
  }
}

export function certifyValue(trial: Trial, given: ValueWitness): Certified | undefined {
  const { scheme, problem, allowance, effort } = trial;
  const payoff = hasBenchmark(scheme, problem) ? payoffOf(problem, given) : undefined;
  if (!payoff) return undefined;
  const claim = claimedRatio(scheme, problem);
  const runner = runnerFor(scheme, problem);
  const table = keptTable(trial, runner, payoff);
  const benchmark = isBenchmarkVerifiable(problem, given)
    ? benchmarkShare(payoff, allowance.part(effort.enumeration))
    : undefined;
  const ratio = new Ratio(runner, payoff, { kept: table?.share, benchmark }, 'enumeration', trial);
  if (!getsBelow(trial, ratio, claim)) return undefined;
  const errorBound = trial.falseAlarm / 2;
  const evidenceOf = (side: Side): ShareEvidence => {
    const { interval, look } = ratio.share(side);
    const ends = { lower: String(interval.lower), upper: String(interval.upper) };
    if (look) return { kind: 'samples', ...ends, errorBound, ...look };
    return side === 'kept' && table ? { kind: 'table', ...ends, rows: table.rows } : { kind: 'exact', ...ends };
  };
  const certificate: RatioCertificate = {
    kind: 'ratio',
    ...(ratio.samples
      ? { basis: 'statistical', errorBound: ratio.samples.sides.length * errorBound }
      : { basis: 'enumerated' }),
    claim: String(claim),
    kept: evidenceOf('kept'),
    benchmark: evidenceOf('benchmark'),
  };
  return { witness: { ...payoff.witness, ...lawModelOf(scheme, problem) }, certificate };
}
