import type { Finding } from '../checks/certificate.js';
import type { Property } from '../checks/witness.js';
import { type Counterexample, toCounterexample } from '../evidence/counterexample.js';
import { type ClimbJob, type ClosestCall, climbProperty } from '../search/directed.js';
import { measureClosestCall } from '../shrink/closest-call.js';
import type { JobSettings } from '../shrink/violation.js';
import type { Executor } from '../workers/executor.js';
import { statementSubject } from './audit.js';
import { settleSuspect } from './jobs.js';
import type { LoadedClaim } from './load-claim.js';
import { type LoadedScheme, withClaim } from './load-scheme.js';
import { subjectFor } from './options.js';
import type { Best, Campaign } from './search-state.js';
import { climbStatement, measureStatement, settleStatement } from './statement-jobs.js';
import type { ClaimClosestCall, ClaimReport } from './statement-search.js';

/** A scheme's property or a claim, as a campaign sees it. */
export interface Target {
  readonly workers: number;
  climb(job: ClimbJob, signal?: AbortSignal): Promise<ClaimReport>;
  /** Shrinks and confirms a summit that is a violation. */
  shrink(summit: ClaimClosestCall, settings: JobSettings, signal?: AbortSignal): Promise<Counterexample | undefined>;
  /** Tidies and measures a summit, and certifies it if it is a violation. */
  measure(summit: ClaimClosestCall, settings: JobSettings): Promise<{ best: Best; counterexample?: Counterexample }>;
}

export function schemeTarget(loaded: LoadedScheme, campaign: Campaign, executor: Executor): Target {
  const claimOverride = campaign.claim ?? undefined;
  const subject = subjectFor(withClaim(loaded, claimOverride), executor);
  const property = campaign.property as Property;
  const certified = (finding: Finding | undefined): Counterexample | undefined =>
    finding && toCounterexample(finding, { subject: campaign.subject, seed: campaign.seed, claimOverride });
  return {
    workers: executor.workers,
    climb: (job, signal) => executor.run(climbProperty, { ...job, subject, property }, signal),
    shrink: async ({ instance, witness }, settings, signal) =>
      certified(
        instance && witness
          ? await executor.run(settleSuspect, { ...settings, subject, instance, witness }, signal)
          : undefined,
      ),
    async measure(summit, settings) {
      const limits = { maxItems: campaign.items, maxK: campaign.k ?? undefined };
      const { finding, ...best } = await executor.run(measureClosestCall, {
        ...settings,
        subject,
        property,
        limits,
        summit: summit as ClosestCall,
      });
      return {
        best: { ...best, item: best.witness && 'item' in best.witness ? best.witness.item : undefined },
        counterexample: certified(finding),
      };
    },
  };
}

export function statementTarget(loaded: LoadedClaim, { seed }: Campaign, executor: Executor): Target {
  const subject = statementSubject(loaded, executor);
  return {
    workers: executor.workers,
    climb: (job, signal) => executor.run(climbStatement, { ...job, subject }, signal),
    shrink: (summit, { deadline }, signal) =>
      executor.run(settleStatement, { subject, summit, seed, deadline }, signal),
    async measure(summit, { deadline }) {
      const measured = await executor.run(measureStatement, { subject, summit, seed, deadline });
      return { best: measured.summit, counterexample: measured.counterexample };
    },
  };
}
