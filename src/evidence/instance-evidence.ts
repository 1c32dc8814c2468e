import { ZERO } from '../core/math/rational.js';
import { fromInstanceFile, type InstanceFile } from '../model/families/instance-file.js';
import type { PointEvidence, StoredSets } from '../model/instances/constraint.js';
import { mixtureOf } from '../model/polytope/integral.js';
import { instanceDigest } from './verifier/system.js';

/** What every certificate says of its instance. */
export interface InstanceEvidence extends PointEvidence {
  readonly instanceDigest?: string;
  /** Under the relaxation `integral`: feasible sets of total weight 1 that cover x. */
  readonly mixture?: StoredSets;
  /** Of the model, the parameters and the adversary. */
  readonly settingDigest?: string;
}

export function instanceEvidence(file: InstanceFile, relaxation?: string): InstanceEvidence {
  const { instance, exactX } = fromInstanceFile(file);
  // Where x need not lie in P, the evidence only ties the instance to its definition, and that for 0 will do.
  const evidence = instance.constraint.evidenceFor(relaxation === 'none' ? exactX.map(() => ZERO) : exactX);
  const mixture = relaxation === 'integral' && mixtureOf(instance, exactX);
  return { instanceDigest: instanceDigest(file, evidence.combination), ...evidence, ...(mixture && { mixture }) };
}
