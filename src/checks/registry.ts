import { InputError } from '../core/errors.js';
import type { Notation } from '../core/notation/notation.js';
import { PROPERTIES, type Property, type Scheme } from '../schemes/plugin/scheme.js';
import { whyRelaxationIsNeeded } from '../schemes/plugin/validate.js';
import { balancedness, balanceWitness } from './balancedness/property.js';
import type { CertifiedViolation } from './certificate.js';
import { disagreementWitness } from './declarations/disagreement.js';
import { feasibility, outputWitness } from './feasibility/property.js';
import { monotonicity, pairWitness } from './monotonicity/property.js';
import type { Focus, LowestValue, PropertyDefinition, Shortfall, WitnessKind } from './property.js';
import { value, valueWitness } from './value/property.js';
import type { Witness } from './witness.js';

const DEFINITIONS: Record<Property, PropertyDefinition> = { feasibility, monotonicity, balancedness, value };

/** Each kind of witness, with the property that it is filed under. */
const WITNESS_KINDS: { [Own in Witness as Own['kind']]: [Property, WitnessKind<Own>] } = {
  output: ['feasibility', outputWitness],
  pair: ['monotonicity', pairWitness],
  balance: ['balancedness', balanceWitness],
  disagreement: ['balancedness', disagreementWitness],
  value: ['value', valueWitness],
};

export const WITNESS_NAMES = Object.keys(WITNESS_KINDS) as Witness['kind'][];

export const definitionOf = (property: Property): PropertyDefinition => DEFINITIONS[property];

export const claimedProperties = (scheme: Scheme): Property[] =>
  PROPERTIES.filter((property) => DEFINITIONS[property].isClaimed(scheme));

/** A claim that is not about a scheme has none. */
export const lowestValueOf = (property: Property | 'claim'): LowestValue | undefined =>
  property === 'claim' ? undefined : DEFINITIONS[property].lowest;

const bounding = (scheme: Scheme): Property[] => claimedProperties(scheme).filter(lowestValueOf);

/** What a command is about if nothing says otherwise, and so what a result is about if it names no property. */
export const DEFAULT_PROPERTY: Property = 'balancedness';

/** The property that `search` and `tune` work on, unless they are told another. */
export const mainPropertyOf = (scheme: Scheme): Property => bounding(scheme)[0] ?? DEFAULT_PROPERTY;

/** With a constant in place of each claim on a lowest value that the scheme makes, or that it is asked for. */
export function withClaim(scheme: Scheme, claim: number, asked: Property | 'claim' = 'claim'): Scheme {
  const lowest = [mainPropertyOf(scheme), ...bounding(scheme), asked].flatMap((each) => lowestValueOf(each) ?? []);
  const claiming = lowest.reduce((changed, each) => each.withClaim(changed, claim), scheme);
  const reason = whyRelaxationIsNeeded(claiming);
  if (reason) throw new InputError(`${scheme.name}: ${reason}`);
  return claiming;
}

export const propertyOf = ({ kind }: Witness): Property => WITNESS_KINDS[kind][0];

/** It must be given the witness that it was asked about. */
export const kindOf = ({ kind }: Witness): WitnessKind<Witness> => WITNESS_KINDS[kind][1] as WitnessKind<Witness>;

export const isAboutClaim = (witness: Witness | undefined): boolean =>
  witness !== undefined && kindOf(witness).isAboutClaim;

export const isAboutDeclaration = (witness: Witness | undefined): boolean =>
  witness !== undefined && kindOf(witness).isAboutDeclaration;

export const focusOf = (witness: Witness | undefined): Focus | undefined => witness && kindOf(witness).focus(witness);

export const isOneRun = (witness: Witness | undefined): boolean => witness !== undefined && kindOf(witness).isOneRun;

export const shortfallIn = ({ witness, certificate }: Omit<CertifiedViolation, 'instance'>): Shortfall | undefined =>
  kindOf(witness).shortfall(certificate);

export const describeViolation = (found: CertifiedViolation, notation: Notation): string =>
  kindOf(found.witness).describe(found, notation);

/** The same place in the problem restricted to `kept`; undefined if the item that it is about is gone. */
export function renumbered(witness: Witness, kept: readonly number[] | undefined): Witness | undefined {
  if (!kept) return witness;
  const position = new Map(kept.map((item, index) => [item, index]));
  return kindOf(witness).renumber(witness, (items) => items.flatMap((item) => position.get(item) ?? []));
}
