import { certifyComparison, comparisonSlack } from '../comparison.js';
import type { ComparisonCertificate } from '../describe-chances.js';
import { formsOf } from '../feasibility/examine.js';
import type { WitnessKind } from '../property.js';
import type { Sides } from '../quantity.js';
import { describeDisagreement } from './describe.js';
import type { Disagreement } from './witness.js';

const sidesOf = ({ below, above }: Disagreement): Sides => [below, above];

export const disagreementWitness: WitnessKind<Disagreement> = {
  isAboutClaim: false,
  isAboutDeclaration: true,
  isOneRun: false,
  concerns({ declaration }, scheme) {
    const { marginals, structure: { local, symmetric } = {} } = scheme;
    const hasSetForm = formsOf({ scheme }).includes('set-form');
    return Boolean({ marginals, 'set-form': hasSetForm, local, symmetric, structure: local || symmetric }[declaration]);
  },
  focus: () => undefined,
  activeSets: (witness) => sidesOf(witness).flatMap(({ active }) => (active ? [active] : [])),
  core: () => undefined,
  renumber(witness, moved) {
    const [below, above] = sidesOf(witness).map((side) => ({
      ...side,
      items: moved(side.items),
      active: side.active && moved(side.active),
    }));
    return below.items.length > 0 && above.items.length > 0 ? { ...witness, below, above } : undefined;
  },
  certify(trial, witness) {
    const certificate = certifyComparison(trial, sidesOf(witness));
    return certificate && { witness, certificate };
  },
  slack: (trial, witness) => comparisonSlack(trial, sidesOf(witness)),
  shortfall: () => undefined,
  identity: (witness) => witness,
  marked: ({ below }) => below.items,
  failure: () => 'contradicts what it declares',
  describe: ({ witness, certificate }, notation) =>
    describeDisagreement(witness, certificate as ComparisonCertificate, notation),
};
