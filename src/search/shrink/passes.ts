// The ways to make a problem smaller. A pass offers only problems that are strictly smaller in one order, and that lie in
// the relaxation and the domain, so shrinking ends, and never leaves what the claim is about.

import { largerBig, maximum, range, sum } from '../../core/math/arrays.js';
import { isPositive, ONE, type Rational, ratio, smaller, toText } from '../../core/math/rational.js';
import { withoutRuns } from '../../model/families/common/fewer-rows.js';
import type { Space } from '../../model/families/common/space.js';
import type { Candidate } from '../../model/families/family.js';
import { batchesInOrder } from '../../model/instances/batches.js';
import { sizesOf } from '../../model/instances/exact-rows.js';
import { lookAlikes } from '../../model/instances/likeness.js';
import { type Batches, outlineOf } from '../../model/instances/model.js';
import {
  createProblem,
  type Problem,
  restrictProblem,
  whyOutside,
  withInstance,
} from '../../model/instances/problem.js';
import { scaleInto, uniformPoint } from '../../model/instances/repair.js';
import { DENOMINATORS, intoP, readableForms, simpleFractionsNear, snapsTo, withSizes } from './readable.js';

const allSizes = ({ instance }: Problem): Rational[] => outlineOf(instance).exact.flatMap(sizesOf);

function complexity(problem: Problem): number[] {
  const { instance, exactX } = problem;
  const sizes = allSizes(problem);
  const digits = sum([...sizes, ...exactX].map(({ d }) => Math.log2(Number(d))));
  const decoration =
    Number(instance.exactValues.some((value) => !value.equals(ONE))) +
    Number(Object.values(instance.names).some(Boolean));
  const batched = instance.batches && !instance.vertexOrder ? instance.n - instance.batches.length : 0;
  const valueDigits = sum(
    instance.values.map((value) => value.toExponential().indexOf('e') + Number(!Number.isInteger(value))),
  );
  const structure = [instance.n, outlineOf(instance).rows.length, sizes.length, batched];
  return [...structure, decoration, Math.round(digits * 1e6), valueDigits];
}

function compareLists(left: readonly number[], right: readonly number[]): number {
  const place = left.findIndex((entry, index) => entry !== right[index]);
  return place < 0 ? 0 : left[place] - right[place];
}

/** The one order on problems: fewer items, rows, entries and batch-mates, then no values or names, then smaller denominators and shorter values. */
export const compareProblems = (left: Problem, right: Problem): number =>
  compareLists(complexity(left), complexity(right));

function* dropItems(problem: Problem): Generator<Candidate> {
  if (problem.support.length < problem.instance.n)
    yield { problem: restrictProblem(problem, problem.support), kept: problem.support };
  for (const kept of withoutRuns(problem.instance.n)) yield { problem: restrictProblem(problem, kept), kept };
}

const LEAST_MERGED = 4;

/** Fewer of the items that look alike, with the same x in all. Dropping some would only leave the rest less crowded. */
function* mergeAlike(space: Space, problem: Problem): Generator<Candidate> {
  const groups = lookAlikes(problem, []).filter(({ length }) => length >= LEAST_MERGED);
  if (groups.length === 0) return;
  const largest = maximum(groups.map(({ length }) => length));
  for (const count of new Set([0.5, 0.75, 0.88, 1].map((share) => Math.min(largest - 1, Math.ceil(share * largest))))) {
    const gone = new Set<number>();
    const x = problem.exactX.slice();
    for (const members of groups) {
      const staying = Math.ceil((members.length * count) / largest);
      for (const item of members.slice(staying)) gone.add(item);
      for (const item of members) x[item] = smaller(ONE, x[item].mul(ratio(members.length, staying)));
    }
    const kept = range(x.length).filter((item) => !gone.has(item));
    const { instance, exactX } = restrictProblem(createProblem(problem.instance, x), kept);
    yield { problem: createProblem(instance, scaleInto(instance, exactX, space.relaxation)), kept };
  }
}

/** No batches, then one batch fewer, then one item fewer in a batch. A stated law may rest on them. */
function* splitBatches(problem: Problem): Generator<Candidate> {
  const { instance, statedLaw } = problem;
  if (!instance.batches || instance.vertexOrder || statedLaw) return;
  const batches = instance.batches.filter(({ length }) => length > 1);
  const withBatches = (fewer: Batches): Candidate => {
    const split = instance.with({ batches: fewer });
    // An item that leaves a batch must not be left between its items.
    return {
      problem: withInstance(problem, split.order ? split.with({ order: batchesInOrder(split).flat() }) : split),
    };
  };
  yield withBatches([]);
  for (const index of batches.keys()) yield withBatches(batches.toSpliced(index, 1));
  for (const [index, items] of batches.entries())
    for (const place of items.keys()) yield withBatches(batches.with(index, items.toSpliced(place, 1)));
}

function* dropDecoration(problem: Problem): Generator<Candidate> {
  yield { problem: withInstance(problem, problem.instance.with({ exactValues: undefined, names: {} })) };
  yield { problem: withInstance(problem, problem.instance.with({ names: {} })) };
}

