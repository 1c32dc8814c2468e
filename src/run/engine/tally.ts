import type { Case, StoredCase } from '../../checks/case.js';
import { itemsIn, storeCase } from '../../checks/case.js';
import type { Outcome, Weakest } from '../../checks/trial.js';
import { sum } from '../../core/math/arrays.js';
import type { Method } from '../../measure/measurement.js';
import type { InstanceFile } from '../../model/families/instance-file.js';
import { toInstanceFile } from '../../model/families/instance-file.js';
import type { Coverage } from '../../search/generate/coverage.js';
import { addCounts } from '../../search/generate/coverage.js';
import { closeness } from '../../search/lowest.js';

export interface Closest extends Weakest {
  readonly method: Method;
  readonly instance: InstanceFile;
}

export interface UndecidedCase extends StoredCase {
  readonly reason: string;
}

/** What some examinations came to. */
export interface Tally {
  instances: number;
  undecided: number;
  /** Points of a grid that were passed over, as they lie outside the domain. They are not among the instances. */
  outside: number;
  /** Instances on which nothing could have failed. */
  vacuous: number;
  /** Instances on which a violation was put down to floating-point error. */
  excused: number;
  /** Passes against an adversary or a law that may not be the worst. */
  notOptimal: number;
  /** Instances on which the weakest item was at its claim. */
  tight: number;
  work: number;
  /** The instances that passed, by how they were decided. */
  methods: Coverage;
  coverage: Coverage;
  closest?: Closest;
  /** The least distance from failing. */
  slack?: number;
  /** The smallest few. */
  undecidedCases: UndecidedCase[];
}

const MOST_UNDECIDED_SHOWN = 3;
/** An exact value this near its claim, as a share of it, is at it. */
const TIGHT = 1e-6;

export const emptyTally = (): Tally => ({
  instances: 0,
  undecided: 0,
  outside: 0,
  vacuous: 0,
  excused: 0,
  notOptimal: 0,
  tight: 0,
  work: 0,
  methods: {},
  coverage: {},
  undecidedCases: [],
});

export const decidedIn = ({ methods }: Pick<Tally, 'methods'>): number => sum(Object.values(methods));

/** Whether the weakest item sat at its claim on most instances, so that there is no slope toward a violation. */
export const isFlat = (tally: Tally): boolean => tally.tight >= 3 && 2 * tally.tight > decidedIn(tally);

/** A sampled value is compared by its upper end, which cannot flatter it. */
const closenessOf = ({ upper, claim }: Weakest): number => closeness(upper, claim);

const isCloser = (weakest: Weakest, { closest }: Tally): boolean =>
  !closest || closenessOf(weakest) < closenessOf(closest);

const smallestFew = (cases: UndecidedCase[]): UndecidedCase[] =>
  cases.sort((left, right) => itemsIn(left) - itemsIn(right)).slice(0, MOST_UNDECIDED_SHOWN);

export function noteUndecided(tally: Tally, given: UndecidedCase): void {
  tally.undecidedCases = smallestFew([...tally.undecidedCases, given]);
}

export function record(
  tally: Tally,
  given: Case,
  { status, method, weakest, slack, reason = 'the budget ended', isExcused, isHeuristic }: Outcome,
): void {
  tally.instances++;
  if (isExcused) tally.excused++;
  if (isHeuristic) tally.notOptimal++;
  if (slack !== undefined) tally.slack = Math.min(slack, tally.slack ?? Infinity);
  if (status === 'passed') tally.methods[method] = (tally.methods[method] ?? 0) + 1;
  if (status === 'vacuous') tally.vacuous++;
  if (status === 'undecided') {
    tally.undecided++;
    noteUndecided(tally, { ...storeCase(given), reason });
  }
  if (!weakest || !given.problem) return;
  if (status === 'passed' && weakest.lower <= weakest.claim * (1 + TIGHT)) tally.tight++;
  if (isCloser(weakest, tally)) tally.closest = { ...weakest, method, instance: toInstanceFile(given.problem) };
}

export function sumOfTallies(first: Tally, part: Tally): Tally {
  const tally = { ...first, methods: { ...first.methods }, coverage: { ...first.coverage } };
  for (const key of ['instances', 'undecided', 'outside', 'vacuous', 'excused', 'notOptimal', 'tight', 'work'] as const)
    tally[key] += part[key];
  if (part.slack !== undefined) tally.slack = Math.min(part.slack, tally.slack ?? Infinity);
  addCounts(tally.methods, part.methods);
  addCounts(tally.coverage, part.coverage);
  tally.undecidedCases = smallestFew([...tally.undecidedCases, ...part.undecidedCases]);
  if (part.closest && isCloser(part.closest, tally)) tally.closest = part.closest;
  return tally;
}
