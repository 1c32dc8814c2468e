import type { Property } from '../checks/witness.js';
import type { Counterexample } from '../evidence/counterexample.js';
import type { Coverage } from '../generate/coverage.js';
import type { Obstacle } from '../plugin/obstacle.js';
import type { Closest } from './jobs.js';
import type { Verdict } from './options.js';
import type { PropertyRun } from './property-run.js';

export interface WeakestItem extends Omit<Closest, 'instance'> {
  readonly name?: string;
  /** Left out when it is the instance that the user gave. */
  readonly instance?: Closest['instance'];
}

/** One property of one scheme. */
export interface PropertyResult {
  readonly scheme: string;
  readonly property: Property;
  readonly verdict: Verdict;
  /** How many were examined, how many of those got no verdict, and on how many the claim was 0 for every item. */
  readonly instances: number;
  readonly undecided: number;
  readonly vacuous: number;
  /** The instances that passed, by how they were decided. */
  readonly methods: Coverage;
  /** How many more the directed phase read. */
  readonly searched: number;
  readonly coverage: Coverage;
  /** For balancedness, the item that came nearest to its claim. */
  readonly weakest?: WeakestItem;
  readonly counterexample: Counterexample | null;
  readonly file: string | null;
  readonly shrunkFrom?: number;
  /** Why it is undecided, or what limits a pass. */
  readonly reason?: string;
  readonly obstacle?: Obstacle;
  /** For an exhaustive run. `covered` means that every active set and outcome of every instance was enumerated. */
  readonly exhaustive?: { readonly covered: boolean; readonly statement: string };
}

export interface CheckResult {
  readonly format: number;
  readonly verdict: Verdict;
  readonly seed: number;
  readonly falseAlarm: number;
  readonly margin: number;
  readonly results: readonly PropertyResult[];
}

/** The verdict of a propertyRun that has no finding of its own. */
export function verdictOf({ tally, settled, unconfirmed, emptyDomain, ranOutOfTime }: PropertyRun): {
  verdict: Verdict;
  reason?: string;
} {
  const { instances, undecided, vacuous } = tally;
  const undecidedBecause = (reason: string) => ({ verdict: 'undecided', reason }) as const;
  if (settled)
    return undecidedBecause(
      settled.finding.witness.kind === 'output'
        ? 'the scheme fails to give an output; see feasibility'
        : 'the scheme contradicts its own declarations',
    );
  if (unconfirmed > 0)
    return undecidedBecause('a violation was suspected, but could be neither confirmed nor cleared within the budget');
  if (instances === 0)
    return undecidedBecause(
      emptyDomain ??
        (ranOutOfTime
          ? 'the time ran out before an instance was examined'
          : 'there is no instance with a positive x to examine'),
    );
  if (2 * undecided > instances - vacuous)
    return undecidedBecause(
      `${undecided} of ${instances} instances could not be decided within the ${ranOutOfTime ? 'time' : 'budget'}`,
    );
  if (vacuous === instances)
    return { verdict: 'passed', reason: 'no item had a positive claim, so there was nothing to miss' };
  return { verdict: 'passed', ...(ranOutOfTime && { reason: 'the time limit cut the run short' }) };
}

export function weakestOf(
  { tally: { closest }, summit, plan }: PropertyRun,
  isGiven: boolean,
): WeakestItem | undefined {
  if (closest && isGiven) return { ...closest, name: closest.instance.names?.[closest.item], instance: undefined };
  if (plan.property !== 'balancedness' || summit?.witness?.kind !== 'balance' || summit.claim <= 0) return closest;
  const { value, claim, instance, witness, slack } = summit;
  const isCloser = !closest || slack + 1 < closest.upper / closest.claim - 1e-9;
  return isCloser
    ? { item: witness.item, lower: value, upper: value, claim, method: summit.method ?? 'enumeration', instance }
    : closest;
}

export function exhaustiveOf(
  { tally, ranOutOfTime, settled }: PropertyRun,
  scope: string,
): PropertyResult['exhaustive'] {
  const { instances, vacuous, methods } = tally;
  const count = instances.toLocaleString('en-US');
  const others = instances - vacuous - (methods.enumeration ?? 0);
  if (settled || ranOutOfTime)
    return { covered: false, statement: `stopped after ${count} of the instances ${scope}; no coverage is claimed` };
  if (instances > 0 && others === 0)
    return {
      covered: true,
      statement: `all ${count} instances ${scope}, with every active set and every random outcome of chance above 1e-15`,
    };
  return {
    covered: false,
    statement: `${count} instances ${scope}; ${others.toLocaleString('en-US')} were only sampled or rest on a declaration, so no coverage is claimed`,
  };
}
