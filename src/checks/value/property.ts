import { width } from '../../core/math/interval.js';
import type { Limits, Space } from '../../model/families/common/space.js';
import { spaceOf } from '../../schemes/plugin/domain.js';
import type { Scheme } from '../../schemes/plugin/scheme.js';
import { SAMPLED_WIDTH } from '../evaluate.js';
import type { Level, LowestValue, PropertyDefinition, WitnessKind } from '../property.js';
import { meansOf, type Trial } from '../trial.js';
import type { RatioCertificate } from './certificate.js';
import { certifyValue } from './certify.js';
import { benchmarkOf, claimedRatio, hasBenchmark, NO_CLAIM } from './claim.js';
import { describeRatio, failureInWords, shortfallOf } from './describe.js';
import { examineValue } from './examine.js';
import { measureRatio } from './ratio.js';
import { scoreValue } from './score.js';
import { renumberedFunction } from './submodular-function.js';
import { VALUATION } from './valuation.js';
import type { SubmodularFunction, ValueWitness } from './witness.js';

/** The scheme does not see a submodular function, so that is no part of a problem. */
function space(scheme: Scheme, limits: Limits): Space {
  const usual = spaceOf(scheme, limits);
  return benchmarkOf(scheme) === 'submodular' ? usual : { ...usual, valuation: VALUATION };
}

function measureLevel(trial: Trial, given?: SubmodularFunction): Level & { isHeuristic: boolean } {
  const { scheme, problem } = trial;
  const { ratio, isHeuristic } = measureRatio(scheme, problem, 'decide', meansOf(trial), given);
  const { samples, method, payoff } = ratio;
  return {
    claim: claimedRatio(scheme, problem),
    method,
    isHeuristic,
    witness: payoff.witness,
    value: () => ratio.value(),
    refine: samples?.refine.bind(samples),
  };
}

function sampled(trial: Trial, level: Level, isEnough: () => boolean): Level {
  const allowance = trial.allowance.part(trial.effort.sampling);
  do level.refine?.(allowance);
  while (level.refine && !allowance.exhausted && !isEnough());
  return level;
}

const lowest: LowestValue = {
  constantClaim: ({ claims: { value } }) => (typeof value?.ratio === 'number' ? value.ratio : undefined),
  withClaim: (scheme, ratio) => ({
    ...scheme,
    claims: { ...scheme.claims, value: { against: benchmarkOf(scheme), ratio } },
  }),
  measure: (trial) => measureLevel(trial),
  evaluate(trial) {
    const level = measureLevel(trial);
    sampled(trial, level, () => width(level.value().interval) <= SAMPLED_WIDTH);
    const { claim, method, isHeuristic } = level;
    return { ...level.value().interval, claim, method, ...(isHeuristic && { optimalAdversary: false }) };
  },
  ceilingWitness: undefined,
  isPerItem: false,
  noun: 'ratio',
  inLatex: () => ({
    formula: '\\rho',
    where: 'where $\\rho$ is the ratio of the expected value that the scheme keeps to the benchmark of its claim',
  }),
};

export const value: PropertyDefinition = {
  isClaimed: ({ claims }) => claims.value !== undefined,
  whyUntestable(scheme, _, problem) {
    if (!scheme.claims.value) return NO_CLAIM;
    return !problem || hasBenchmark(scheme, problem)
      ? undefined
      : 'has no ratio on this instance, as the benchmark is 0: give some item a positive value and a positive x';
  },
  nothingToMiss: 'no instance had a positive benchmark and a positive claim, so nothing could have failed',
  space,
  starts: ['classical', 'reversed'],
  choosesOrder: () => false,
  examine: examineValue,
  score: scoreValue,
  scoreInWords: () => 'the ratio to the benchmark is',
  lowest,
};

export const valueWitness: WitnessKind<ValueWitness> = {
  isAboutClaim: true,
  isAboutDeclaration: false,
  isOneRun: false,
  concerns: ({ against }, { claims }) => claims.value?.against === against,
  focus: ({ item }) => ({ item }),
  activeSets: () => [],
  core: () => undefined,
  renumber({ against, item: old, function: f }, moved) {
    const [item] = moved([old, ...(f?.items ?? [])]);
    if (item === undefined) return undefined;
    return { kind: 'value', against, item, ...(f && { function: renumberedFunction(f, moved) }) };
  },
  certify: certifyValue,
  slack(trial, witness) {
    if (!hasBenchmark(trial.scheme, trial.problem)) return undefined;
    const level = sampled(trial, measureLevel(trial, witness.function), () => false);
    return level.value().estimate - level.claim;
  },
  shortfall: (certificate) => (certificate.kind === 'ratio' ? shortfallOf(certificate) : undefined),
  identity: (witness) => witness,
  marked: ({ item, function: f }) => f?.items ?? [item],
  failure: ({ witness, certificate }, notation) => failureInWords(witness, certificate as RatioCertificate, notation),
  describe: ({ witness, certificate }, notation) => describeRatio(witness, certificate as RatioCertificate, notation),
};
