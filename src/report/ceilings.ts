import { InputError } from '../core/errors.js';
import { leastBy } from '../core/math/arrays.js';
import { type Impossibility, impossibilitiesIn } from '../evidence/impossibility.js';
import { parseStoredInstance } from '../evidence/store.js';
import { boundModelOf } from '../measure/bounds/model.js';
import { claimedBalance } from '../measure/claimed-balance.js';
import { fromInstanceFile } from '../model/families/instance-file.js';
import { problemFor } from '../schemes/plugin/domain.js';
import type { Scheme } from '../schemes/plugin/scheme.js';

/** What no scheme of a model can beat and, if one is at hand, a scheme of that model with its constant. */
export interface Ceiling {
  readonly certificate: Impossibility;
  readonly file?: string | null;
  readonly scheme?: string;
  readonly claim?: number;
}

/** The least that the scheme claims on a certificate's instance. Undefined if that lies outside its domain. */
function claimOn(scheme: Scheme, { instance }: Impossibility): number | undefined {
  try {
    const problem = problemFor(scheme, fromInstanceFile(parseStoredInstance(instance)));
    const claims = claimedBalance(scheme, problem);
    return Math.min(...problem.support.map((item) => claims[item]));
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** For each scheme that claims a balance, the lowest ceiling in the folder that holds for it. */
export function ceilingsFor(schemes: readonly Scheme[], folder: string): Ceiling[] {
  const saved = impossibilitiesIn(folder, ({ model }) => schemes.some(({ family }) => family === model?.family));
  return schemes.flatMap((scheme) => {
    const { family, activation, arrival } = boundModelOf(scheme);
    const applicable = saved
      .filter(
        ({ certificate: { model } }) =>
          model.family === family && model.activation === activation && [arrival, 'offline'].includes(model.arrival),
      )
      .map((entry) => ({ ...entry, scheme: scheme.name, claim: claimOn(scheme, entry.certificate) }))
      .filter(({ claim = 0 }) => claim > 0);
    return leastBy(applicable, ({ certificate }) => Number(certificate.upper)) ?? [];
  });
}
