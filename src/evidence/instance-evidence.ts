import { overCommonDenominator, ratio, toText } from '../core/math/rational.js';
import { fromInstanceFile, type InstanceFile } from '../model/families/instance-file.js';
import { polytopeOf } from '../model/families/matroid/polytope.js';
import type { Matroid } from '../model/instances/model.js';
import { instanceDigest } from './verifier/system.js';

/** What every certificate says of its instance. */
export interface InstanceEvidence {
  readonly instanceDigest?: string;
  /** For a matroid whose rows are not listed: independent sets of total weight 1 that cover x. */
  readonly combination?: readonly { readonly weight: string; readonly items: readonly number[] }[];
}

export function instanceEvidence(file: InstanceFile): InstanceEvidence {
  const { instance, exactX } = fromInstanceFile(file);
  if (!instance.outline) return { instanceDigest: instanceDigest(file) };
  const { numerators, denominator } = overCommonDenominator(exactX);
  const combination = polytopeOf((instance as Matroid).definition)
    .cover(numerators, denominator)
    .map(({ weight, items }) => ({ weight: toText(ratio(weight, denominator)), items }));
  return { instanceDigest: instanceDigest(file, combination), combination };
}
