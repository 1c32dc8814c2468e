import type { Certificate, CertifiedViolation, Evidence } from '../checks/certificate.js';
import {
  type Comparison,
  type Declaration,
  propertyOf,
  type Quantity,
  sidesOf,
  type Witness,
} from '../checks/witness.js';
import { setText } from '../families/common/wording.js';
import type { InstanceFile } from '../families/instance-file.js';
import { familyNamed } from '../families/registry.js';
import { fromText, toNumber } from '../math/rational.js';
import type { ClaimCertificateKind } from '../plugin/claim.js';
import type { ParameterValues, Property } from '../plugin/scheme.js';
import { inequalityText } from '../polytope/inequality.js';
import { instanceDigest } from './verifier/system.js';

export const COUNTEREXAMPLE_FORMAT = 1;

/** The evidence against a claim that is not about a scheme. docs/formats.md lists the kinds. */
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
  readonly instance: InstanceFile;
  readonly witness: Witness & { readonly claim?: string };
  readonly certificate: Certificate & { readonly instanceDigest?: string };
}

export interface ClaimCounterexample extends Envelope {
  readonly property: 'claim';
  readonly instance: InstanceFile | null;
  readonly witness: { readonly kind: 'claim'; readonly parameters: Readonly<Record<string, number>> };
  readonly certificate: ClaimCertificate & { readonly instanceDigest?: string };
}

export type Counterexample = SchemeCounterexample | ClaimCounterexample;

/** Enough digits to tell the two apart. */
export function digitsFor(left: number, right: number): number {
  let digits = 6;
  while (digits < 15 && left.toPrecision(digits) === right.toPrecision(digits)) digits++;
  return digits;
}

export const decimal = (value: number, digits = 6): string =>
  String(Number((Math.abs(value) < 1e-10 ? 0 : value).toPrecision(digits)));
const centreOf = ({ lower, upper }: Evidence): number => (Number(lower) + Number(upper)) / 2;

const DECLARED: Record<Declaration, string> = {
  marginals: 'the closed form in marginals disagrees with the code',
  'set-form': 'the sets do not have the marginals of the points',
  local: 'the scheme is not local, as it declares',
  symmetric: 'the scheme does not treat interchangeable items alike, as it declares',
  structure: 'the declared structure does not hold',
};

function comparisonSentence(
  witness: Comparison,
  certificate: Certificate & { kind: 'comparison' },
  { x }: InstanceFile,
): string {
  const { below, above } = certificate;
  const digits = digitsFor(centreOf(below), centreOf(above));
  const scale =
    witness.kind === 'balance' && witness.items && witness.items.length > 1 ? toNumber(fromText(x[witness.item])) : 1;
  const value = (evidence: Evidence, side: 'at most' | 'at least'): string =>
    evidence.kind === 'samples'
      ? `about ${decimal(evidence.sum / evidence.samples / scale, 4)}, ${side} ${decimal(Number(side === 'at most' ? evidence.upper : evidence.lower))}`
      : decimal(centreOf(evidence), digits);
  const basis =
    certificate.basis === 'enumerated'
      ? 'enumerated'
      : `statistical, wrong with chance at most ${certificate.errorBound?.toExponential(0)}`;
  const [low, high] = [value(below, 'at most'), value(above, 'at least')];
  if (witness.kind === 'balance') {
    const who = witness.items
      ? `one of the ${witness.items.length} items like item ${witness.item}`
      : `item ${witness.item}`;
    return `${who} is kept with probability ${low} (${basis}), below the claimed ${high}`;
  }
  if (witness.kind === 'pair') {
    return `item ${witness.item} is kept with probability ${low} from ${setText(witness.smaller)}, but ${high} from the larger ${setText(witness.larger)} (${basis})`;
  }
  const place = ({ source, items, active }: Quantity): string => {
    const by = source === 'code' ? '' : source === 'set-form' ? ' in the set form' : ' by the declaration';
    return `for item ${items[0]} from ${active ? setText(active) : 'R(x)'}${by}`;
  };
  const [left, right] = sidesOf(witness);
  return `${DECLARED[witness.declaration]}: the probability is ${low} ${place(left)}, but ${high} ${place(right)} (${basis})`;
}

