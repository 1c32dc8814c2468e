import { withoutRuns, withRows } from '../families/common/fewer-rows.js';
import type { Space } from '../families/common/space.js';
import { hasFreeSizes } from '../families/common/space.js';
import type { Candidate } from '../families/family.js';
import { exactRow, sizesOf } from '../instances/exact-rows.js';
import { lookAlikes } from '../instances/likeness.js';
import { type Matroid, outlineOf } from '../instances/model.js';
import { createProblem, type Problem, restrictProblem, whyOutside, withInstance } from '../instances/problem.js';
import { scaleInto, uniformPoint } from '../instances/repair.js';
import { largerBig, maximum, range, sum } from '../math/arrays.js';
import { convergents, isPositive, ONE, type Rational, ratio, smaller, toText } from '../math/rational.js';

const allSizes = ({ instance }: Problem): Rational[] => outlineOf(instance).exact.flatMap(sizesOf);

function complexity(problem: Problem): number[] {
  const { instance, exactX } = problem;
  const sizes = allSizes(problem);
  const digits = sum([...sizes, ...exactX].map(({ d }) => Math.log2(Number(d))));
  const decoration =
    Number(instance.exactValues.some((value) => !value.equals(ONE))) +
    Number(Object.values(instance.names).some(Boolean));
  return [instance.n, outlineOf(instance).rows.length, sizes.length, decoration, Math.round(digits * 1e6)];
}

function compareLists(left: readonly number[], right: readonly number[]): number {
  const place = left.findIndex((entry, index) => entry !== right[index]);
  return place < 0 ? 0 : left[place] - right[place];
}

/** The one order on problems: fewer items, rows and entries, then no values or names, then smaller denominators. */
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

function* dropDecoration(problem: Problem): Generator<Candidate> {
  yield { problem: withInstance(problem, problem.instance.with({ exactValues: undefined, names: {} })) };
  yield { problem: withInstance(problem, problem.instance.with({ names: {} })) };
}

type Rounding = (value: Rational) => Rational;

const withSizes = (problem: Problem, change: (size: Rational, item: number) => Rational): Problem =>
  withRows(
    problem,
    problem.instance.exact.map((row) =>
      exactRow(
        row.items,
        sizesOf(row).map((size, position) => (isPositive(size) ? change(size, row.items[position]) : size)),
      ),
    ),
  );

/** Down, to the nearest and up, on the grid 1/D, and never from a positive number to 0. */
function roundingsTo(denominator: bigint): Rounding[] {
  return [0n, 1n, 2n].map((halves) => (value) => {
    const steps = (value.n * denominator + (halves * value.d) / 2n - (halves === 2n ? 1n : 0n)) / value.d;
    return isPositive(value) ? ratio(steps > 0n ? steps : 1n, denominator) : value;
  });
}

const DENOMINATORS = [
  1, 2, 3, 4, 5, 6, 8, 10, 12, 20, 25, 50, 100, 200, 500, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12,
].map(BigInt);

/** The problem's x as it is, or else moved into P by lowering its largest entry or by scaling. */
function* intoP(space: Space, problem: Problem, step?: Rational): Generator<Candidate> {
  const { instance, exactX, x } = problem;
  yield { problem };
  if (!whyOutside(problem, space.relaxation)) return;
  const largest = x.indexOf(x.reduce((most, share) => Math.max(most, share)));
  if (step && exactX[largest].gt(step))
    yield { problem: createProblem(instance, exactX.with(largest, exactX[largest].sub(step))) };
  const scaled = scaleInto(instance, exactX, space.relaxation);
  const [down] = step ? roundingsTo(step.d) : [];
  const onGrid = down && createProblem(instance, scaled.map(down));
  yield { problem: onGrid && !whyOutside(onGrid, space.relaxation) ? onGrid : createProblem(instance, scaled) };
}

function* roundEverything(space: Space, problem: Problem): Generator<Candidate> {
  const finest = [...allSizes(problem), ...problem.exactX].map(({ d }) => d).reduce(largerBig, 1n);
  for (const denominator of DENOMINATORS.filter((candidate) => candidate <= finest)) {
    const [down, nearest, up] = roundingsTo(denominator);
    const resized = hasFreeSizes(space) ? [nearest, up, down].map((round) => withSizes(problem, round)) : [problem];
    for (const { instance } of resized) {
      yield { problem: createProblem(instance, uniformPoint(instance, space.relaxation)) };
      for (const roundX of [nearest, down])
        yield* intoP(space, createProblem(instance, problem.exactX.map(roundX)), ratio(1n, denominator));
    }
  }
}

