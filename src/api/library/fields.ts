import { note } from '../../core/notes.js';
import { checkOptionNames } from '../../schemes/plugin/keys.js';
import { type Kind, object, optional } from '../options/kinds.js';

/** A kind for every field of a type, so that a new option does not compile until it has one. */
export type Fields<T> = { readonly [Key in keyof Required<T>]: Kind };

/** An object whose fields may be left out, but for the `required`. A misspelt one is an error, and any other gets a note. */
export const fieldsOf =
  <T>(kinds: Fields<T>, required: readonly (keyof T)[] = []): Kind<T> =>
  (value, place) => {
    const given = object(value, place);
    checkOptionNames(given, Object.keys(kinds));
    for (const key of Object.keys(given))
      if (!Object.hasOwn(kinds, key) && given[key] !== undefined) note(`${place}.${key} is not used`);
    const entries = Object.entries<Kind>(kinds)
      .filter(([key]) => given[key] !== undefined || required.includes(key as keyof T))
      .map(([key, kind]) => [key, kind(given[key], `${place}.${key}`)] as const);
    return Object.fromEntries(
      entries.map(([key, entry]) => [key, typeof entry === 'function' ? entry.bind(given) : entry]),
    ) as T;
  };

export const optionsOf = <T>(kinds: Fields<T>): Kind<T | undefined> => optional(fieldsOf(kinds));
