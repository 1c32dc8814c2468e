import { InputError, messageOf, quote } from '../core/errors.js';
import { sortedBy } from '../core/math/arrays.js';
import { TOLERANCE } from '../core/math/interval.js';
import { ChanceError, excessOf } from '../core/random/arguments.js';
import { ABANDONED } from '../core/random/enumerator.js';
import type { Random } from '../core/random/random.js';
import type { Sampler } from '../core/random/sampler.js';
import { hasUnitSizes, outlineOf } from '../model/instances/model.js';
import type { Problem } from '../model/instances/problem.js';
import { batchTest, byBatch } from '../model/law/batch-law.js';
import type { DrawnSet, Draws, Law } from '../model/law/law.js';
import { lawOf } from '../model/law/law-of.js';
import { randomVertexDraws } from '../model/law/random-vertices.js';
import type { Rule } from '../model/online/rule.js';
import { ContractError, isHarnessError, Untestable } from '../schemes/plugin/obstacle.js';
import {
  type ActiveSet,
  type DealingResolver,
  type Output,
  ownSetForm,
  type PreparedRule,
  type Scheme,
} from '../schemes/plugin/scheme.js';
import { enter, leave, watched } from '../schemes/plugin/scheme-calls.js';

/** Which code runs: the scheme's `prepare`, or the set-valued form of one that returns points. */
export type Form = 'code' | 'set-form';

export type Fault =
  | { readonly kind: 'exception'; readonly message: string; readonly excess?: number }
  | { readonly kind: 'malformed'; readonly message: string }
  | { readonly kind: 'inactive'; readonly item: number }
  | { readonly kind: 'out-of-range'; readonly item: number };

/** The scheme threw, or returned something that is no answer. That is a feasibility finding, not a crash. */
export class SchemeFault extends Error {
  constructor(
    readonly fault: Fault,
    readonly form: Form,
    readonly active: ActiveSet,
    readonly output?: unknown,
  ) {
    super(
      fault.kind === 'exception' || fault.kind === 'malformed'
        ? fault.message
        : `gives item ${fault.item} a share that is ${fault.kind === 'inactive' ? 'positive, though it is not active' : 'outside [0, 1]'}`,
    );
  }
}

/** What to throw for an error that came out of a scheme's code. */
function asFault(error: unknown, form: Form, active: ActiveSet, verb = 'throws'): unknown {
  if (error === ABANDONED || isHarnessError(error)) return error;
  const excess = error instanceof ChanceError ? error.excess : undefined;
  return new SchemeFault({ kind: 'exception', message: `${verb}: ${messageOf(error)}`, excess }, form, active);
}

/** How far a fault is from being none; 1 where that has no measure. */
export function depthOf({ fault, output }: SchemeFault): number {
  if (fault.kind === 'exception') return fault.excess ?? 1;
  return fault.kind === 'out-of-range' ? excessOf((output as Output)[fault.item]) : 1;
}

const refusal = (message: string): Untestable => new Untestable({ cause: 'out-of-reach', message });

const isList = (value: unknown): value is Output => Array.isArray(value) || ArrayBuffer.isView(value);
const malformed = (message: string): Fault => ({ kind: 'malformed', message });

function pointFault(point: Output, n: number, active: ActiveSet): Fault | undefined {
  if (point.length !== n) return malformed(`returns ${point.length} numbers for ${n} items`);
  const isActive = new Set(active);
  for (let item = 0; item < n; item++) {
    const value = point[item];
    if (!Number.isFinite(value)) return malformed(`returns ${quote(value)} for item ${item}`);
    if (value < -TOLERANCE || value > 1 + TOLERANCE) return { kind: 'out-of-range', item };
    if (value > TOLERANCE && !isActive.has(item)) return { kind: 'inactive', item };
  }
  return undefined;
}

/** A scheme prepared on one problem. Every call is watched, and every output is validated. */
export class Runner {
  /** After `run`, what each active item got: its coordinate, or 1 if kept. Other entries are stale. */
  readonly shares: Float64Array;
  output: Output = [];
  readonly returnsSets: boolean;
  readonly law: Law;
  /** Where its active sets come from: the law, unless vertices arrive at random, when sets cannot be listed. */
  readonly draws: Draws;
  /** Whether these items can be active together. */
  readonly isPossible: (active: ActiveSet) => boolean;
  readonly resolve: DealingResolver;
  private readonly activeIn: Float64Array;
  private readonly callWork: number;
  private readonly itemWork: number;
  /** The set on which a fault is looked for when a rule fails outside any run. */
  private readonly fullest: ActiveSet;
  private calls = 0;
  private extraWork: number;

