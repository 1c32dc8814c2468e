import { spaceOf } from '../../schemes/plugin/domain.js';
import type { PropertyDefinition, WitnessKind } from '../property.js';
import { outright } from '../score.js';
import { trialOf } from '../score-context.js';
import { certifyOutput } from './certify.js';
import { examineFeasibility, formsOf } from './examine.js';
import type { OutputWitness } from './witness.js';

export const feasibility: PropertyDefinition = {
  isClaimed: () => true,
  whyUntestable: () => undefined,
  nothingToMiss: 'no instance had an item with a positive x',
  space: spaceOf,
  starts: ['classical'],
  examine: examineFeasibility,
  score(scoring, hint) {
    const { witness, slack = 0 } = examineFeasibility(trialOf(scoring, scoring.work / 8), hint);
    return witness ? outright(witness, -slack) : { slack, value: slack, claim: 0, noise: 0, violated: false };
  },
  lowest: undefined,
};

export const outputWitness: WitnessKind<OutputWitness> = {
  isAboutClaim: false,
  isAboutDeclaration: false,
  concerns: ({ form }, scheme) => formsOf({ scheme }).includes(form),
  focus: () => undefined,
  activeSets: ({ active }) => [active],
  core: ({ active }) => active,
  renumber: (witness, moved) => ({ ...witness, active: moved(witness.active) }),
  certify: certifyOutput,
  slack: undefined,
};
