import type { Saved } from '../evidence/store.js';
import type { Scheme } from '../plugin/scheme.js';
import type { Executor } from '../workers/executor.js';
import { type PropertyPlan, PropertyRun } from './property-run.js';
import { reconfirm } from './replay-jobs.js';

const MOST_SAVED = 40;
/** A larger finding of another scheme would only cost time as a start. */
const MOST_START_ITEMS = 16;

/**
 * Confirms the scheme's own saved findings again and, if none holds, starts from those of its family. This happens in
 * a propertyRun of its own, so that it cannot change what the seed alone finds.
 */
export async function revisitSaved(
  { name, family }: Scheme,
  saved: readonly Saved[],
  plan: PropertyPlan,
  executor: Executor,
): Promise<PropertyRun> {
  const { subject, property, seed, budget, deadline, limits, signal } = plan;
  const propertyRun = new PropertyRun(executor, plan);
  const usable = saved
    .flatMap(({ counterexample }) =>
      counterexample.instance?.family === family ? [{ ...counterexample, instance: counterexample.instance }] : [],
    )
    .filter(({ instance }) => instance.x.length <= (limits.maxItems ?? Infinity))
    .sort(
      (left, right) =>
        Number(right.subject === name) - Number(left.subject === name) ||
        left.instance.x.length - right.instance.x.length,
    )
    .slice(0, MOST_SAVED);
  const own = usable.flatMap(({ instance, witness, ...about }) =>
    about.subject === name && about.property === property && witness.kind !== 'claim' ? [{ instance, witness }] : [],
  );
  const finding =
    own.length > 0 &&
    (await executor.run(
      reconfirm,
      { subject, saved: own, seed: `${seed}/reconfirm`, budget: budget / 3, deadline },
      signal,
    ));
  if (finding) propertyRun.settled = { finding, shrunkFrom: finding.instance.x.length };
  else
    await propertyRun.revisit(usable.map(({ instance }) => instance).filter(({ x }) => x.length <= MOST_START_ITEMS));
  return propertyRun;
}