function* snapEverything(space: Space, problem: Problem): Generator<Problem> {
  const finest = [...allSizes(problem), ...problem.exactX].map(({ d }) => d).reduce(largerBig, 1n);
  for (const denominator of DENOMINATORS.filter((candidate) => candidate <= finest)) {
    const [down, nearest, up] = snapsTo(denominator);
    const resized = space.family.resized ? [nearest, up, down].map((snap) => withSizes(problem, snap)) : [problem];
    for (const { instance } of resized) {
      yield createProblem(instance, uniformPoint(instance, space.relaxation));
      for (const snap of [nearest, down])
        yield* intoP(space, createProblem(instance, problem.exactX.map(snap)), denominator);
    }
  }
}

const distinct = (values: readonly Rational[]): Rational[] => [
  ...new Map(values.map((value) => [toText(value), value])).values(),
];

function simplerThan(value: Rational): Rational[] {
  const onGrids = DENOMINATORS.filter((d) => d < value.d).flatMap((d) => snapsTo(d).map((snap) => snap(value)));
  const options = [...onGrids, ...simpleFractionsNear(value)].filter(
    (option) => isPositive(option) && option.d < value.d,
  );
  return distinct(options).sort((left, right) => Number(left.d - right.d));
}

/** Up to this many alike items are no pattern, and may each get a number of their own. */
const MOST_TOLD_APART = 2;

/** One value at a time: everywhere that it stands, then in one group of alike items. */
function* simplifyOneNumber(space: Space, problem: Problem): Generator<Problem> {
  const { instance, exactX, support } = problem;
  const groups = lookAlikes(problem, []).flatMap((group) =>
    group.length > MOST_TOLD_APART ? [group] : group.map((item) => [item]),
  );
  const finest = exactX.map(({ d }) => d).reduce(largerBig);
  for (const items of [support, ...groups].map((group) => new Set(group))) {
    const sizes = space.family.resized
      ? outlineOf(instance).exact.flatMap((row) => sizesOf(row).filter((_, position) => items.has(row.items[position])))
      : [];
    const replacing = (old: Rational, simpler: Rational) => (value: Rational, item: number) =>
      items.has(item) && value.equals(old) ? simpler : value;
    for (const old of distinct(sizes))
      for (const simpler of simplerThan(old))
        yield* intoP(space, withSizes(problem, replacing(old, simpler)), gridFor(finest));
    for (const old of distinct(exactX.filter((_, item) => items.has(item))))
      for (const simpler of simplerThan(old))
        yield* intoP(space, createProblem(instance, exactX.map(replacing(old, simpler))), gridFor(simpler.d));
  }
}

const gridFor = (denominator: bigint): bigint => DENOMINATORS.find((grid) => grid >= denominator) ?? denominator;

export type ShrinkPass = (space: Space, problem: Problem) => Iterable<Candidate>;

/** Keeps a pass's candidates that are strictly smaller, inside P and inside the space, each once. */
const valid = (pass: ShrinkPass): ShrinkPass =>
  function* (space, problem) {
    const own = complexity(problem);
    const seen = new Set<string>();
    for (const given of pass(space, problem)) {
      const candidate =
        space.complete && !whyOutside(given.problem) ? { ...given, problem: space.complete(given.problem) } : given;
      const { instance, exactX } = candidate.problem;
      const key = `${candidate.kept}|${JSON.stringify(space.family.detail?.of(instance, space))}|${outlineOf(instance).exact.map(({ items, sizes, capacity }) => `${items}:${sizes}/${capacity}`)}|${exactX.map(toText)}|${instance.values}|${instance.batches?.join(';')}`;
      if (seen.has(key) || compareLists(complexity(candidate.problem), own) >= 0) continue;
      if (instance.n <= 100) seen.add(key);
      if (!whyOutside(candidate.problem, space.relaxation) && space.accepts(candidate.problem)) yield candidate;
    }
  };

export const withoutDecoration = valid((_, problem) => dropDecoration(problem));

export const STRUCTURE_PASSES: readonly ShrinkPass[] = [
  valid(mergeAlike),
  valid((_, problem) => dropItems(problem)),
  valid((_, problem) => splitBatches(problem)),
  withoutDecoration,
  valid(({ family }, problem) => family.simpler?.(problem) ?? []),
];

const onSameItems = (forms: (space: Space, problem: Problem) => Iterable<Problem>): ShrinkPass =>
  valid(function* (space, problem) {
    for (const form of forms(space, problem)) yield { problem: form };
  });

const simplifyValues = ({ valuation }: Space, problem: Problem): Iterable<Problem> => valuation?.simpler(problem) ?? [];

export const NUMBER_PASSES: readonly ShrinkPass[] = [
  simplifyValues,
  snapEverything,
  readableForms,
  simplifyOneNumber,
].map(onSameItems);

/** Readable numbers that move x by at most `distance`. */
export const slightChanges = (distance: number): ShrinkPass =>
  onSameItems((space, problem) => readableForms(space, problem, distance));

export function* smallerProblems(space: Space, problem: Problem): Generator<Candidate> {
  for (const pass of [...STRUCTURE_PASSES, ...NUMBER_PASSES]) yield* pass(space, problem);
}
