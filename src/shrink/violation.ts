import type { Finding } from '../checks/certificate.js';
import { confirm } from '../checks/confirm.js';
import { EFFORTS, soleTrial } from '../checks/trial.js';
import { propertyOf, type Witness } from '../checks/witness.js';
import type { Problem } from '../instances/problem.js';
import { Allowance, WORK_SECOND } from '../math/allowance.js';
import type { Scheme } from '../plugin/scheme.js';
import { Sampler } from '../random/sampler.js';
import type { Score } from '../search/objective.js';
import { SchemeObjective } from '../search/scheme-objective.js';
import { Minimiser, type Suspicion } from './minimiser.js';

export interface JobSettings {
  readonly seed: string;
  readonly budget: number;
  readonly deadline: number;
}

/** An estimated violation is shrunk only while it stays about this wide, or it could not be confirmed. */
const CONFIRMABLE_GAP = 0.006;
/** On more items than this, a gap must stand well clear of the noise; on fewer, keeping half of it will do. */
const FEW_ITEMS = 24;
/** Under a time limit, shrinking leaves this share of the rest to confirmation. */
const CONFIRMING_SHARE = 0.4;

/** Ample for a gap this wide: the samples for 15 standard errors of a fair coin, at a plain scheme's cost. */
const workToConfirm = (gap: number, items: number): number => (7.5 / gap) ** 2 * (10 + 4 * items);

export function confirmViolation(
  scheme: Scheme,
  problem: Problem,
  witness: Witness,
  { seed, budget, deadline }: JobSettings,
  most: { readonly enumeration?: number; readonly sampling?: number } = {},
): Finding | undefined {
  const { confirming } = EFFORTS;
  const effort = {
    ...confirming,
    enumeration: Math.min(confirming.enumeration, most.enumeration ?? Infinity),
    sampling: Math.min(confirming.sampling, most.sampling ?? Infinity),
  };
  return confirm(soleTrial(scheme, problem, effort, { seed: `${seed}/confirm`, budget, deadline }), witness);
}

/** Shrinks a suspicion and confirms the smallest form of it that holds up. */
export function shrinkAndConfirm(
  scheme: Scheme,
  problem: Problem,
  witness: Witness,
  settings: JobSettings,
): Finding | undefined {
  const { seed, budget, deadline } = settings;
  const { n, k } = problem.instance;
  const objective = new SchemeObjective(scheme, propertyOf(witness), `${seed}/shrink`, {
    maxItems: n,
    maxK: Math.max(k, 40),
  });
  const shrinkUntil = deadline === Infinity ? deadline : deadline - CONFIRMING_SHARE * (deadline - Date.now());
  const allowance = new Allowance((n > 64 ? 8 : 2) * WORK_SECOND, shrinkUntil);
  const first = objective.score(problem, 3e6, allowance, witness);
  const gap = first.claim - first.value;
  const floor = first.violated ? Math.min(CONFIRMABLE_GAP, 0.85 * gap) : CONFIRMABLE_GAP;
  const isViolation = ({ witness: found, noise, violated, claim, value }: Score, allowedNoise: number): boolean => {
    const clearOfNoise = n > FEW_ITEMS ? 3 * noise : Math.min(2 * noise, gap / 2);
    const needed = allowedNoise === 0 ? Math.max(floor, clearOfNoise) : floor;
    return found?.kind === witness.kind && (noise === 0 ? violated : claim - value + allowedNoise * noise >= needed);
  };
  const minimiser = new Minimiser(objective, { problem, witness }, isViolation);
  const isTooFaint = n > FEW_ITEMS && first.noise > 0 && gap < 2 * first.noise;
  minimiser.run(new Sampler(`${seed}/fewer`), allowance.part(isTooFaint ? WORK_SECOND : Infinity));

  // An estimate can mislead the shrinker, so earlier steps stand behind the last.
  const { steps } = minimiser;
  const attempts = [
    ...new Set<Suspicion>([1, 0.75, 0.4, 0].map((share) => steps[Math.floor(share * (steps.length - 1))])),
  ];
  for (const [index, step] of attempts.entries()) {
    const own = { seed: `${seed}/${index}`, budget: budget / attempts.length, deadline };
    // A step that is merely tight would use up any budget, so only the last resort has the whole of it.
    const isDoubtful = step !== steps[0] && first.noise > 0;
    const sampling = isDoubtful ? workToConfirm(floor, step.problem.instance.n) : Infinity;
    const finding = step.witness && confirmViolation(scheme, step.problem, step.witness, own, { sampling });
    if (finding) return finding;
  }
  return undefined;
}
