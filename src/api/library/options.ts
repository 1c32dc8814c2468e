// The options of each function. A mistyped number must not turn into a pass.

import { toText } from '../../core/math/rational.js';
import type { PointOptions } from '../../formats/point-source.js';
import type { GapOptions } from '../../measure/bounds/correlation-gap.js';
import { ARRIVALS, type OptimalOptions } from '../../measure/bounds/optimal.js';
import type { GreedyOptions } from '../../measure/rounding/submodular.js';
import type { Limits } from '../../model/families/common/space.js';
import type { ReadOptions } from '../../model/families/input/source.js';
import type { SolveOptions } from '../../model/polytope/highs.js';
import type { AssertionOptions } from '../../run/commands/assertions.js';
import type { AuditOptions } from '../../run/commands/audit.js';
import type { CheckOptions } from '../../run/commands/check.js';
import type { EvaluateOptions } from '../../run/commands/evaluate.js';
import type { HardestOptions } from '../../run/commands/hardest.js';
import type { MaximiseOptions } from '../../run/commands/maximise/maximise.js';
import type { ReplayOptions } from '../../run/commands/replay.js';
import type { GuardedRoundOptions } from '../../run/commands/round.js';
import type { SearchOptions } from '../../run/commands/search.js';
import type { TuneOptions } from '../../run/commands/tune.js';
import type { RunOptions } from '../../run/engine/options.js';
import { PROPERTIES } from '../../schemes/plugin/scheme.js';
import type { coloringScheme } from '../../schemes/thesis/packing-coloring.js';
import {
  callable,
  type Fields,
  fieldsOf,
  flag,
  fraction,
  isObject,
  type Kind,
  listOf,
  oneOf,
  optionsOf,
  path,
  real,
  recordOf,
  setOf,
  text,
  where,
  whole,
} from '../options/kinds.js';
import { loadedScheme, problem, relaxation } from './model.js';
import { setFunction } from './set-functions.js';

type ColoringOptions = NonNullable<Parameters<typeof coloringScheme>[0]>;

const seed = real();
const seconds = real(0, Infinity);
const callLimit = real(1e-3, Infinity);
const deadline = real(-Infinity, Infinity);
const claim = real(0, 1);
const falseAlarm = real(1e-300, 0.5);
const margin = real(0, 0.5);
const parameters = recordOf(real());
const property = oneOf(PROPERTIES);
const order = listOf(whole());
const signal = where('an AbortSignal', (value) => value instanceof AbortSignal);

export const fractionText: Kind<string> = (value, place) => toText(fraction(value, place));

const limits: Fields<Limits> = { maxItems: whole(1, 1e5), maxK: whole(1, 1e5) };
const solving: Fields<SolveOptions> = { deadline, estimateDeadline: deadline, onIteration: callable };
const running: Fields<RunOptions> = {
  seed,
  time: seconds,
  out: path,
  executor: where('an executor', (value) => isObject(value) && typeof value.run === 'function'),
  callLimit,
  signal,
  onProgress: callable,
  onNote: callable,
};

/** A function gives the problem for each scheme. */
const problemOrFunction: Kind = (value, place) =>
  typeof value === 'function'
    ? (scheme: unknown) => problem(value(scheme), `the result of ${place}`)
    : problem(value, place);

export const checkOptions = optionsOf<CheckOptions>({
  ...running,
  ...limits,
  claim,
  parameters,
  property,
  runs: whole(1, 1e12),
  problem: problemOrFunction,
  exhaustive: fieldsOf<CheckOptions['exhaustive'] & object>({ grid: whole(1), allOrders: flag }, ['grid']),
  directed: real(0, 1e6),
  falseAlarm,
  margin,
});

const shard: Kind = (value, place) => {
  const { of } = fieldsOf<{ index: number; of: number }>({ index: whole(1), of: whole(1, 1e6) }, ['index', 'of'])(
    value,
    place,
  );
  return { index: whole(1, of)((value as { index: unknown }).index, `${place}.index`), of };
};

export const searchOptions = optionsOf<SearchOptions>({
  ...running,
  maxItems: whole(1, 1e4),
  maxK: whole(1, 1e4),
  claim,
  parameters,
  property,
  runs: whole(1, 1e15),
  steps: whole(1, 1e15),
  problem: problemOrFunction,
  shard,
  resume: flag,
});

export const hardestOptions = optionsOf<HardestOptions>({
  ...running,
  maxItems: whole(1, 1e4),
  maxK: whole(1, 1e4),
  runs: whole(1, 1e15),
  steps: whole(1, 1e15),
  shard,
  resume: flag,
});

export const tuneOptions = fieldsOf<TuneOptions>(
  { ...running, ...limits, claim, parameters, property, parameter: text },
  ['parameter'],
);

export const maximiseOptions = fieldsOf<MaximiseOptions>(
  { ...running, ...limits, parameters, property, constant: text, over: listOf(text), resume: flag },
  ['constant'],
);

export const evaluateOptions = optionsOf<EvaluateOptions>({ ...running, parameters, order, active: setOf(whole()) });

export const auditOptions = optionsOf<AuditOptions>({
  ...running,
  parameters,
  problem: problemOrFunction,
  runs: whole(1, 1e12),
});

export const replayOptions = optionsOf<ReplayOptions>({
  ...running,
  parameters,
  scheme: (value, place) => (typeof value === 'string' ? path : loadedScheme)(value, place),
});

export const assertionOptions = optionsOf<AssertionOptions>({ seed, callLimit, claim, parameters, falseAlarm, margin });

export const roundOptions = optionsOf<GuardedRoundOptions>({
  ...solving,
  seed,
  callLimit,
  parameters,
  order,
  trials: whole(1, Infinity),
  fill: flag,
  objective: setFunction,
  lp: real(0),
  onTrial: callable,
});

export const readOptions = optionsOf<ReadOptions>({
  format: text,
  encoding: text,
  capacity: (value, place) => (typeof value === 'string' ? value : fractionText(value, place)),
  index: whole(),
  values: text,
  decimal: oneOf(['point', 'comma']),
  comments: oneOf(['skip', 'keep']),
  bipartite: flag,
});

export const limitOptions = optionsOf<Limits>(limits);
export const pointOptions = optionsOf<PointOptions>({ ...solving, x: path, relaxation });
export const gapOptions = optionsOf<GapOptions>({ seed, deadline });
export const optimalOptions = optionsOf<OptimalOptions>({ monotone: flag, arrival: oneOf(ARRIVALS), deadline });
export const greedyOptions = optionsOf<GreedyOptions>({ relaxation, steps: whole(1), seed, deadline });
export const coloringOptions = optionsOf<ColoringOptions>({
  alpha: real(),
  ell: real(),
  d: whole(),
  k: whole(1),
  relaxation,
});
