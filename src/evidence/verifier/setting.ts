// The setting of a counterexample is all that it says of how the scheme was run, beyond its instance: the model, the
// parameters, the adversary, and what a value was measured by.

import { createHash } from 'node:crypto';
import { demand } from './demand.js';
import { demandPairwise } from './law.js';
import type { CertificateRecord, WitnessRecord } from './shapes.js';
import { checkStrategy } from './strategy.js';
import type { System } from './system.js';

export interface Setting {
  readonly model?: unknown;
  readonly parameters?: unknown;
  readonly witness: object;
  readonly certificate: object;
}

const inKeyOrder = (_: string, value: unknown): unknown =>
  typeof value === 'object' && value !== null && !Array.isArray(value)
    ? Object.fromEntries(Object.entries(value).sort(([left], [right]) => (left < right ? -1 : 1)))
    : value;

/** Ties recorded outputs to the setting in which they were recorded, as `instanceDigest` does to the instance. */
export function settingDigest({ model, parameters, witness, certificate }: Setting): string {
  const stated = [witness, certificate].map((part) => {
    const { activation, arrival, strategy, against, function: f } = part as Record<string, unknown>;
    return { activation, arrival, strategy, against, function: f };
  });
  const text = JSON.stringify([model, parameters, stated], inKeyOrder);
  return createHash('sha256').update(text).digest('hex').slice(0, 16);
}

export function demandSettingAsRecorded(file: Setting, recorded: string | undefined): void {
  demand(
    recorded === undefined ? file.model === undefined : recorded === settingDigest(file),
    'the model, the parameters or the strategy are not those with which the certificate was recorded',
  );
}

export function checkSetting(
  system: System,
  witness: WitnessRecord,
  certificate: CertificateRecord,
): { established: string[]; notEstablished: string[] } {
  const { activation, strategy } = { activation: undefined, strategy: undefined, ...witness };
  const { law, x } = system;
  if (activation === 'pairwise') demandPairwise(law, x);
  let legality: string | undefined;
  if (strategy) {
    demand('item' in witness && 'below' in certificate, 'a strategy goes only with the chances that it leaves an item');
    legality = checkStrategy(system, strategy, witness.item, certificate.below);
  }
  const facts = [
    law.stated && `the law has the marginals x${activation === 'pairwise' ? ', and is pairwise independent' : ''}`,
    !law.stated && !law.isIndependent && 'x sums to at most 1 on each batch',
    legality,
  ];
  const doubts = [
    strategy && !legality && `that the adversary's procedure knows no more than an ${strategy.arrival} one may`,
    strategy && !certificate.settingDigest && 'that the outputs were recorded against this strategy',
    (strategy || activation || !law.isIndependent) && "that the scheme's claim is about this model",
  ];
  const stated = (list: readonly unknown[]): string[] => list.filter((entry) => typeof entry === 'string');
  return { established: stated(facts), notEstablished: stated(doubts) };
}
