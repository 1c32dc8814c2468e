// What is already certified for a scheme's model: in the user's folder, and in the one that the package ships.

import { fileURLToPath } from 'node:url';
import { boundApplies, boundCoversModel } from '../measure/bounds/applies.js';
import { schemeModelOf } from '../measure/bounds/model.js';
import { fromInstanceFile, type InstanceFile } from '../model/families/instance-file.js';
import type { Scheme } from '../schemes/plugin/scheme.js';
import { boundOf, type Impossibility, lowestImpossibilities } from './impossibility.js';
import { parseStoredInstance } from './store.js';

const SHIPPED = fileURLToPath(new URL('../../counterexamples', import.meta.url));

export interface KnownBound {
  readonly upper: number;
  readonly theorem: string;
  readonly file: string;
  readonly instance: InstanceFile;
}

/** The lowest bounds that hold for the scheme, `most` of them. If it makes a claim on value, they are on that. */
export function knownBounds(scheme: Scheme, out: string | undefined, most: number): KnownBound[] {
  const own = schemeModelOf(scheme);
  const against = scheme.claims.value?.against;
  const seen = new Set<string>();
  function holds({ model, instance }: Partial<Impossibility>): boolean {
    if (!model || !boundCoversModel(model, own, against) || seen.has(JSON.stringify(instance))) return false;
    return (
      boundApplies(model, fromInstanceFile(parseStoredInstance(instance ?? {}, model)), scheme, against) !== undefined
    );
  }
  const known: KnownBound[] = [];
  for (const { file, certificate } of lowestImpossibilities(out === undefined ? [SHIPPED] : [out, SHIPPED], holds)) {
    const { upper, theorem, instance } = boundOf(certificate);
    seen.add(JSON.stringify(instance));
    if (known.push({ upper, theorem, file, instance }) === most) break;
  }
  return known;
}
