import { PROPERTIES, type Property, type Scheme } from '../schemes/plugin/scheme.js';
import { balancedness, balanceWitness } from './balancedness/property.js';
import { disagreementWitness } from './declarations/disagreement.js';
import { feasibility, outputWitness } from './feasibility/property.js';
import { monotonicity, pairWitness } from './monotonicity/property.js';
import type { Focus, LowestValue, PropertyDefinition, WitnessKind } from './property.js';
import type { Witness } from './witness.js';

const DEFINITIONS: Record<Property, PropertyDefinition> = { feasibility, monotonicity, balancedness };

/** Each kind of witness, with the property that it is filed under. */
const WITNESS_KINDS: { [Own in Witness as Own['kind']]: [Property, WitnessKind<Own>] } = {
  output: ['feasibility', outputWitness],
  pair: ['monotonicity', pairWitness],
  balance: ['balancedness', balanceWitness],
  disagreement: ['balancedness', disagreementWitness],
};

export const definitionOf = (property: Property): PropertyDefinition => DEFINITIONS[property];

export const claimedProperties = (scheme: Scheme): Property[] =>
  PROPERTIES.filter((property) => DEFINITIONS[property].isClaimed(scheme));

/** A claim that is not about a scheme has none. */
export const lowestValueOf = (property: Property | 'claim'): LowestValue | undefined =>
  property === 'claim' ? undefined : DEFINITIONS[property].lowest;

export const propertyOf = ({ kind }: Witness): Property => WITNESS_KINDS[kind][0];

/** It must be given the witness that it was asked about. */
export const kindOf = ({ kind }: Witness): WitnessKind<Witness> => WITNESS_KINDS[kind][1] as WitnessKind<Witness>;

export const isAboutClaim = (witness: Witness | undefined): boolean =>
  witness !== undefined && kindOf(witness).isAboutClaim;

export const isAboutDeclaration = (witness: Witness | undefined): boolean =>
  witness !== undefined && kindOf(witness).isAboutDeclaration;

export const focusOf = (witness: Witness | undefined): Focus | undefined => witness && kindOf(witness).focus(witness);

/** The same place in the problem restricted to `kept`; undefined if the item that it is about is gone. */
export function renumbered(witness: Witness, kept: readonly number[] | undefined): Witness | undefined {
  if (!kept) return witness;
  const position = new Map(kept.map((item, index) => [item, index]));
  return kindOf(witness).renumber(witness, (items) => items.flatMap((item) => position.get(item) ?? []));
}
