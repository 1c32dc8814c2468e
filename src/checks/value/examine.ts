import { TOLERANCE } from '../../core/math/interval.js';
import { meansOf, type Outcome, type Trial, VACUOUS, violated } from '../trial.js';
import { claimedRatio, hasBenchmark } from './claim.js';
import { measureRatio, Ratio } from './ratio.js';

/** An estimate this many standard errors below the claim is sampled on, even within the margin. */
const SUSPICIOUS_ERRORS = 3;

function decide({ margin, effort, allowance: whole }: Trial, ratio: Ratio, claim: number): Outcome {
  const { method, samples, payoff } = ratio;
  const allowance = whole.part(effort.sampling);
  for (;;) {
    samples?.refine(allowance);
    const { interval, estimate, noise } = ratio.value();
    const weakest = { item: payoff.witness.item, ...interval, claim };
    if (interval.upper < claim - TOLERANCE) return { ...violated(payoff.witness, method), weakest };
    const looksTight = !samples || estimate + SUSPICIOUS_ERRORS * noise >= claim;
    if (interval.lower >= claim - TOLERANCE || (looksTight && interval.lower >= claim * (1 - margin)))
      return { status: 'passed', method, weakest };
    if (!samples || allowance.exhausted)
      return {
        status: 'undecided',
        reason: 'the samples did not narrow an interval to within the margin',
        method,
        weakest,
      };
  }
}

/** The expected value of what is kept is at least the claimed share of the benchmark. */
export function examineValue(whole: Trial): Outcome {
  const trial = { ...whole, falseAlarm: whole.falseAlarm / 2 };
  const { scheme, problem } = trial;
  const claim = hasBenchmark(scheme, problem) ? claimedRatio(scheme, problem) : 0;
  if (claim <= TOLERANCE) return VACUOUS;
  const { ratio, isHeuristic } = measureRatio(scheme, problem, 'decide', meansOf(trial));
  const outcome = decide(trial, ratio, claim);
  if (outcome.status !== 'passed') return outcome;
  if (outcome.method === 'integration') {
    // Integration can step over a narrow feature of the rule, which samples would show.
    const { runner, payoff, known } = ratio;
    const sampled = decide(trial, new Ratio(runner, payoff, { benchmark: known.benchmark }, 'sampling', trial), claim);
    if (sampled.status === 'violated') return sampled;
  }
  return { ...outcome, ...(isHeuristic && { isHeuristic }) };
}
