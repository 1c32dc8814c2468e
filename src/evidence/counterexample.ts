import type { Certificate, CertifiedViolation } from '../checks/certificate.js';
import { describeViolation, isOneRun, kindOf, propertyOf, shortfallIn } from '../checks/registry.js';
import type { Witness } from '../checks/witness.js';
import type { Notation } from '../core/notation/notation.js';
import { PLAIN } from '../core/notation/plain.js';
import type { SchemeModel } from '../measure/bounds/model.js';
import { type InstanceFile, withFormat } from '../model/families/instance-file.js';
import type { ClaimCertificateKind } from '../schemes/plugin/claim.js';
import type { ParameterValues, Property } from '../schemes/plugin/scheme.js';
import { type InstanceEvidence, instanceEvidence } from './instance-evidence.js';
import { settingDigest } from './verifier/setting.js';

/** What a witness may say of the scheme's model. */
export interface WitnessModel {
  readonly activation?: 'pairwise' | 'vertices';
  readonly arrival?: 'random';
  readonly strategy?: { readonly arrival: 'adaptive' | 'almighty' };
}

export const modelOf = (witness: object): WitnessModel => witness;

export const hasRandomVertices = ({ activation, arrival }: WitnessModel): boolean =>
  activation === 'vertices' && arrival === 'random';

/** Its instance as it is shown: without a vertex order that means nothing, or an order that a strategy overrides. */
export function shownInstance({ instance, witness, certificate }: Counterexample): InstanceFile | null {
  const model = modelOf(witness);
  if (instance && model.strategy) return { ...instance, order: undefined };
  return instance &&
    (witness.kind === 'claim' || !isOneRun(witness)) &&
    [model, modelOf(certificate)].some(hasRandomVertices)
    ? { ...instance, vertexOrder: undefined }
    : instance;
}

/** The evidence against a claim that is not about a scheme. docs/reference/formats.md lists the kinds. */
export interface ClaimCertificate {
  readonly kind: ClaimCertificateKind;
  readonly relation: '<=' | '>=' | '=';
  readonly left: { readonly lower: string; readonly upper: string };
  readonly right: { readonly lower: string; readonly upper: string };
  /** The second point, where the kind has one. */
  readonly point?: readonly string[];
}

interface Envelope {
  readonly format: number;
  /** The scheme's name, or the claim's id. */
  readonly subject: string;
  /** For a claim about a scheme, that scheme's name. */
  readonly scheme?: string;
  /** The plug-in's path, relative to this file's folder. */
  readonly source?: string;
  readonly sentence: string;
  readonly seed: number;
}

export interface SchemeCounterexample extends Envelope {
  readonly property: Property;
  /** The constant that stood in for the scheme's own claim. */
  readonly claimOverride?: number;
  /** The values of the scheme's parameters, if it has any. */
  readonly parameters?: ParameterValues;
  /** Files of release db9ec2a and before lack it. */
  readonly model?: SchemeModel;
  readonly instance: InstanceFile;
  readonly witness: Witness & { readonly claim?: string };
  readonly certificate: Certificate & InstanceEvidence;
}

export interface ClaimCounterexample extends Envelope {
  readonly property: 'claim';
  readonly instance: InstanceFile | null;
  readonly witness: { readonly kind: 'claim'; readonly parameters: Readonly<Record<string, number>> };
  readonly certificate: ClaimCertificate & InstanceEvidence;
}

export type Counterexample = SchemeCounterexample | ClaimCounterexample;

export interface Origin {
  readonly subject: string;
  readonly seed: number;
  readonly claimOverride?: number;
  readonly parameters?: ParameterValues;
  readonly scheme?: string;
  readonly model: SchemeModel;
}

/** The conditions under which it was found, and what the certificate shows. */
export function sentenceOf(
  found: CertifiedViolation & Pick<Origin, 'parameters'>,
  notation: Notation,
  violation = describeViolation(found, notation),
): string {
  const { instance, witness, parameters = {} } = found;
  const { activation, strategy } = modelOf(witness);
  return [
    ...Object.entries(parameters).map(([name, value]) => `with ${notation.setting(name, value)}`),
    ...(instance.law ? [`under the stated${activation === 'pairwise' ? ' pairwise-independent' : ''} law`] : []),
    ...(hasRandomVertices(modelOf(witness)) ? ['when the vertices arrive in a random order'] : []),
    ...(strategy ? [`against an ${strategy.arrival} adversary`] : []),
    ...(instance.order && !strategy ? [`when the items arrive in the order ${notation.items(instance.order)}`] : []),
    violation,
  ].join(', ');
}

export function toCounterexample(
  { instance, witness, certificate }: CertifiedViolation,
  { subject, scheme, seed, claimOverride, parameters, model }: Origin,
): SchemeCounterexample {
  const claim = shortfallIn({ witness, certificate })?.claim;
  const { strategy } = modelOf(witness);
  return withFormat({
    format: strategy ? 2 : 1,
    subject,
    ...(scheme && { scheme }),
    property: propertyOf(witness),
    ...(claim && claimOverride !== undefined && { claimOverride }),
    ...(parameters && { parameters }),
    model,
    sentence: sentenceOf({ instance, witness, certificate, parameters }, PLAIN),
    instance,
    witness: { ...witness, ...(claim && { claim }) },
    certificate: {
      ...certificate,
      ...instanceEvidence(instance, model.relaxation),
      settingDigest: settingDigest({ model, parameters, witness, certificate }),
    },
    seed,
  });
}

/** What a scheme fails to be, or that a claim is false. */
export const failureOf = (counterexample: Counterexample, notation: Notation): string =>
  counterexample.property === 'claim' ? 'is false' : kindOf(counterexample.witness).failure(counterexample, notation);

/** What is false, to follow the subject's name: `is not 0.26-balanced`. */
export const headlineOf = (counterexample: Counterexample, notation: Notation = PLAIN): string =>
  counterexample.scheme === undefined
    ? failureOf(counterexample, notation)
    : `is false: ${notation.name(counterexample.scheme)} ${failureOf(counterexample, notation)}`;
