import { spaceOf } from '../../schemes/plugin/domain.js';
import { certifyComparison, comparisonSlack } from '../comparison.js';
import type { ComparisonCertificate } from '../describe-chances.js';
import type { PropertyDefinition, WitnessKind } from '../property.js';
import type { Sides } from '../quantity.js';
import { describeDrop } from './describe.js';
import { examineMonotonicity } from './examine.js';
import { scoreMonotonicity } from './score.js';
import type { PairWitness } from './witness.js';

export const monotonicity: PropertyDefinition = {
  isClaimed: ({ claims }) => Boolean(claims.monotone),
  whyUntestable: () => undefined,
  nothingToMiss: 'no instance had two items with a positive x, so there were no sets to compare',
  space: spaceOf,
  starts: ['chains', 'classical'],
  choosesOrder: () => false,
  examine: examineMonotonicity,
  score: scoreMonotonicity,
  scoreInWords: () => "the least drop in an item's chance, from a set to a larger one, is",
  lowest: undefined,
};

const sidesOf = ({ item, smaller, larger }: PairWitness): Sides => [
  { source: 'code', items: [item], active: smaller },
  { source: 'code', items: [item], active: larger },
];

export const pairWitness: WitnessKind<PairWitness> = {
  isAboutClaim: false,
  isAboutDeclaration: false,
  isOneRun: false,
  concerns: () => true,
  focus: ({ item }) => ({ item }),
  activeSets: ({ smaller, larger }) => [smaller, larger],
  core: ({ larger }) => larger,
  renumber(witness, moved) {
    const [item] = moved([witness.item]);
    if (item === undefined) return undefined;
    return { kind: 'pair', item, smaller: moved(witness.smaller), larger: moved(witness.larger) };
  },
  certify(trial, witness) {
    const certificate = certifyComparison(trial, sidesOf(witness));
    return certificate && { witness, certificate };
  },
  slack: (trial, witness) => comparisonSlack(trial, sidesOf(witness)),
  shortfall: () => undefined,
  identity: (witness) => witness,
  marked: ({ item }) => [item],
  failure: () => 'is not monotone',
  describe: ({ witness, certificate }, notation) =>
    describeDrop(witness, certificate as ComparisonCertificate, notation),
};
