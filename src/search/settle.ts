import type { Finding } from '../checks/certificate.js';
import { confirm } from '../checks/confirm.js';
import { EFFORTS, soleTrial } from '../checks/trial.js';
import { propertyOf, type Witness } from '../checks/witness.js';
import type { Problem } from '../instances/problem.js';
import { Allowance, WORK_SECOND } from '../math/allowance.js';
import { Sampler } from '../random/sampler.js';
import type { Scheme } from '../schemes/scheme.js';
import { Minimiser, type Suspicion } from './minimise.js';
import type { Probe } from './probe.js';
import { SchemeLandscape } from './scheme-landscape.js';

export interface Settling {
  readonly seed: string;
  readonly budget: number;
  readonly deadline: number;
}

/** An estimated violation is shrunk only while it stays about this wide, or it could not be confirmed. */
const CONFIRMABLE_GAP = 0.006;
/** On more items than this, a gap must also stand clear of the noise. */
const FEW_ITEMS = 24;
/** Under a time limit, shrinking leaves this share of the rest to confirmation. */
const CONFIRMING_SHARE = 0.4;

export function confirmSuspicion(
  scheme: Scheme,
  problem: Problem,
  witness: Witness,
  { seed, budget, deadline }: Settling,
  mostWork = Infinity,
): Finding | undefined {
  const { enumeration, sampling } = EFFORTS.confirming;
  const effort = {
    ...EFFORTS.confirming,
    enumeration: Math.min(enumeration, mostWork / 4),
    sampling: Math.min(sampling, mostWork),
  };
  return confirm(soleTrial(scheme, problem, effort, { seed: `${seed}/confirm`, budget, deadline }), witness);
}

/** Shrinks a suspicion and confirms the smallest form of it that holds up. */
export function shrinkAndConfirm(
  scheme: Scheme,
  problem: Problem,
  witness: Witness,
  settling: Settling,
): Finding | undefined {
  const { seed, budget, deadline } = settling;
  const { n, k } = problem.instance;
  const landscape = new SchemeLandscape(scheme, propertyOf(witness), `${seed}/shrink`, {
    maxItems: n,
    maxK: Math.max(k, 40),
  });
  const shrinkUntil = deadline === Infinity ? deadline : deadline - CONFIRMING_SHARE * (deadline - Date.now());
  const allowance = new Allowance((n > 64 ? 8 : 2) * WORK_SECOND, shrinkUntil);
  const first = landscape.probe(problem, 3e6, allowance, witness);
  const floor = first.violated ? Math.min(CONFIRMABLE_GAP, 0.85 * (first.claim - first.value)) : CONFIRMABLE_GAP;
  const isViolation = ({ witness: found, noise, violated, claim, value }: Probe, allowedNoise: number): boolean => {
    const needed = n > FEW_ITEMS && allowedNoise === 0 ? Math.max(floor, 3 * noise) : floor;
    return found?.kind === witness.kind && (noise === 0 ? violated : claim - value + allowedNoise * noise >= needed);
  };
  const minimiser = new Minimiser(landscape, { problem, witness }, isViolation);
  const isTooFaint = n > FEW_ITEMS && first.noise > 0 && first.claim - first.value < 2 * first.noise;
  minimiser.run(new Sampler(`${seed}/fewer`), allowance.part(isTooFaint ? WORK_SECOND : Infinity));

  // An estimate can mislead the shrinker, so earlier steps stand behind the last.
  const { steps } = minimiser;
  const attempts = [
    ...new Set<Suspicion>([1, 0.75, 0.4, 0].map((share) => steps[Math.floor(share * (steps.length - 1))])),
  ];
  for (const [index, step] of attempts.entries()) {
    const own = { seed: `${seed}/${index}`, budget: budget / attempts.length, deadline };
    const finding = step.witness && confirmSuspicion(scheme, step.problem, step.witness, own);
    if (finding) return finding;
  }
  return undefined;
}
