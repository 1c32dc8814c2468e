// An online scheme becomes an ordinary one whose `prepare` deals the items one at a time, so every check applies to it.

import { messageOf, quote } from '../../core/errors.js';
import { groupBy, range } from '../../core/math/arrays.js';
import { assertBatchesWhole, batchNumbers } from '../../model/instances/batches.js';
import type { Family, Instance, InstanceOf } from '../../model/instances/model.js';
import { type Adversary, atRandomTimes, inOrder, verticesAtRandomTimes } from '../../model/online/adversary.js';
import { type Dealer, TurnDealer } from '../../model/online/dealing.js';
import type { CountingRule } from '../../model/online/rule.js';
import { type FixedOrder, scheduleFor, scheduleOf } from '../../model/online/schedule.js';
import { dealers } from './admitted.js';
import type { Online, OnlineContext, OnlineScheme } from './definition.js';
import { type Free, type FreeMemory, freeAtRandomTimes, freeInOrder } from './free.js';
import { ContractError, withheld } from './obstacle.js';
import { withParameters } from './parameters.js';
import { UsersRule } from './prepared-rule.js';
import type { DealingResolver, PreparedRule, Scheme, SchemeContext } from './scheme.js';
import { watchesTheRun } from './scheme.js';

function expectFunction<T>(value: T | undefined, field: string, form: string): T {
  if (typeof value === 'function') return value;
  throw new ContractError(`online.${field} returned ${quote(value)}; it must return a function ${form}`);
}

/** What `online.order` returned, followed by the items of x = 0 that it left out. */
function completedOrder(chosen: Iterable<number> | undefined, x: readonly number[]): number[] {
  const wrong = (what: string): ContractError =>
    new ContractError(`online.order ${what}; it must list each item with a positive x once, from 0 to ${x.length - 1}`);
  if (typeof chosen !== 'object' || !chosen?.[Symbol.iterator]) throw wrong(`returned ${quote(chosen)}`);
  const listed = new Set<number>();
  for (const item of chosen) {
    if (!Number.isInteger(item) || item < 0 || item >= x.length) throw wrong(`lists ${quote(item)}`);
    if (listed.has(item)) throw wrong(`lists item ${item} twice`);
    listed.add(item);
  }
  const rest = range(x.length).filter((item) => !listed.has(item));
  const missing = rest.find((item) => x[item] > 0);
  if (missing !== undefined) throw wrong(`leaves out item ${missing}`);
  return [...listed, ...rest];
}

const withheldOrder = (arrival: string): PropertyDescriptor =>
  withheld(
    `an online scheme is told "order" only if its arrival is "known" or "chosen", and this one's is "${arrival}"`,
  );

const noFree = (where: string): PropertyDescriptor =>
  withheld(`"free" has no meaning ${where}: the chance that an item fits then depends on what the adversary chooses`);

const NO_ORDER = Object.fromEntries(
  ['unknown', 'random', 'adaptive', 'almighty'].map((arrival) => [arrival, withheldOrder(arrival)]),
);

function chosenSchedule(chosen: Iterable<number> | undefined, instance: Instance, x: readonly number[]): FixedOrder {
  const order = completedOrder(chosen, x);
  try {
    assertBatchesWhole(
      'online.order',
      order.filter((item) => x[item] > 0),
      instance,
    );
  } catch (error) {
    throw new ContractError(messageOf(error));
  }
  const numbers = batchNumbers(instance.n, instance.batches);
  return scheduleFor(
    instance.n,
    groupBy(order, (item) => numbers[item]),
  );
}

/** How the items come on one instance, and what the scheme is told of that. At random times there is no schedule. */
function arrivalOn<F extends Family>(
  online: Online<F>,
  instance: InstanceOf[F],
  x: readonly number[],
  { parameters }: SchemeContext,
): { adversary: Adversary; schedule?: FixedOrder; context: OnlineContext } {
  const { arrival } = online;
  const untold =
    NO_ORDER[arrival] && (Object.defineProperty({ parameters }, 'order', NO_ORDER[arrival]) as OnlineContext);
  if (arrival === 'random')
    return {
      adversary: instance.vertexOrder ? verticesAtRandomTimes(instance) : atRandomTimes(instance),
      context: untold,
    };
  const schedule =
    arrival === 'chosen'
      ? chosenSchedule(online.order?.(instance, x, { parameters }), instance, x)
      : scheduleOf(instance);
  return { adversary: inOrder(schedule), schedule, context: untold ?? { parameters, order: schedule.batches.flat() } };
}

/** The ordinary scheme that an online one amounts to. In a known or unknown order it follows the instance's `order`. */
export function onlineScheme<F extends Family>(
  definition: OnlineScheme<F>,
): Scheme<F> & { readonly online: Online<F> } {
  const { online } = definition;
  const { arrival, rule, start } = online;
  const withheldFree = watchesTheRun(arrival)
    ? noFree(`under the arrival "${arrival}"`)
    : definition.activation === 'pairwise'
      ? noFree('under the activation "pairwise"')
      : undefined;
  const memories = new WeakMap<Instance, FreeMemory & { key: string }>();
  const memoryFor = (instance: Instance, x: readonly number[], { parameters }: SchemeContext): FreeMemory => {
    const key = JSON.stringify([x, parameters]);
    if (memories.get(instance)?.key !== key) memories.set(instance, { key });
    return memories.get(instance) as FreeMemory;
  };
  const prepareRule =
    rule &&
    ((instance: InstanceOf[F], x: readonly number[], given: SchemeContext): PreparedRule => {
      const { adversary, schedule, context } = arrivalOn(online, instance, x, given);
      const decide = expectFunction(rule(instance, x, context), 'rule', '({ item, time, kept, free }) => chance');
      const freeFor = (own: CountingRule): Free =>
        schedule
          ? freeInOrder(own, instance, x, schedule)
          : freeAtRandomTimes(own, instance, x, memoryFor(instance, x, given));
      return new UsersRule(decide, instance, x, adversary, withheldFree ?? freeFor);
    });
  const turnDealer = (instance: InstanceOf[F], x: readonly number[], given: SchemeContext): Dealer => {
    const { adversary, context } = arrivalOn(online, instance, x, given);
    const run = expectFunction(start?.(instance, x, context), 'start', '(random) => ...');
    return new TurnDealer(
      (random) => expectFunction(run(random), 'start(...)(random)', '({ item, active, time }) => boolean'),
      adversary,
    );
  };
  const prepare = (instance: InstanceOf[F], x: readonly number[], given: SchemeContext): DealingResolver => {
    const rule = prepareRule?.(instance, x, given);
    const dealer = rule?.dealer ?? turnDealer(instance, x, given);
    return Object.assign(dealer.run.bind(dealer), { dealer, rule });
  };
  dealers.add(online).add(prepare);
  return { ...withParameters({ ...definition, arrival, output: 'set', prepare, prepareRule } as Scheme<F>), online };
}
