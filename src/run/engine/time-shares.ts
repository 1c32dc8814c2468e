// Fits a check to a time limit. Its runs take turns on the workers, and each stage may use a share of what is left to its
// run. So every scheme, property and stage is reached, and what a quick one leaves goes to the others. Only the time on a
// worker counts against a stage, not the wait for one.

import { now } from '../../core/math/clock.js';
import type { Stage } from './step.js';

/** A run has about ten stages. At this share a third of its time is left for growth, which comes last and is dearest. */
const USUAL_SHARE = 0.125;

/** The time of one stage of one run. */
export interface StageTime {
  /** Whether a step was cut short or left out. */
  readonly isCut: boolean;
  /** Waits for a worker, and runs `step` until the moment that it is given. Undefined if no time is left for it. */
  turn<Output>(step: (until: number) => Promise<Output>): Promise<Output | undefined>;
  end(): void;
}

export class TimeShares {
  private stagesUnderWay = 0;
  private busy = 0;
  /** Runs that have tested nothing yet go first, since they cannot pass without a turn. */
  private readonly waiting: Record<'untested' | 'others', (() => void)[]> = { untested: [], others: [] };

  constructor(private readonly workers: number) {}

  /** A stage goes past its share while `isUntested`, but never past `limit`. */
  begin({ steps, timeShare = USUAL_SHARE }: Stage, limit: number, isUntested: () => boolean): StageTime {
    // Listed steps share the time equally; those of a stream take it in order.
    let stepsLeft = Array.isArray(steps) ? steps.length : 1;
    let left: number | undefined;
    let hasEnded = false;
    this.stagesUnderWay++;
    const time = {
      isCut: false,
      turn: <Output>(step: (until: number) => Promise<Output>): Promise<Output | undefined> =>
        this.onWorker(isUntested() ? 'untested' : 'others', async () => {
          const start = now();
          left ??= timeShare * (limit - start) * (this.workers / this.stagesUnderWay);
          const hasTime = !hasEnded && start < limit && (left > 0 || isUntested());
          const until = Math.min(limit, start + left / Math.max(1, stepsLeft--));
          const output = hasTime ? await step(until) : undefined;
          left -= now() - start;
          time.isCut ||= !hasTime || now() >= until;
          return output;
        }),
      end: (): void => {
        hasEnded = true;
        this.stagesUnderWay--;
      },
    };
    return time;
  }

  private async onWorker<Output>(queue: 'untested' | 'others', action: () => Promise<Output>): Promise<Output> {
    // Even the first waits a moment, so that the runs that start together are all counted.
    await new Promise<void>((resolve) => (this.busy++ < this.workers ? resolve() : this.waiting[queue].push(resolve)));
    try {
      return await action();
    } finally {
      this.busy--;
      (this.waiting.untested.shift() ?? this.waiting.others.shift())?.();
    }
  }
}