function gapSentence({ rank, ceiling, claim }: Certificate & { kind: 'correlation-gap' }, { x }: InstanceFile): string {
  const digits = digitsFor(Number(ceiling), Number(claim));
  const count = x.filter((share) => share !== '0').length;
  return `at most ${rank} of the ${count} items can be kept at once, so no feasible scheme keeps each with probability above ${decimal(Number(ceiling), digits)} (the correlation gap; exact), which is below the claimed ${decimal(Number(claim), digits)}`;
}

function outputSentence(
  { form, active }: Witness & { kind: 'output' },
  certificate: Certificate,
  file: InstanceFile,
): string {
  const opening = `on the active set ${setText(active)} the ${form === 'code' ? 'scheme' : "scheme's set form"}`;
  if (certificate.kind === 'overfull-row') {
    const { set, row, total } = certificate;
    const excess = familyNamed(file.family).wording.overfull(row, total, file);
    return `${opening} can keep ${setText(set)}, ${excess}`;
  }
  if (certificate.kind === 'inequality') {
    const { point, coefficients, bound } = certificate;
    const left = coefficients.reduce(
      (total, coefficient, item) => total + Number(coefficient) * toNumber(fromText(point[item])),
      0,
    );
    const inequality = inequalityText({ coefficients: coefficients.map(BigInt), bound: BigInt(bound) });
    return `${opening} can return a point that breaks ${inequality}, which every feasible set satisfies: its left side is ${decimal(left, digitsFor(left, Number(bound)))}`;
  }
  if (certificate.kind === 'inactive-item') return `${opening} can keep item ${certificate.item}, which is not active`;
  const message = certificate.kind === 'fault' ? certificate.message : '';
  return message.startsWith('prepare') ? `on this instance the scheme's ${message}` : `${opening} ${message}`;
}

export interface Origin {
  readonly subject: string;
  readonly seed: number;
  readonly claimOverride?: number;
  readonly parameters?: ParameterValues;
  readonly scheme?: string;
}

export function toCounterexample(
  { instance, witness, certificate }: CertifiedViolation,
  { subject, scheme, seed, claimOverride, parameters }: Origin,
): SchemeCounterexample {
  const isComparison = witness.kind !== 'output' && certificate.kind === 'comparison';
  const isBalance = witness.kind === 'balance';
  const claim = certificate.kind === 'correlation-gap' ? certificate.claim : isComparison && certificate.above.lower;
  const fault = isComparison
    ? comparisonSentence(witness, certificate, instance)
    : certificate.kind === 'correlation-gap'
      ? gapSentence(certificate, instance)
      : outputSentence(witness as Witness & { kind: 'output' }, certificate, instance);
  const conditions = [
    ...Object.entries(parameters ?? {}).map(([name, value]) => `with ${name} = ${value}`),
    ...(instance.order ? [`when the items arrive in the order ${instance.order.join(', ')}`] : []),
  ];
  return {
    format: COUNTEREXAMPLE_FORMAT,
    subject,
    ...(scheme && { scheme }),
    property: propertyOf(witness),
    ...(isBalance && claimOverride !== undefined && { claimOverride }),
    ...(parameters && { parameters }),
    sentence: [...conditions, fault].join(', '),
    instance,
    witness: { ...witness, ...(isBalance && claim && { claim }) },
    certificate: { ...certificate, instanceDigest: instanceDigest(instance) },
    seed,
  };
}

function failureOf({ property, witness }: Counterexample): string {
  if (witness.kind === 'balance') return `is not ${decimal(Number(witness.claim))}-balanced`;
  if (witness.kind === 'disagreement') return 'contradicts what it declares';
  return property === 'claim' ? 'is false' : property === 'feasibility' ? 'is not feasible' : 'is not monotone';
}

/** What is false, to follow the subject's name: `is not 0.26-balanced`. */
export const headlineOf = (counterexample: Counterexample): string =>
  counterexample.scheme === undefined
    ? failureOf(counterexample)
    : `is false: ${counterexample.scheme} ${failureOf(counterexample)}`;
