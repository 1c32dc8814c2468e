import { leastBy, maximum, sum } from '../../core/math/arrays.js';
import type { Counterexample } from '../../evidence/counterexample.js';
import { fromInstanceFile } from '../../model/families/instance-file.js';
import { rankOf } from '../../search/directed.js';
import { lowerOf } from '../../search/lowest.js';
import { compareProblems } from '../../search/shrink/passes.js';
import type { Found, Reported, RunState } from './state.js';

/** The order of problems, on counterexamples. */
function compareCounterexamples(left: Counterexample, right: Counterexample): number {
  return left.instance && right.instance
    ? compareProblems(fromInstanceFile(left.instance), fromInstanceFile(right.instance))
    : 0;
}

const smallestOf = (found: readonly (Found | null)[]): Found | null =>
  found
    .filter((each) => each !== null)
    .sort((left, right) => compareCounterexamples(left.counterexample, right.counterexample))[0] ?? null;

/** Every field is named, those that may be undefined too, so a new one does not compile until it is merged. */
type Merged = { [Field in keyof Required<Reported>]: Reported[Field] };

/** `copies` are further files of the same shards. Their work is not counted twice, but what they found stands. */
export function mergeStates(shards: readonly Reported[], copies: readonly Reported[]): Merged {
  const total = (field: 'steps' | 'instances' | 'undecided' | 'vacuous'): number =>
    sum(shards.map((shard) => shard[field]));
  const heightOf = ({ summit }: Reported): number => (summit ? rankOf(summit) : Number.MAX_VALUE);
  const nearestFirst = [...shards, ...copies].sort((left, right) => heightOf(left) - heightOf(right));
  const smallest = smallestOf([...shards, ...copies].map((shard) => shard.smallest));
  return {
    steps: total('steps'),
    instances: total('instances'),
    undecided: total('undecided'),
    vacuous: total('vacuous'),
    mostItems: maximum(nearestFirst.map(({ mostItems }) => mostItems)),
    best: nearestFirst[0].best,
    summit: nearestFirst[0].summit,
    weakest: nearestFirst.map(({ weakest }) => weakest).reduce(lowerOf),
    trend: leastBy(
      nearestFirst.flatMap(({ trend }) => trend ?? []),
      ({ limit, claim }) => limit / claim,
    ),
    smallest,
    worst: nearestFirst.find(({ worst }) => worst)?.worst ?? smallest,
  };
}

/** A state with the finding of another run of the same property, if it has none or a larger one. */
export function withFindingOf(other: RunState, state: RunState, property: Counterexample['property']): RunState {
  const isOwn = other.smallest?.counterexample.property === property;
  const { smallest, shrunkFrom } =
    !state.smallest || (isOwn && smallestOf([state.smallest, other.smallest]) !== state.smallest) ? other : state;
  return {
    ...state,
    smallest,
    shrunkFrom,
    stop: state.stop ?? other.stop,
    isShortened: state.isShortened ?? other.isShortened,
    unconfirmed: state.unconfirmed + other.unconfirmed,
    rejection: state.rejection ?? other.rejection,
  };
}
