// The options of each function: its rows of the table, and those that no flag can give. A mistyped number must not turn
// into a pass.

import { toText } from '../../core/math/rational.js';
import type { PointOptions } from '../../formats/point-source.js';
import type { GapOptions } from '../../measure/bounds/correlation-gap.js';
import type { OptimalOptions } from '../../measure/bounds/optimal.js';
import type { RatioOptions } from '../../measure/bounds/optimal-ratio.js';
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
import type { coloringScheme } from '../../schemes/thesis/packing-coloring.js';
import { anything, callable, flag, fraction, isObject, type Kind, path, real, where, whole } from '../options/kinds.js';
import { type FunctionName, type KeysOf, rowsOfFunction } from '../options/lookup.js';
import { OPTIONS } from '../options/table.js';
import type { Shard } from '../options/values.js';
import { type Fields, fieldsOf, optionsOf } from './fields.js';
import { loadedScheme, problemAsGiven } from './model.js';
import { setFunction } from './set-functions.js';

type ColoringOptions = NonNullable<Parameters<typeof coloringScheme>[0]>;

const kindsOf = <Name extends FunctionName>(name: Name): Record<KeysOf<Name>, Kind> =>
  Object.fromEntries(rowsOfFunction(name).map(([key, { kind }]) => [key, kind])) as Record<KeysOf<Name>, Kind>;

export const fractionText: Kind<string> = (value, place) => toText(fraction(value, place));

const deadline = real(-Infinity, Infinity);
const steps = whole(1);
const solving: Fields<SolveOptions> = { deadline, estimateDeadline: deadline, onIteration: callable };
const running = {
  executor: where('an executor', (value) => isObject(value) && typeof value.run === 'function'),
  signal: where('an AbortSignal', (value) => value instanceof AbortSignal),
  onProgress: callable,
  onNote: callable,
};

/** Its keys are checked as those of any object of options are. */
const shard: Kind = (value, place) =>
  OPTIONS.shard.kind(fieldsOf<Shard>({ index: anything, of: anything })(value, place), place);

/** A function gives the problem for each scheme. */
const problemOrFunction: Kind = (value, place) =>
  typeof value === 'function'
    ? (scheme: unknown) => problemAsGiven(value(scheme), `the result of ${place}`)
    : problemAsGiven(value, place);

export const checkOptions = optionsOf<CheckOptions>({
  ...kindsOf('check'),
  ...running,
  problem: problemOrFunction,
  findsLowest: flag,
  onScheme: running.onProgress,
  exhaustive: fieldsOf<CheckOptions['exhaustive'] & object>(
    { grid: OPTIONS.grid.kind, allOrders: OPTIONS.allOrders.kind },
    ['grid'],
  ),
});
export const searchOptions = optionsOf<SearchOptions>({
  ...kindsOf('search'),
  ...running,
  steps,
  shard,
  problem: problemOrFunction,
});
export const hardestOptions = optionsOf<HardestOptions>({ ...kindsOf('hardest'), ...running, steps, shard });
export const tuneOptions = fieldsOf<TuneOptions>({ ...kindsOf('tune'), ...running }, ['parameter']);
export const maximiseOptions = fieldsOf<MaximiseOptions>({ ...kindsOf('maximise'), ...running }, ['constant']);
export const evaluateOptions = optionsOf<EvaluateOptions>({ ...kindsOf('evaluate'), ...running });
export const auditOptions = optionsOf<AuditOptions>({ ...kindsOf('audit'), ...running, problem: problemOrFunction });
export const replayOptions = optionsOf<ReplayOptions>({
  ...kindsOf('replay'),
  ...running,
  scheme: (value, place) => (typeof value === 'string' ? path : loadedScheme)(value, place),
});
export const assertionOptions = optionsOf<AssertionOptions>(kindsOf('expect'));
export const roundOptions = optionsOf<GuardedRoundOptions>({
  ...kindsOf('round'),
  ...solving,
  objective: setFunction,
  lp: real(0),
  onTrial: callable,
});
export const readOptions = optionsOf<ReadOptions>(kindsOf('readInstance'));
export const limitOptions = optionsOf<Limits>(kindsOf('problems'));
export const pointOptions = optionsOf<PointOptions>({ ...kindsOf('withPoint'), ...solving, onNote: callable });
export const gapOptions = optionsOf<GapOptions>({ ...kindsOf('correlationGap'), deadline });
export const optimalOptions = optionsOf<OptimalOptions>({ ...kindsOf('optimalBalance'), deadline });
export const ratioOptions = optionsOf<RatioOptions>({ ...kindsOf('optimalRatio'), deadline });
export const greedyOptions = optionsOf<GreedyOptions>({ ...kindsOf('continuousGreedy'), steps, deadline });
export const coloringOptions = optionsOf<ColoringOptions>({
  ...kindsOf('coloringScheme'),
  alpha: real(),
  ell: real(),
  d: whole(),
  k: whole(1),
});