  constructor(
    readonly scheme: Scheme,
    readonly problem: Problem,
    readonly form: Form = 'code',
    /** For a call that tries many runs. */
    readonly extraCallWork = 0,
  ) {
    const { instance, x } = problem;
    this.shares = new Float64Array(instance.n);
    this.returnsSets = form === 'set-form' || scheme.output === 'set';
    this.activeIn = new Float64Array(this.returnsSets ? instance.n : 0);
    const { n } = instance;
    const { k, rows } = outlineOf(instance);
    // Sizes in several rows cost a scheme more than one row, or than a hypergraph.
    const factor = (form === 'set-form' ? 3 : 1) * (rows.length > 1 && !hasUnitSizes(instance) ? 1.6 : 1);
    // An online scheme that is no rule is called for every item.
    const dealing = scheme.arrival && !scheme.prepareRule ? 2 * n : 0;
    this.callWork = extraCallWork + factor * (8 + dealing + (this.returnsSets ? n / 16 : n / 4));
    this.itemWork = factor * (1 + Math.min(k, 4) / 2);
    const prepare = (form === 'set-form' && ownSetForm(scheme)) || scheme.prepare.bind(scheme);
    this.law = lawOf(problem);
    const hasRandomBatches = scheme.activation === 'vertices' && scheme.arrival === 'random';
    if (hasRandomBatches && problem.statedLaw)
      throw new ContractError(
        `${scheme.name}: a stated law has no meaning where vertices arrive at random, since their order makes the law`,
      );
    this.draws = hasRandomBatches ? randomVertexDraws(problem) : this.law;
    this.isPossible = hasRandomBatches ? () => true : batchTest(instance);
    this.fullest = instance.batches
      ? sortedBy(byBatch(instance, problem.support).map(([item]) => item))
      : problem.support;
    this.resolve = this.guarded(() => prepare(instance, x.slice()), [], 'prepare throws');
    this.extraWork = this.resolve?.extraWork ?? 0;
    if (typeof this.resolve !== 'function') {
      throw new InputError(
        `${scheme.name}: prepare returned ${quote(this.resolve)}; it must return a function (active, random) => output`,
      );
    }
  }

  /** The work of one call on this many active items. */
  cost(activeCount: number): number {
    return this.callWork + activeCount * this.itemWork;
  }

  /** The work that the scheme has caused since this was last asked, beyond the `cost` of its calls. */
  takeExtraWork(): number {
    const before = this.extraWork;
    this.extraWork = this.resolve.extraWork ?? this.resolve.rule?.freeWork ?? 0;
    return this.extraWork - before;
  }

  run(active: DrawnSet, random: Random): void {
    let output: unknown;
    const { dealer } = this.resolve;
    this.assertRunnable(active);
    enter(this.problem, active);
    try {
      // The scheme gets a copy, so that one that sorts it in place cannot mislead the harness.
      output = dealer ? dealer.run(active, random) : this.resolve(active.slice(), random);
    } catch (error) {
      throw asFault(error, this.form, active);
    } finally {
      leave();
    }
    if (!Array.isArray(output) && this.returnsSets && isList(output)) output = Array.from(output as ArrayLike<number>);
    let fault: Fault | undefined;
    if (isList(output)) {
      this.output = output;
      fault = this.returnsSets ? this.readSet(output, active) : this.readPoint(output, active);
    } else fault = malformed(`returns ${quote(output)}, not an array`);
    if (fault) throw new SchemeFault(fault, this.form, active, output);
  }

  /** One observation in [0, 1], whose mean is the item's chance to be kept from the set. */
  observe(item: number, active: DrawnSet, random: Sampler): number {
    const { dealer } = this.resolve;
    this.assertRunnable(active);
    if (dealer) return this.guarded(() => dealer.observe(item, active, random), active);
    this.run(active, random);
    return this.shares[item];
  }

  /** One watched call on the scheme's rule; undefined if it is no rule. */
  withRule<T>(action: (rule: PreparedRule) => T): T | undefined {
    const { rule } = this.resolve;
    return rule && this.guarded(() => action(rule), this.fullest);
  }

  /** The rule, for a method that takes too long to be watched as one call. */
  watchedRule(): Rule | undefined {
    const { rule } = this.resolve;
    return (
      rule && {
        chance: (item, time, kept, vertex) => this.guarded(() => rule.chance(item, time, kept, vertex), this.fullest),
        commonChance: (item, time, vertex) => this.guarded(() => rule.commonChance(item, time, vertex), this.fullest),
      }
    );
  }

  /** A scheme owes nothing on a set that cannot be active, so no answer on one is ever taken. */
  private assertRunnable(active: DrawnSet): void {
    if (!this.isPossible(active))
      throw refusal(`the set {${active}} has two items of one batch, which are never active together`);
    if (active.vertexTimes && !this.resolve.dealer)
      throw refusal('vertices cannot arrive at random through a combinator');
  }

  /** Watches a call into the scheme, and turns what it throws into a fault on this set. */
  guarded<T>(action: () => T, active: ActiveSet, verb?: string): T {
    try {
      return watched(this.problem, action);
    } catch (error) {
      throw asFault(error, this.form, active, verb);
    }
  }

  private readPoint(point: Output, active: ActiveSet): Fault | undefined {
    const { shares } = this;
    let unexplained = 0;
    let ordinary = point.length === shares.length;
    for (let item = 0; item < point.length; item++) unexplained += +(point[item] !== 0);
    for (let position = 0; position < active.length; position++) {
      const value = point[active[position]];
      if (typeof value === 'number' && value >= 0 && value <= 1) shares[active[position]] = value;
      else ordinary = false;
      unexplained -= +(value !== 0);
    }
    if (ordinary && unexplained === 0) return undefined;
    const fault = pointFault(point, shares.length, active);
    if (!fault) for (const item of active) shares[item] = Math.min(1, Math.max(0, point[item]));
    return fault;
  }

  private readSet(kept: Output, active: ActiveSet): Fault | undefined {
    const { shares, activeIn } = this;
    const call = ++this.calls;
    for (let position = 0; position < active.length; position++) {
      activeIn[active[position]] = call;
      shares[active[position]] = 0;
    }
    for (let position = 0; position < kept.length; position++) {
      const item = kept[position];
      if (!Number.isInteger(item) || item < 0 || item >= shares.length) {
        return malformed(`returns ${quote(item)} in a set of items from 0 to ${shares.length - 1}`);
      }
      if (activeIn[item] !== call) return { kind: 'inactive', item };
      if (shares[item] === 1) return malformed(`returns item ${item} twice`);
      shares[item] = 1;
    }
    return undefined;
  }
}
