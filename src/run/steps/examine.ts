// Take cases from a source, and examine each until one fails.

import fc from 'fast-check';
import type { Case, StoredCase, Violation } from '../../checks/case.js';
import { storeCase } from '../../checks/case.js';
import { definitionOf } from '../../checks/registry.js';
import type { Effort } from '../../core/budgets.js';
import { BUDGETS } from '../../core/budgets.js';
import { Allowance } from '../../core/math/allowance.js';
import { repeat } from '../../core/math/arrays.js';
import { now } from '../../core/math/clock.js';
import { Sampler } from '../../core/random/sampler.js';
import { drawOne, runSettings, withoutGlobalSettings } from '../../model/families/common/arbitraries.js';
import type { Limits } from '../../model/families/common/space.js';
import type { GridCase } from '../../model/families/family.js';
import type { InstanceFile } from '../../model/families/instance-file.js';
import { fromInstanceFile } from '../../model/families/instance-file.js';
import type { Family } from '../../model/instances/model.js';
import { isFixedOrder } from '../../schemes/plugin/scheme.js';
import { addCounts, traitsOf } from '../../search/generate/coverage.js';
import { gridProblems } from '../../search/generate/exhaustive.js';
import { EmptyDomain } from '../../search/generate/problems.js';
import { setupWork } from '../../search/objective.js';
import { parameterValues } from '../../search/parameter-values.js';
import type { Target } from '../../search/target.js';
import { ignoringFloatError } from '../../search/targets/float-error.js';
import { type Step, stepOf } from '../engine/step.js';
import type { StepInput } from '../engine/subject.js';
import { targetJob } from '../engine/subject.js';
import type { Tally } from '../engine/tally.js';
import { emptyTally, record, sumOfTallies } from '../engine/tally.js';
import type { OrdersTried } from './examine-orders.js';
import { examineOrders } from './examine-orders.js';

export type Source =
  | { readonly kind: 'generated'; readonly count: number; readonly limits: Limits; readonly isFirstLook?: boolean }
  | { readonly kind: 'given'; readonly instance: InstanceFile; readonly draws: number }
  | { readonly kind: 'saved'; readonly instances: readonly InstanceFile[] }
  | { readonly kind: 'grid'; readonly family: Family; readonly cases: readonly GridCase[]; readonly grid: number };

interface Batch extends StepInput {
  readonly margin: number;
  readonly source: Source;
}

export interface BatchResult {
  readonly tally: Tally;
  violation?: StoredCase;
  /** Why no instance could be generated. */
  emptyDomain?: string;
  /** Whether the time limit ended it early. */
  isPartial?: boolean;
  /** For a given instance under a fixed order of arrival. */
  orders?: OrdersTried;
}

/** Repeated grid cases differ little, so only one in so many is audited for hidden state. */
const GRID_AUDITS = 50;

class Examiner {
  readonly result: BatchResult = { tally: emptyTally() };
  private readonly random: Sampler;

  constructor(
    private readonly target: Target,
    private readonly batch: Batch,
    private readonly count: number,
  ) {
    this.random = new Sampler(`${batch.seed}/${batch.property}`);
  }

  /** The violation, if the case is one. */
  examine(given: Case, effort: Effort, audited = true): Violation | undefined {
    const {
      target,
      result,
      random,
      batch: { falseAlarm, margin, source, timeLimit },
    } = this;
    // An instance that is cut short counts for nothing, so the first that can fail may go past the step's share of the time.
    const deadline = (result.tally.instances === result.tally.vacuous && timeLimit) || this.batch.deadline;
    const allowance = new Allowance(Infinity, deadline);
    result.isPartial ||= now() >= deadline;
    if (result.isPartial) return undefined;
    const settings = { random, falseAlarm: falseAlarm / this.count, margin, effort, allowance };
    const { scheme, property } = target;
    const hasOrders =
      scheme && property !== 'claim' && isFixedOrder(scheme.arrival) && !definitionOf(property).choosesOrder(scheme);
    const ranges = given.problem && hasOrders && (source.kind === 'given' || source.kind === 'grid');
    const { problem, outcome, orders } = ranges
      ? examineOrders(target, given.problem, settings, source.kind === 'grid', audited)
      : { problem: given.problem, outcome: target.examine(given, settings, audited), orders: undefined };
    const examined = { ...given, problem };
    result.orders = orders;
    // An examination that the clock cut short may have passed over a violation.
    result.isPartial = now() >= deadline;
    if (result.isPartial && outcome.status !== 'violated') return undefined;
    record(result.tally, examined, outcome);
    if (problem) result.tally.work += allowance.spent + 6 * setupWork(problem);
    return outcome.status === 'violated' ? { ...examined, witness: outcome.witness } : undefined;
  }
}

