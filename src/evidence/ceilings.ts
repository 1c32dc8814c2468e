import { claimedRatio } from '../checks/value/claim.js';
import { leastBy } from '../core/math/arrays.js';
import { isPositive } from '../core/math/rational.js';
import { boundApplies, boundCoversModel } from '../measure/bounds/applies.js';
import { schemeModelOf } from '../measure/bounds/model.js';
import { claimedBalance } from '../measure/claimed-balance.js';
import { fromInstanceFile } from '../model/families/instance-file.js';
import type { Scheme } from '../schemes/plugin/scheme.js';
import { type Impossibility, impossibilitiesIn } from './impossibility.js';
import { parseStoredInstance } from './store.js';

/** What no scheme of a model can beat and, if one is at hand, a scheme for which that holds, with its constant. */
export interface Ceiling {
  readonly certificate: Impossibility;
  readonly file?: string | null;
  readonly scheme?: string;
  readonly claim?: number;
}

/** The least that the scheme claims for the items that the bound is about. Undefined if the bound does not hold for it. */
export function claimAgainst({ model, instance }: Impossibility, scheme: Scheme): number | undefined {
  const problem = boundApplies(model, fromInstanceFile(parseStoredInstance(instance, model)), scheme, model.against);
  if (!problem) return undefined;
  if (model.against) return model.against === scheme.claims.value?.against ? claimedRatio(scheme, problem) : undefined;
  const claims = claimedBalance(scheme, problem);
  const valued = problem.support.filter((item) => isPositive(problem.instance.exactValues[item]));
  return Math.min(...valued.map((item) => claims[item]));
}

/** For each scheme that claims a balance or a ratio, the lowest ceiling in the folder that holds for it. */
export function ceilingsFor(schemes: readonly Scheme[], folder: string): (Ceiling & { readonly file: string })[] {
  const models = schemes.map(schemeModelOf);
  const saved = impossibilitiesIn(folder, ({ model }) =>
    models.some((own) => model && boundCoversModel(model, own, model.against)),
  );
  return schemes.flatMap((scheme) => {
    const applicable = saved
      .map((entry) => ({ ...entry, scheme: scheme.name, claim: claimAgainst(entry.certificate, scheme) }))
      .filter(({ claim = 0 }) => claim > 0);
    return leastBy(applicable, ({ certificate }) => Number(certificate.upper)) ?? [];
  });
}
