import { decimal, digitsFor, numberIn } from '../../core/notation/digits.js';
import { claimedBalance } from '../../measure/claimed-balance.js';
import { measure } from '../../measure/measure.js';
import { Runner } from '../../measure/runner.js';
import { spaceOf } from '../../schemes/plugin/domain.js';
import { watchesTheRun } from '../../schemes/plugin/scheme.js';
import type { Certificate } from '../certificate.js';
import { comparisonSlack } from '../comparison.js';
import { balanceOf, type ComparisonCertificate, WHERE_BALANCE } from '../describe-chances.js';
import { evaluateTrial } from '../evaluate.js';
import type { Focus, Level, PropertyDefinition, Shortfall, WitnessKind } from '../property.js';
import { FAR, outright, type Score } from '../score.js';
import { type Scoring, trialOf } from '../score-context.js';
import { meansOf, type Trial } from '../trial.js';
import { certifyBalance, sidesOf } from './certify.js';
import { describeCeiling, describeGap, describeShortfall } from './describe.js';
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
  whyUntestable: ({ claims }, how) => (claims.balance === undefined ? `claims no balance; give one ${how}` : undefined),
  nothingToMiss: 'no item had a positive claim, so nothing could have failed',
  space: spaceOf,
  starts: ['classical', 'reversed'],
  // An adversary who watches the run is measured in the order that is worst for each item.
  choosesOrder: ({ arrival }) => watchesTheRun(arrival),
  examine: examineBalancedness,
  score: (scoring, hint) => (hint?.kind === 'disagreement' ? scoreDeclarations(scoring) : scoreBalance(scoring, hint)),
  scoreInWords: (item) => `item ${item} is kept with probability`,
  lowest: {
    constantClaim: ({ claims: { balance } }) => (typeof balance === 'number' ? balance : undefined),
    withClaim: (scheme, balance) => ({ ...scheme, claims: { ...scheme.claims, balance, formula: undefined } }),
    measure: measureBalance,
    evaluate(trial, focus) {
      const { method, items } = evaluateTrial(trial, true);
      const { lower, upper, claim = 0 } = items.find(({ item }) => item === focus.item) as (typeof items)[number];
      return { method, lower, upper, claim };
    },
    ceilingWitness: ({ support }) => ({ kind: 'balance', item: support[0], byCeiling: true }),
    isPerItem: true,
    noun: 'balance',
    inLatex: (item) => ({ formula: balanceOf(item), where: WHERE_BALANCE }),
  },
};

function shortfallOf(certificate: Certificate): Shortfall | undefined {
  if ('ceiling' in certificate)
    return { lower: 0, upper: numberIn(certificate.ceiling), claim: certificate.claim, method: 'closed-form' };
  if (certificate.kind !== 'comparison') return undefined;
  const { below, above, basis } = certificate;
  const method = basis === 'statistical' ? 'sampling' : 'enumeration';
  return { lower: numberIn(below.lower), upper: numberIn(below.upper), claim: above.lower, method };
}

export const balanceWitness: WitnessKind<BalanceWitness> = {
  isAboutClaim: true,
  isAboutDeclaration: false,
  isOneRun: false,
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
  shortfall: shortfallOf,
  identity: (witness) => witness,
  marked: ({ item }) => [item],
  failure({ certificate }, { number }) {
    const { upper, claim, method } = shortfallOf(certificate) as Shortfall;
    const digits = method === 'closed-form' ? 6 : digitsFor(upper, numberIn(claim));
    return `is not ${number(decimal(numberIn(claim), digits))}-balanced`;
  },
  describe({ witness, certificate, instance }, notation) {
    if (certificate.kind === 'correlation-gap') return describeGap(certificate, instance, notation);
    if (certificate.kind === 'ceiling') return describeCeiling(certificate, notation);
    return describeShortfall(witness, certificate as ComparisonCertificate, instance, notation);
  },
};