function simplerThan(value: Rational): Rational[] {
  const onGrids = DENOMINATORS.filter((d) => d < value.d).flatMap((d) => roundingsTo(d).map((round) => round(value)));
  const options = [...onGrids, ...convergents(value)].filter((option) => isPositive(option) && option.d < value.d);
  return distinct(options).sort((left, right) => Number(left.d - right.d));
}

const distinct = (values: readonly Rational[]): Rational[] => [
  ...new Map(values.map((value) => [toText(value), value])).values(),
];

/** One value at a time: everywhere that it stands, then for one item. */
function* roundOneNumber(space: Space, problem: Problem): Generator<Candidate> {
  const { instance, exactX } = problem;
  for (const only of [undefined, ...range(instance.n)]) {
    const applies = (item: number): boolean => only === undefined || item === only;
    const sizes = outlineOf(instance).exact.flatMap((row) =>
      sizesOf(row).filter((_, position) => applies(row.items[position])),
    );
    for (const old of hasFreeSizes(space) ? distinct(sizes) : []) {
      for (const simpler of simplerThan(old))
        yield* intoP(
          space,
          withSizes(problem, (size, item) => (applies(item) && size.equals(old) ? simpler : size)),
        );
    }
    for (const old of distinct(exactX.filter((_, item) => applies(item)))) {
      for (const simpler of simplerThan(old)) {
        yield* intoP(
          space,
          createProblem(
            instance,
            exactX.map((share, item) => (applies(item) && share.equals(old) ? simpler : share)),
          ),
        );
      }
    }
  }
}

export type ShrinkPass = (space: Space, problem: Problem) => Iterable<Candidate>;

/** Keeps a pass's candidates that are strictly smaller, inside P and inside the space, each once. */
const valid = (pass: ShrinkPass): ShrinkPass =>
  function* (space, problem) {
    const own = complexity(problem);
    const seen = new Set<string>();
    for (const candidate of pass(space, problem)) {
      const { instance, exactX } = candidate.problem;
      const key = `${candidate.kept}|${JSON.stringify((instance as Matroid).definition)}|${outlineOf(instance).exact.map(({ items, sizes, capacity }) => `${items}:${sizes}/${capacity}`)}|${exactX.map(toText)}|${instance.values}`;
      if (seen.has(key) || compareLists(complexity(candidate.problem), own) >= 0) continue;
      if (instance.n <= 100) seen.add(key);
      if (!whyOutside(candidate.problem, space.relaxation) && space.accepts(candidate.problem)) yield candidate;
    }
  };

export const STRUCTURE_PASSES: readonly ShrinkPass[] = [
  valid(mergeAlike),
  valid((_, problem) => dropItems(problem)),
  valid((_, problem) => dropDecoration(problem)),
  valid(({ family }, problem) => family.simpler?.(problem) ?? []),
];
export const NUMBER_PASSES: readonly ShrinkPass[] = [roundEverything, roundOneNumber].map(valid);

/** The problem with x on the coarsest grid that moves it by at most `distance` in all, if that is simpler. */
export function withRoundX(space: Space, problem: Problem, distance: number): Problem | undefined {
  function* roundX(): Generator<Candidate> {
    for (const denominator of DENOMINATORS)
      for (const round of roundingsTo(denominator).slice(0, 2)) {
        const rounded = createProblem(problem.instance, problem.exactX.map(round));
        if (isNear(rounded)) yield* intoP(space, rounded, ratio(1n, denominator));
      }
  }
  const isNear = ({ x }: Problem): boolean =>
    sum(x.map((share, item) => Math.abs(share - problem.x[item]))) <= distance;
  for (const candidate of valid(roundX)(space, problem)) if (isNear(candidate.problem)) return candidate.problem;
  return undefined;
}

export function* smallerProblems(space: Space, problem: Problem): Generator<Candidate> {
  for (const pass of [...STRUCTURE_PASSES, ...NUMBER_PASSES]) yield* pass(space, problem);
}
