// The model of a scheme that is known only from a saved result.

import { DEFAULT_PROPERTY, lowestValueOf } from '../checks/registry.js';
import type { Impossibility } from '../evidence/impossibility.js';
import { boundCoversModel } from '../measure/bounds/applies.js';
import { type SchemeModel, schemeModelOf } from '../measure/bounds/model.js';
import type { InstanceFile } from '../model/families/instance-file.js';
import type { Property } from '../schemes/plugin/scheme.js';
import { builtInScheme } from '../schemes/registry.js';

/** Earlier releases recorded no model, but that of a built-in scheme is known. */
export function builtInModel(name: string, { family }: Pick<InstanceFile, 'family'>): SchemeModel | undefined {
  const scheme = builtInScheme(name);
  return scheme?.family === family ? schemeModelOf(scheme) : undefined;
}

interface Recorded {
  readonly scheme: string;
  readonly model?: SchemeModel;
  /** Results of earlier releases that have none are about balancedness. */
  readonly property?: Property;
}

/**
 * For a bound that was found in the scheme's own domain. A scheme of no known model may have an offline part. A result
 * about value does not record its benchmark, so no bound is known to hold for it.
 */
export function boundCoversRecorded(
  { model }: Impossibility,
  { scheme, model: own, property = DEFAULT_PROPERTY }: Recorded,
): boolean {
  const hasCeilings = lowestValueOf(property)?.ceilingWitness !== undefined;
  return hasCeilings && boundCoversModel(model, own ?? builtInModel(scheme, model) ?? { ...model, online: false });
}
