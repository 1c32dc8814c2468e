import { itemsIn } from '../../checks/case.js';
import { BUDGETS } from '../../core/budgets.js';
import type { Counterexample } from '../../evidence/counterexample.js';
import { fromInstanceFile } from '../../model/families/instance-file.js';
import type { Scheme } from '../../schemes/plugin/scheme.js';
import { compareProblems } from '../../search/shrink/passes.js';
import { Run } from '../engine/run.js';
import { fromSaved } from '../schedules/check.js';
import { caseOf } from '../steps/replay.js';

/**
 * Earlier findings are starting points, and nothing more. The scheme's own are confirmed again and, if none holds, those
 * of its family are examined and climbed from. This is a run of its own, so it cannot change what the seed alone finds.
 */
export async function revisit(
  { name, family }: Scheme,
  saved: readonly Counterexample[],
  { executor, plan }: Run,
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

/** The order of problems, on counterexamples. */
export const compareCounterexamples = (left: Counterexample, right: Counterexample): number =>
  left.instance && right.instance
    ? compareProblems(fromInstanceFile(left.instance), fromInstanceFile(right.instance))
    : 0;

/** Gives a run the finding of its revisit, if it has none or a larger one. */
export function adopt(run: Run, { finding, unconfirmed, stop }: Run): void {
  run.stop ??= stop;
  run.unconfirmed += unconfirmed;
  const isOwn = finding?.counterexample.property === run.plan.property;
  if (
    finding &&
    (!run.finding || (isOwn && compareCounterexamples(finding.counterexample, run.finding.counterexample) < 0))
  )
    run.finding = finding;
}
