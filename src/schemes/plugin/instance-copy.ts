import { allBatches } from '../../model/instances/batches.js';
import { type Attributes, type Instance, ROW_FIELDS, type Rows } from '../../model/instances/model.js';
import { TooManyRows } from '../../model/instances/outline.js';
import { Untestable, withheld } from './obstacle.js';
import type { Arrival } from './scheme.js';

/** Arrays and plain objects are copied. Functions and fractions are shared, as no method changes them. */
function copyOf(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value))
    return typeof value[0] === 'object' && !('toFraction' in value[0]) ? value.map(copyOf) : value.slice();
  if (Object.getPrototypeOf(value) !== Object.prototype) return value;
  const copy: Record<string, unknown> = { ...value };
  for (const key in copy) copy[key] = copyOf(copy[key]);
  return copy;
}

/** A scheme that needs the rows of a large matroid cannot be run on it, which is no fault. */
function listed(instance: Instance, field: keyof Rows): unknown {
  try {
    return copyOf(instance[field]);
  } catch (error) {
    throw error instanceof TooManyRows ? new Untestable({ cause: 'out-of-reach', message: error.message }) : error;
  }
}

const NO_VERTEX_ORDER = withheld(
  'an online scheme is told "vertexOrder" only if its arrival is "known"; an offer names its "vertex"',
);
const NO_BATCHES = withheld(
  'where vertices arrive at random the batches are random too, so there is no "instance.batches"; an offer names its "vertex"',
);

class InstanceCopy {
  readonly #original: Instance;
  readonly #arrival: Arrival | undefined;
  #rivals: number[][] | undefined;

  constructor(original: Instance, arrival: Arrival | undefined) {
    this.#original = original;
    this.#arrival = arrival;
    for (const [key, value] of Object.entries(original))
      if (!arrival || key !== 'order') (this as Record<string, unknown>)[key] = copyOf(value);
    const constraints = original.constraints?.map((part) => new InstanceCopy(part, arrival));
    if (constraints) Object.assign(this, { constraints });
    if (original.vertexOrder && arrival && arrival !== 'known') {
      // Batches in their order of arrival would give that order away.
      const batches = arrival === 'random' ? NO_BATCHES : { value: allBatches(original.n, original.batches ?? []) };
      Object.defineProperties(this, { vertexOrder: NO_VERTEX_ORDER, batches });
      for (const part of arrival === 'random' ? (constraints ?? []) : [])
        Object.defineProperty(part, 'batches', batches);
    }
    for (const field of original.constraint.isListed ? [] : ROW_FIELDS) {
      let copy: unknown;
      Object.defineProperty(this, field, { get: () => (copy ??= listed(original, field)) });
    }
  }

  static originalOf(instance: Instance): Instance {
    return #original in instance ? InstanceCopy.originalOf((instance as InstanceCopy).#original) : instance;
  }

  get rivals(): number[][] {
    this.#rivals ??= this.#original.rivals.map((others) => others.slice());
    return this.#rivals;
  }

  get constraint(): Instance['constraint'] {
    return this.#original.constraint;
  }

  with(changes: Attributes): Instance {
    return privateCopy(this.#original.with(changes), this.#arrival);
  }

  restrictedTo(items: readonly number[]): Instance {
    return privateCopy(this.#original.restrictedTo(items), this.#arrival);
  }

  rowLabel(row: number): string {
    return this.#original.rowLabel(row);
  }
}

/**
 * An instance that users' code may sort or overwrite with no harm to the harness. Freezing would not do: a harmless
 * sort would then throw, and read as a fault. With an `arrival`, it hides what such an online scheme is not told.
 */
export const privateCopy = <I extends Instance>(instance: I, arrival?: Arrival): I =>
  new InstanceCopy(instance, arrival) as unknown as I;

/** The harness's own instance behind a copy, with nothing hidden. Not to be handed to users' code as it is. */
export const originalOf = (instance: Instance): Instance => InstanceCopy.originalOf(instance);
