import { claimedBalance } from '../../measure/claimed-balance.js';
import { measure } from '../../measure/measure.js';
import { Runner } from '../../measure/runner.js';
import { spaceOf } from '../../schemes/plugin/domain.js';
import { comparisonSlack } from '../comparison.js';
import type { Focus, Level, PropertyDefinition, WitnessKind } from '../property.js';
import { FAR, outright, type Score } from '../score.js';
import { type Scoring, trialOf } from '../score-context.js';
import { meansOf, type Trial } from '../trial.js';
import { certifyBalance, sidesOf } from './certify.js';
import { exactBalance } from './exact-balance.js';
import { examineBalancedness } from './examine.js';
import { scoreBalance } from './score.js';
import type { BalanceWitness } from './witness.js';

function scoreDeclarations(scoring: Scoring): Score {
  const { scheme, problem, work } = scoring;
  const { contradiction } = exactBalance(trialOf(scoring, work), new Runner(scheme, problem));
  return contradiction ? outright(contradiction) : FAR;
}

function measureBalance(trial: Trial, { item, items }: Focus): Level {
  const { scheme, problem } = trial;
  const chance = { items: [item], groups: () => (items ? [items] : []) };
  const measured = measure(new Runner(scheme, problem), chance, 'decide', meansOf(trial));
  const [group] = measured.groups;
  return {
    claim: claimedBalance(scheme, problem)[item],
    method: measured.method,
    witness: { kind: 'balance', item, ...(group && { items }) },
    value: () => measured.of(group ?? item),
    refine: measured.refine?.bind(measured),
  };
}

export const balancedness: PropertyDefinition = {
  isClaimed: ({ claims }) => claims.balance !== undefined,
  whyUntestable: ({ claims }) =>
    claims.balance === undefined ? 'claims no balance; give one with --claim' : undefined,
  nothingToMiss: 'no item had a positive claim, so nothing could have failed',
  space: spaceOf,
  starts: ['classical', 'reversed'],
  examine: examineBalancedness,
  score: (scoring, hint) => (hint?.kind === 'disagreement' ? scoreDeclarations(scoring) : scoreBalance(scoring, hint)),
  lowest: {
    constantClaim: ({ claims: { balance } }) => (typeof balance === 'number' ? balance : undefined),
    measure: measureBalance,
  },
};

export const balanceWitness: WitnessKind<BalanceWitness> = {
  isAboutClaim: true,
  isAboutDeclaration: false,
  concerns: () => true,
  focus: ({ item, items }) => ({ item, items }),
  activeSets: () => [],
  core: () => undefined,
  renumber(witness, moved) {
    const [item] = moved([witness.item, ...(witness.items ?? [])]);
    return item === undefined ? undefined : { kind: 'balance', item };
  },
  certify: certifyBalance,
  slack: (trial, witness) => comparisonSlack(trial, sidesOf(witness)),
};
