import { checkCeiling } from './ceiling.js';
import { checkComparison, TOLERANCE } from './comparison.js';
import { demand, Invalid, PastReach } from './demand.js';
import { checkConditions, needsFormat3 } from './domain.js';
import { checkClaimAboveShare, checkImpossibility, isImpossibility } from './impossibility.js';
import { lawText } from './law.js';
import { schemeModelShape } from './model.js';
import { exact, ONE, total, ZERO } from './numbers.js';
import { checkSetting, demandSettingAsRecorded, type Setting } from './setting.js';
import { type CertificateRecord, fileShape, type InstanceRecord, type WitnessRecord } from './shapes.js';
import { checkStatement } from './statements.js';
import { demandActiveSet, demandPoint, heaviest, instanceDigest, readSystem, type System } from './system.js';
import { checkRatio } from './value.js';

export interface Verification {
  readonly valid: boolean;
  /** Why it is not valid. */
  readonly reason?: string;
  /** Present if it is only too large to check. It may be right. */
  readonly pastReach?: boolean;
  /** What an impossibility certificate proves. */
  readonly theorem?: string;
  readonly established: readonly string[];
  /** What was taken on trust. */
  readonly notEstablished: readonly string[];
}

const PROPERTY_OF = {
  output: 'feasibility',
  pair: 'monotonicity',
  balance: 'balancedness',
  disagreement: 'balancedness',
  value: 'value',
  claim: 'claim',
};

function checkOutput(system: System, active: readonly number[], certificate: CertificateRecord): string {
  demandActiveSet(system, active);
  if (certificate.kind === 'fault') return 'the active set is one that the scheme must accept';
  if (certificate.kind === 'inactive-item') {
    const { item, kept } = certificate;
    demand(
      item < system.n && !active.includes(item) && exact(kept).gt(TOLERANCE),
      `item ${item} is active, or is not kept`,
    );
    return `item ${item} is kept, and is not active`;
  }
  if (certificate.kind === 'overfull-row') {
    const { set, row } = certificate;
    demandActiveSet(system, set);
    demand(
      row < system.rows.length && set.every((item) => active.includes(item)),
      'the row does not exist, or the set is not within the active set',
    );
    const load = total(set.map((item) => system.rows[row].get(item) ?? ZERO));
    demand(
      load.gt(ONE) && load.equals(exact(certificate.total)),
      `the set loads row ${row} to ${load.toFraction()}, which is not over 1 or not the recorded ${certificate.total}`,
    );
    return `the recorded set loads row ${row} to ${load.toFraction()}, over its capacity of 1`;
  }
  demand(certificate.kind === 'inequality', 'the certificate does not fit the witness');
  const [point, coefficients, bound] = [
    certificate.point.map(exact),
    certificate.coefficients.map(exact),
    exact(certificate.bound),
  ];
  demand(
    point.length === system.n && coefficients.length === system.n,
    'the point or the inequality does not have one entry an item',
  );
  // What one matroid of an intersection obeys needs no list of its rows.
  const matroids = system.constraints?.filter(({ isMatroid }) => isMatroid) ?? [];
  const most =
    matroids.map((part) => heaviest(part, coefficients)).find((weight) => weight.lte(bound)) ??
    heaviest(system, coefficients);
  demand(most.lte(bound), `a feasible set reaches ${most.toFraction()}, above the bound ${certificate.bound}`);
  const reached = total(point.map((value, item) => value.mul(coefficients[item])));
  const margin = TOLERANCE.mul(bound.gt(ONE) ? bound : ONE).div(exact('2'));
  demand(
    reached.gt(bound.add(margin)),
    `the point reaches only ${reached.valueOf()}, not beyond the bound ${certificate.bound}`,
  );
  return `every feasible set satisfies the inequality, and the recorded point reaches ${reached.valueOf()}, beyond its bound ${certificate.bound}`;
}

/** A release that reads only format 1 would take the items to be independent, and their order to be fixed. */
function demandFormat(format: number, instance: InstanceRecord | null, witness: WitnessRecord): void {
  const own = instance?.format ?? 1;
  demand(
    own >= 2 || !instance || !lawText(instance),
    'an instance with batches, a vertexOrder or a law must have format 2',
  );
  demand(own >= 3 || instance?.family !== 'intersection', 'an intersection must have format 3');
  demand(own <= format, `the instance's format is ${own}, but the file's is ${format}`);
  demand(format >= 3 || witness.kind !== 'value', 'a counterexample to a claim on value must have format 3');
  demand(format >= 2 || !('strategy' in witness), 'a file with a strategy must have format 2');
}

