import { type Attributes, type Instance, ROW_FIELDS, type Rows } from '../instances/model.js';
import { TooManyRows } from '../instances/outline.js';
import { Untestable } from './obstacle.js';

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

class InstanceCopy {
  readonly #original: Instance;
  readonly #showsOrder: boolean;
  #rivals: number[][] | undefined;

  constructor(original: Instance, showsOrder: boolean) {
    this.#original = original;
    this.#showsOrder = showsOrder;
    for (const [key, value] of Object.entries(original))
      if (showsOrder || key !== 'order') (this as Record<string, unknown>)[key] = copyOf(value);
    for (const field of original.outline ? ROW_FIELDS : []) {
      let copy: unknown;
      Object.defineProperty(this, field, { get: () => (copy ??= listed(original, field)) });
    }
  }

  get rivals(): number[][] {
    this.#rivals ??= this.#original.rivals.map((others) => others.slice());
    return this.#rivals;
  }

  with(changes: Attributes): Instance {
    return privateCopy(this.#original.with(changes), this.#showsOrder);
  }

  restrictedTo(items: readonly number[]): Instance {
    return privateCopy(this.#original.restrictedTo(items), this.#showsOrder);
  }

  rowLabel(row: number): string {
    return this.#original.rowLabel(row);
  }
}

/**
 * An instance that users' code may sort or overwrite with no harm to the harness. Freezing would not do: a harmless
 * sort would then throw, and read as a fault.
 */
export const privateCopy = <I extends Instance>(instance: I, showsOrder = true): I =>
  new InstanceCopy(instance, showsOrder) as unknown as I;
