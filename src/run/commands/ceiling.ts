// The end of a check of balancedness. A claim above what any scheme of its model can reach is refuted by that ceiling,
// which is an exact proof, so it also takes the place of a finding that rests on samples.

import { provenArrivalOf } from '../../checks/ceiling.js';
import { lowestValueOf, shortfallIn } from '../../checks/registry.js';
import { BUDGETS } from '../../core/budgets.js';
import { now } from '../../core/math/clock.js';
import { readUnverified } from '../../evidence/impossibility.js';
import { parseStoredInstance } from '../../evidence/store.js';
import { boundApplies } from '../../measure/bounds/applies.js';
import { fromInstanceFile, type InstanceFile, toInstanceFile } from '../../model/families/instance-file.js';
import { Untestable } from '../../schemes/plugin/obstacle.js';
import type { Scheme } from '../../schemes/plugin/scheme.js';
import type { Run } from '../engine/run.js';
import { ceilingStep } from '../steps/ceiling.js';

/** Of the certificates that may lie below the claim, the smallest first. They only say where to look: a ceiling is worked out afresh. */
function savedInstances(out: string, scheme: Scheme): InstanceFile[] {
  const { family, claims } = scheme;
  const claim = typeof claims.balance === 'number' ? claims.balance : 1;
  return readUnverified(out, ({ model, instance, upper }) => {
    if (model.family !== family || Number(upper) >= claim + 1e-4) return undefined;
    const stored = parseStoredInstance(instance, model);
    // The instance of a bound that does not apply may still be a hard one for this model.
    const own = boundApplies(model, fromInstanceFile(stored), scheme);
    return own ? toInstanceFile(own) : stored;
  }).sort((left, right) => left.x.length - right.x.length);
}

/** On the `given` instance alone, or else on those of the certificates in `out` and, online, on a short search's. */
export async function holdToCeiling(run: Run, scheme: Scheme, given?: InstanceFile, out?: string): Promise<void> {
  const { property, limits, directed, deadline } = run.plan;
  const earlier = run.state.smallest?.counterexample;
  const isSampled =
    earlier?.property === property && earlier.property !== 'claim' && shortfallIn(earlier)?.method === 'sampling';
  if (!lowestValueOf(property)?.ceilingWitness || (earlier && !isSampled) || run.state.stop || now() >= deadline)
    return;
  const isOnline = provenArrivalOf(scheme) !== 'offline';
  const saved = given || out === undefined ? [] : savedInstances(out, scheme);
  // A ceiling on many items costs the same however brief the check is.
  const isBriefest = directed > 0 && directed <= BUDGETS.rounds.briefest;
  const mostItems = Math.min(limits.maxItems ?? Infinity, isBriefest ? BUDGETS.generate.saved.mostItems : Infinity);
  const instances = given && isOnline ? [given] : saved.filter(({ x }) => x.length <= mostItems);
  const searches = isOnline && !given && directed >= 1 && !run.state.isShortened;
  if (instances.length === 0 && !searches) return;
  try {
    // A ceiling is exact, so the only samples are those that look for an infeasible output.
    await run.perform('ceiling', ceilingStep({ instances, searches, limits }));
  } catch (error) {
    if (!(error instanceof Untestable && error.obstacle.cause === 'time')) throw error;
  }
}
