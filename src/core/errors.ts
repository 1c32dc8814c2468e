/** Bad usage or input. The message names the place, the value and, where there is one, the way out. */
export class InputError extends Error {
  override readonly name = 'InputError';
}

/** Quotes a user's value for a message: one line, of bounded length, with no control characters. */
export function quote(value: unknown): string {
  const text = typeof value === 'string' ? JSON.stringify(value) : describe(value);
  return text.length > 80 ? `${text.slice(0, 77)}...` : text;
}

function describe(value: unknown): string {
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return String(value);
  if (value instanceof Promise) return 'a Promise';
  if (value instanceof Set) return 'a Set';
  if ('isLosslessNumber' in value) return String(value);
  if (Array.isArray(value))
    return `[${value.slice(0, 12).map(describeEntry).join(', ')}${value.length > 12 ? ', ...' : ''}]`;
  if (!isPlain(value)) return 'toFraction' in value ? (value as { toFraction(): string }).toFraction() : 'an object';
  const fields = Object.entries(value)
    .slice(0, 12)
    .map(([key, entry]) => `${/^\w+$/.test(key) ? key : JSON.stringify(key)}: ${describeEntry(entry)}`);
  return fields.length > 0 ? `{ ${fields.join(', ')} }` : '{}';
}

export const isPlain = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && [Object.prototype, null].includes(Object.getPrototypeOf(value));

const describeEntry = (entry: unknown): string =>
  Array.isArray(entry) ? '[...]' : isPlain(entry) ? '{...}' : quote(entry);

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : quote(error));

/** An input error with a place in front, for a caller that shows the two apart. */
export class PlacedError extends InputError {
  constructor(
    readonly place: string,
    readonly reason: string,
  ) {
    super(`${place}: ${reason}`);
  }
}

/** Runs `action`, and puts `place` in front of any input error that it raises. */
export function at<T>(place: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw error instanceof InputError ? new PlacedError(place, error.message) : error;
  }
}

/** A solver could not start. That is a fact about the machine, never about a scheme or an instance. */
export class SolverUnavailable extends Error {
  override readonly name = 'SolverUnavailable';
}
