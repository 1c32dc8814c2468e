import { at } from '../../core/errors.js';
import { withNotesTo } from '../../core/notes.js';
import { isObject, type Kind } from '../options/kinds.js';

type Callable = (...args: never[]) => unknown;

/** Each argument by name, in order. */
type Signature = Readonly<Record<string, Kind>>;

/** `list.map(f)` also passes an index and the list, which nobody means as options. */
const isFromMap = ([entry, index, list]: readonly unknown[]): boolean =>
  Array.isArray(list) && typeof index === 'number' && index in list && list[index] === entry;

/** The function as the library exports it: its arguments are checked and converted, so that inner code can trust its types. */
export function checked<F extends Callable>(name: string, inner: F, signature: Signature): F {
  const kinds = Object.entries(signature);
  function outer(...all: unknown[]): unknown {
    const given = isFromMap(all) ? all.slice(0, 1) : all;
    const { options } = Object.fromEntries(kinds.map(([place], index) => [place, given[index]]));
    const onNote = isObject(options) && typeof options.onNote === 'function' ? options.onNote.bind(options) : undefined;
    return withNotesTo(onNote, () => {
      const args = at(name, () => kinds.map(([place, kind], index) => kind(given[index], place)));
      return inner(...(args as never[]));
    });
  }
  return Object.defineProperty(outer, 'name', { value: name }) as Callable as F;
}

/** The same for a function of any number of arguments, all of one kind. */
export function checkedEach<F extends Callable>(name: string, inner: F, place: string, kind: Kind): F {
  const outer = (...all: unknown[]): unknown =>
    inner(...(at(name, () => all.map((value, index) => kind(value, `${place}[${index}]`))) as never[]));
  return Object.defineProperty(outer, 'name', { value: name }) as Callable as F;
}

/** The same for a function that returns a promise, which bad arguments reject. */
export function checkedAsync<F extends (...args: never[]) => Promise<unknown>>(
  name: string,
  inner: F,
  signature: Signature,
): F {
  const call = checked(name, inner, signature);
  return Object.defineProperty(async (...args: never[]) => call(...args), 'name', { value: name }) as Callable as F;
}
