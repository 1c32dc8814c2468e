import { itemsIn } from '../../checks/case.js';
import { BUDGETS } from '../../core/budgets.js';
import type { Counterexample } from '../../evidence/counterexample.js';
import type { Scheme } from '../../schemes/plugin/scheme.js';
import { Run } from '../engine/run.js';
import type { Executor } from '../engine/workers/executor.js';
import { fromSaved } from '../schedules/earlier-findings.js';
import { caseOf } from '../steps/replay.js';

/**
 * Earlier findings are starting points, and nothing more. The scheme's own are confirmed again and, if none holds, those
 * of its family are examined and climbed from. This is a run of its own, so it cannot change what the seed alone finds.
 */
export async function revisit(
  { name, family }: Scheme,
  saved: readonly Counterexample[],
  executor: Executor,
  { plan }: Run,
): Promise<Run> {
  const { property, limits } = plan;
  const { most, mostItems } = BUDGETS.generate.saved;
  const run = new Run(executor, plan);
  const usable = saved
    .filter((earlier) => earlier.instance?.family === family && itemsIn(earlier) <= (limits.maxItems ?? Infinity))
    .sort(
      (left, right) => Number(right.subject === name) - Number(left.subject === name) || itemsIn(left) - itemsIn(right),
    )
    .slice(0, most);
  const own = usable.filter((earlier) => earlier.subject === name && earlier.property === property).map(caseOf);
  const instances = usable.flatMap((earlier) =>
    earlier.instance && itemsIn(earlier) <= mostItems ? earlier.instance : [],
  );
  await run.follow(fromSaved(run, own, instances));
  return run;
}
