import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import type { StoredCase } from '../../../checks/case.js';
import { WITNESS_NAMES } from '../../../checks/registry.js';
import { at } from '../../../core/errors.js';
import { parseShape } from '../../../core/shape.js';
import { readJson, safeName, shortHash } from '../../../evidence/files.js';
import { instanceShape } from '../../../evidence/verifier/shapes.js';
import { FORMATS } from '../../../model/families/instance-file.js';
import type { ParameterValues } from '../../../schemes/plugin/scheme.js';
import type { PlugInHashes } from '../../engine/checkpoint.js';

/** What a tuning has learnt. None of it is trusted: the pool only steers, and the result rests on a whole check. */
export interface TuningState extends Partial<PlugInHashes> {
  readonly format: number;
  readonly kind: 'tuning';
  /** The rounds so far, and how many of them were of growth. */
  readonly rounds: number;
  readonly growths: number;
  /** Of every parameter. A resumed tuning takes only the constant and those that it varies. */
  readonly values: ParameterValues;
  /** The hardest first. */
  readonly pool: readonly StoredCase[];
}

const stateShape = z.object({
  format: z.literal(FORMATS, `this version reads format ${FORMATS.join(' and ')}`),
  kind: z.literal('tuning'),
  rounds: z.int().min(0),
  growths: z.int().min(0),
  values: z.record(z.string(), z.number()),
  pool: z.array(
    z.object({
      instance: instanceShape,
      witness: z.looseObject({ kind: z.enum(WITNESS_NAMES) }).optional(),
    }),
  ),
});

/** Tunings with other `settings` have files of their own. */
export const tuningFile = (out: string, scheme: string, settings: object): string =>
  join(out, 'searches', `${safeName(scheme)}-maximise-${shortHash(JSON.stringify(settings))}.tuning`);

export function readTuning(file: string): TuningState | undefined {
  if (!existsSync(file)) return undefined;
  const document = readJson(file);
  at(file, () => parseShape(stateShape, document));
  return document as TuningState;
}