/** Where vertices arrive at random, the batches of the instance's own vertexOrder are not the law. */
function demandSamplesIfRandom(
  instance: InstanceRecord | null,
  witness: WitnessRecord,
  certificate: CertificateRecord,
): void {
  if (!('activation' in witness) || witness.activation !== 'vertices') return;
  demand(instance?.vertexOrder && !instance.law, 'where vertices arrive, the instance has a vertexOrder and no law');
  if (witness.arrival !== 'random' || witness.kind === 'output') return;
  if (certificate.kind === 'ceiling' && certificate.activation === 'vertices' && certificate.arrival === 'random')
    return;
  demand(
    certificate.kind === 'ratio'
      ? certificate.kept.kind === 'samples' && 'against' in witness && witness.against === 'lp'
      : certificate.kind === 'comparison' &&
          certificate.basis === 'statistical' &&
          ![certificate.below.kind, certificate.above.kind].includes('table'),
    'where vertices arrive in a random order, only samples are evidence',
  );
}

/** Whether it refutes a claim that has no meaning unless x lies in P. */
function isAboutP(witness: WitnessRecord): boolean {
  switch (witness.kind) {
    case 'claim':
    case 'balance':
      return true;
    case 'value':
      return witness.against !== 'prophet';
    case 'output':
    case 'pair':
    case 'disagreement':
      return false;
  }
}

function check(document: unknown): Omit<Verification, 'valid'> {
  if (isImpossibility(document)) {
    const theorem = checkImpossibility(document);
    return { theorem, established: [theorem], notEstablished: [] };
  }
  const parsed = fileShape.safeParse(document);
  demand(parsed.success, `${parsed.error?.issues[0].path.join('.') || 'the file'}: ${parsed.error?.issues[0].message}`);
  const { format, subject, property, instance, witness, certificate } = parsed.data;
  demand(property === PROPERTY_OF[witness.kind], `a witness of kind "${witness.kind}" is not about ${property}`);
  demandFormat(format, instance, witness);
  demandSamplesIfRandom(instance, witness, certificate);
  const system = instance ? readSystem(instance, certificate.combination) : undefined;
  const stated = schemeModelShape.safeParse((document as Setting).model).data;
  const needsP = stated?.relaxation !== 'none' || isAboutP(witness);
  if (system) demandPoint(system, needsP ? 'natural' : 'none');
  const established = system && needsP ? ['x lies in P'] : [];
  if (system && instance && stated) {
    demand(!needsFormat3(stated) || format >= 3, 'a file with such a model must have format 3');
    established.push(...checkConditions(system, instance, stated, certificate.mixture));
  }
  const notEstablished: string[] = [];
  if (witness.kind === 'claim') {
    demand('relation' in certificate, 'the certificate does not fit the witness');
    established.push(checkStatement(subject, witness.parameters, system, certificate));
    if (certificate.kind === 'evaluated')
      notEstablished.push('that the recorded sides are what the claim computes; "replay" ties them to its code');
  } else {
    demand(system, 'the instance is missing');
    const model = checkSetting(system, witness, certificate);
    established.push(...model.established);
    notEstablished.push(...model.notEstablished);
    if (witness.kind === 'output') established.push(checkOutput(system, witness.active, certificate));
    else if (witness.kind === 'value') established.push(...checkRatio(system, witness, certificate));
    else if (certificate.kind === 'ceiling')
      established.push(
        checkClaimAboveShare(system, (document as { instance: unknown }).instance, witness, certificate),
      );
    else if (certificate.kind === 'correlation-gap') established.push(checkCeiling(system, witness, certificate));
    else {
      demand(certificate.kind === 'comparison', 'the certificate does not fit the witness');
      established.push(checkComparison(system, witness, certificate));
    }
    const what =
      certificate.kind === 'fault'
        ? 'the recorded failure is'
        : certificate.kind === 'correlation-gap'
          ? 'the recorded claim is'
          : certificate.kind === 'ceiling'
            ? 'the recorded claim, activation and arrival are'
            : 'claim' in witness
              ? 'the recorded outputs and claim are'
              : 'the recorded outputs are';
    notEstablished.push(
      `that ${what} the scheme's, and that the instance is in its domain; "replay" ties them to its code`,
    );
  }
  const digest = certificate.instanceDigest;
  demand(
    !instance || digest === undefined || digest === instanceDigest(instance, certificate.combination),
    'the instance is not the one on which the certificate was recorded',
  );
  demandSettingAsRecorded(document as Setting, certificate.settingDigest);
  return { established, notEstablished };
}

/** Checks a counterexample's certificate from the file alone: no solver, no scheme, and none of the engine. */
export function verifyCounterexample(document: unknown): Verification {
  try {
    return { valid: true, ...check(document) };
  } catch (error) {
    if (error instanceof Invalid) {
      const reach = error instanceof PastReach && { pastReach: true };
      return { valid: false, reason: error.message, ...reach, established: [], notEstablished: [] };
    }
    throw error;
  }
}