/** The generated phase is a fast-check property. What fails is left whole, for the one driver in shrink/. */
function examineGenerated(
  target: Target,
  batch: Batch,
  { count, limits, isFirstLook }: Source & { kind: 'generated' },
): BatchResult {
  const examiner = new Examiner(target, batch, count);
  const { result } = examiner;
  // To fast-check an exception is a failure of the property, but here it is one of the run.
  let thrown: { error: unknown } | undefined;
  const holds = (given: Case): boolean => {
    const { problem } = given;
    try {
      const violation = examiner.examine(given, BUDGETS.examine[isFirstLook ? 'firstLook' : 'generated']);
      if (problem && !result.isPartial)
        addCounts(
          result.tally.coverage,
          Object.fromEntries(traitsOf(problem, target.relaxation).map((trait) => [trait, 1])),
        );
      result.violation = violation && storeCase(violation);
    } catch (error) {
      thrown = { error };
    }
    return !thrown && !result.violation;
  };
  const cases = fc.noShrink(target.cases(limits));
  withoutGlobalSettings(() => fc.check(fc.property(cases, holds), runSettings(new Sampler(batch.seed), count)));
  if (thrown) throw thrown.error;
  return result;
}

function examineListed(target: Target, batch: Batch, source: Exclude<Source, { kind: 'generated' }>): BatchResult {
  const listed =
    source.kind === 'grid'
      ? gridProblems(source.family, source.cases, source.grid)
      : (source.kind === 'given' ? repeat(source.draws, source.instance) : source.instances).map(fromInstanceFile);
  const { statement } = target;
  // The user may ask about a stated law that the claim does not cover. An earlier finding may not.
  const problems = listed.filter((problem) =>
    target.admits(source.kind === 'given' ? { ...problem, statedLaw: undefined } : problem),
  );
  const examiner = new Examiner(target, batch, problems.length);
  examiner.result.tally.outside = listed.length - problems.length;
  for (const [index, problem] of problems.entries()) {
    const effort =
      BUDGETS.examine[source.kind === 'saved' ? 'generated' : source.kind === 'grid' ? 'exhaustive' : 'given'];
    const parameters = statement && drawOne(parameterValues(statement), new Sampler(`${batch.seed}/${index}`));
    const violation = examiner.examine(
      { problem, parameters },
      effort,
      source.kind !== 'grid' || index % GRID_AUDITS === 0,
    );
    if (violation) return { ...examiner.result, violation: storeCase(violation) };
  }
  return examiner.result;
}

export const examineBatch = targetJob(import.meta.url, 'examineBatch', (written, batch: Batch): BatchResult => {
  const { source } = batch;
  const target = ignoringFloatError(written);
  try {
    return source.kind === 'generated' ? examineGenerated(target, batch, source) : examineListed(target, batch, source);
  } catch (error) {
    if (error instanceof EmptyDomain) return { tally: emptyTally(), emptyDomain: error.message };
    throw error;
  }
});

export const examineStep = (source: Source, margin: number): Step =>
  stepOf(examineBatch, { source, margin }, (state, { tally, violation, emptyDomain, orders }) => ({
    state: { ...state, tally: sumOfTallies(state.tally, tally), emptyDomain: state.emptyDomain ?? emptyDomain, orders },
    suspect: violation,
    isTallied: true,
  }));
