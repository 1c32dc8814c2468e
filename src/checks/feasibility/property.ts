import { itemsWhere } from '../../core/math/arrays.js';
import { spaceOf } from '../../schemes/plugin/domain.js';
import type { PropertyDefinition, WitnessKind } from '../property.js';
import { outright } from '../score.js';
import { trialOf } from '../score-context.js';
import { certifyOutput } from './certify.js';
import { describeOutput } from './describe.js';
import { examineFeasibility, formsOf } from './examine.js';
import type { OutputWitness } from './witness.js';

export const feasibility: PropertyDefinition = {
  isClaimed: () => true,
  whyUntestable: () => undefined,
  nothingToMiss: 'no instance had an item with a positive x',
  space: spaceOf,
  starts: ['classical'],
  choosesOrder: () => false,
  examine: examineFeasibility,
  score(scoring, hint) {
    const { witness, slack = 0 } = examineFeasibility(trialOf(scoring, scoring.work / 8), hint);
    return witness ? outright(witness, -slack) : { slack, value: slack, claim: 0, noise: 0, violated: false };
  },
  scoreInWords: () => 'the least room that an output was shown to leave is',
  lowest: undefined,
};

export const outputWitness: WitnessKind<OutputWitness> = {
  isAboutClaim: false,
  isAboutDeclaration: false,
  isOneRun: true,
  concerns: ({ form }, scheme) => formsOf({ scheme }).includes(form),
  focus: () => undefined,
  activeSets: ({ active }) => [active],
  core: ({ active }) => active,
  renumber: (witness, moved) => ({ ...witness, active: moved(witness.active) }),
  certify: certifyOutput,
  slack: () => undefined,
  shortfall: () => undefined,
  identity: (witness) => ({ ...witness, draws: [] }),
  marked(_, certificate) {
    if (certificate.kind === 'overfull-row') return certificate.set;
    if (certificate.kind === 'inequality')
      return itemsWhere(certificate.coefficients.length, (item) => certificate.coefficients[item] !== '0');
    return certificate.kind === 'inactive-item' ? [certificate.item] : [];
  },
  failure: () => 'is not feasible',
  describe: ({ witness, certificate, instance }, notation) => describeOutput(witness, certificate, instance, notation),
};
