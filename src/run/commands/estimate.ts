import { DEFAULT_MARGIN } from '../../checks/trial.js';
import { WORK_SECOND } from '../../core/math/allowance.js';
import { now } from '../../core/math/clock.js';
import { DEFAULT_FALSE_ALARM } from '../../core/math/confidence.js';
import type { GridScope } from '../../model/families/family.js';
import { Untestable } from '../../schemes/plugin/obstacle.js';
import type { Property } from '../../schemes/plugin/scheme.js';
import { countCases } from '../../search/generate/exhaustive.js';
import { executorOf, type RunOptions } from '../engine/options.js';
import type { Subject } from '../engine/subject.js';
import { examineBatch } from '../steps/examine.js';

const LONG_SECONDS = 3;

const durationText = (seconds: number): string =>
  seconds < 120
    ? `${Math.ceil(seconds)} s`
    : seconds < 7200
      ? `${Math.round(seconds / 60)} min`
      : `${Math.round(seconds / 3600)} h`;

/** Counts an exhaustive run's instances and, from the work of a few, announces a long one. The total is for the progress bar. */
export async function estimateExhaustive(
  schemeRuns: readonly { subject: Subject; properties: readonly Property[]; scope?: GridScope }[],
  deadline: number,
  options: RunOptions,
): Promise<number | undefined> {
  if (!options.onNote && !options.onProgress) return undefined;
  const executor = executorOf(options);
  let total: number | undefined = 0;
  for (const { subject, properties, scope } of schemeRuns) {
    if (!scope) return undefined;
    const { count, isExact, sample } = countCases(scope, now() + Math.min(5000, (deadline - now()) / 10));
    total = isExact && total !== undefined ? total + count * properties.length : undefined;
    const source = {
      kind: 'grid',
      family: scope.space.family.name,
      cases: sample.filter(Boolean),
      grid: scope.grid,
    } as const;
    const batch = {
      subject,
      runSeed: 0,
      source,
      seed: 'estimate',
      falseAlarm: DEFAULT_FALSE_ALARM,
      margin: DEFAULT_MARGIN,
      deadline: Math.min(deadline, now() + 2000),
    };
    let work = 0;
    try {
      for (const property of properties) {
        const { tally } = await executor.run(examineBatch, { ...batch, property });
        work += tally.work / Math.max(1, tally.instances);
      }
    } catch (error) {
      // The run itself will meet the same obstacle, and report it.
      if (!(error instanceof Untestable)) throw error;
    }
    const seconds = (count * work) / WORK_SECOND / executor.workers / 4;
    const [amount, time] = isExact ? ['', 'roughly'] : ['more than ', 'over'];
    if (seconds > LONG_SECONDS || !isExact)
      options.onNote?.(
        `${subject.name}: ${amount}${count.toLocaleString('en-US')} points of the grid, of which those in its domain are examined; ${time} ${durationText(seconds)}`,
      );
  }
  return total;
}
