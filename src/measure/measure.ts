// The one choice of method. Each purpose lists the methods that it accepts, best first, and the first that applies and
// reaches gives the answer. Sampling always applies, so it ends every list that must give one.

import type { Allowance } from '../core/math/allowance.js';
import { groupBy, range } from '../core/math/arrays.js';
import {
  type Attempt,
  type Chance,
  fromIntervals,
  type Means,
  type Measurement,
  type Question,
} from './measurement.js';
import {
  allPairsByClosedForm,
  allPairsByEnumeration,
  allPairsByEstimate,
  type DropAttempt,
  type MeasuredDrop,
} from './methods/all-pairs.js';
import { byClosedForm } from './methods/closed-form.js';
import { byEnumeration } from './methods/enumeration.js';
import { byEstimatedPair, byEstimatedSets, byFixedDraws } from './methods/estimates.js';
import { byTableOfOrders } from './methods/random-order.js';
import { byForest, byStatesInOrder, byStatesInTime } from './methods/rule.js';
import { bySampling } from './methods/sampling.js';
import { byStructure } from './methods/structure.js';
import { byTable } from './methods/table.js';
import type { Runner } from './runner.js';
import { hasWorstCase, worstCases } from './worst-case.js';

const BY_RULE = [byStatesInOrder, byForest, byStatesInTime];
const BY_ESTIMATE = [byEstimatedSets, byEstimatedPair, byFixedDraws];

/** In a search, an exact value of a rule is worth several estimates. */
const withMoreWork =
  (attempt: Attempt): Attempt =>
  (question) =>
    attempt({ ...question, work: 3 * question.work });

const EXACT_IN_SEARCH = [...BY_RULE.map(withMoreWork), byClosedForm, byEnumeration, byStructure];

const METHODS = {
  /** A verdict rests on the scheme's own code. */
  decide: [...BY_RULE, byEnumeration, bySampling],
  /** A second opinion on a figure that could be wrong. */
  crossCheck: [bySampling],
  /** What the scheme says of itself. */
  declared: [byClosedForm, byStructure],
  /** A search takes the quickest answer, which is never evidence. */
  search: [...EXACT_IN_SEARCH, ...BY_ESTIMATE],
  /** A search that would rather have no answer than a noisy one. */
  exactSearch: EXACT_IN_SEARCH,
  /** A search that knows that nothing exact reaches. */
  estimate: BY_ESTIMATE,
  /** A certificate holds only what a verifier can check: outcomes of the code, or fresh samples of it. */
  certify: [byTableOfOrders, byTable, bySampling],
} satisfies Record<string, readonly Attempt[]>;

/** For the least drop over all pairs of sets. */
const DROP_METHODS = {
  decide: [allPairsByEnumeration],
  declared: [allPairsByClosedForm],
  exactSearch: [allPairsByClosedForm, allPairsByEnumeration],
  estimate: [allPairsByEstimate],
} satisfies Partial<Record<Purpose, readonly DropAttempt[]>>;

export type Purpose = keyof typeof METHODS;

function firstAnswer(question: Question, purpose: Purpose): Measurement | undefined {
  for (const attempt of METHODS[purpose]) {
    const measurement = attempt(question);
    question.allowance.spend(question.runner.takeExtraWork());
    if (measurement) return measurement;
  }
  return undefined;
}

/** A search looks for the worst cases of at most this many items, and otherwise for that of the first alone. */
const MOST_SEARCHED = 6;

/** Each item is measured on its own, against the order or the law that is worst for it. */
function measureWorstCases(asked: Question, purpose: Purpose): Measurement {
  const isSearch = purpose === 'search' || purpose === 'estimate';
  const items = isSearch && asked.items.length > MOST_SEARCHED ? asked.items.slice(0, 1) : asked.items;
  const question = { ...asked, items, groups: undefined };
  const cases = worstCases(isSearch ? { ...question, work: 3 * asked.work } : question);
  const knownAt = (place: number) => (isSearch || purpose === 'decide' ? cases[place].interval : undefined);
  const unknown = range(items.length).filter((place) => !knownAt(place));
  if (unknown.length === items.length && cases.every(({ runner }) => runner === asked.runner)) {
    const shared = firstAnswer(asked, purpose) as Measurement;
    return Object.assign(shared, { worstCases: cases });
  }
  const parts = new Map<number, Measurement>();
  for (const [place, item] of items.entries()) {
    const known = knownAt(place);
    if (known)
      parts.set(item, fromIntervals('enumeration', [item], Object.assign([], { [item]: known })) as Measurement);
  }
  // Items that meet the same case share its runs, except in a search, whose estimates are of one item each.
  for (const places of groupBy(unknown, (place) => (isSearch ? place : cases[place].runner))) {
    const [{ runner, record }, share] = [cases[places[0]], places.length / items.length];
    const own = places.map((place) => items[place]);
    const means = { work: (isSearch ? 2 : 1) * share * asked.work, falseAlarm: share * asked.falseAlarm };
    if (purpose === 'certify') record?.();
    const part = firstAnswer({ ...question, ...means, runner, items: own }, purpose) as Measurement;
    for (const item of own) parts.set(item, part);
  }
  const all = [...new Set(parts.values())];
  const refine = (allowance: Allowance, open = items): void => {
    for (const some of groupBy(open, (item) => parts.get(item))) parts.get(some[0])?.refine?.(allowance, some);
  };
  return {
    method: (all.find(({ method }) => method === 'sampling') ?? all[0]).method,
    items,
    groups: [],
    worstCases: cases,
    of: (item) => (parts.get(item as number) as Measurement).of(item),
    refine: all.some((part) => part.refine) ? refine : undefined,
  };
}

export function measure(
  runner: Runner,
  chance: Chance,
  purpose: Exclude<Purpose, 'declared' | 'exactSearch'>,
  means: Means,
): Measurement;
export function measure(runner: Runner, chance: Chance, purpose: Purpose, means: Means): Measurement | undefined;
export function measure(runner: Runner, chance: Chance, purpose: Purpose, means: Means): Measurement | undefined {
  // Spreading the two costs more than a small measurement does, and an exhaustive check makes millions of those.
  const { items, active, larger, groups } = chance;
  const { work, allowance, random, falseAlarm, seed, reach } = means;
  const question = { runner, items, active, larger, groups, work, allowance, random, falseAlarm, seed, reach };
  if (active || items.length === 0 || !hasWorstCase(runner)) return firstAnswer(question, purpose);
  return purpose === 'declared' || purpose === 'exactSearch' ? undefined : measureWorstCases(question, purpose);
}

/** The pair of sets, one item apart, on which a chance drops least. Undefined where the sets are too many for the work. */
export function measureLeastDrop(
  runner: Runner,
  purpose: keyof typeof DROP_METHODS,
  means: Means,
): MeasuredDrop | undefined {
  for (const attempt of DROP_METHODS[purpose]) {
    const least = attempt(runner, means);
    if (least) return least;
  }
  return undefined;
}
