import { fromInstanceFile, type InstanceFile } from '../model/families/instance-file.js';
import type { PointEvidence } from '../model/instances/constraint.js';
import { instanceDigest } from './verifier/system.js';

/** What every certificate says of its instance. */
export interface InstanceEvidence extends PointEvidence {
  readonly instanceDigest?: string;
  /** Of the model, the parameters and the adversary. */
  readonly settingDigest?: string;
}

export function instanceEvidence(file: InstanceFile): InstanceEvidence {
  const { instance, exactX } = fromInstanceFile(file);
  const evidence = instance.constraint.evidenceFor(exactX);
  return { instanceDigest: instanceDigest(file, evidence.combination), ...evidence };
}
