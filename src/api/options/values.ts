// How a flag's text becomes a value. The range is not checked here, but by the option's kind, as in the library.

import { type Kind, object, oneOf, refuse, whole } from './kinds.js';

/** A decimal or a fraction, and else NaN, which no kind accepts. */
function numberIn(text: string): number {
  const [top, bottom = 1, ...rest] = text.split('/').map((part) => (part.trim() === '' ? Number.NaN : Number(part)));
  return rest.length === 0 && bottom !== 0 ? top / bottom : Number.NaN;
}

export const numeric = (kind: Kind<number>): { kind: Kind<number>; fromText: typeof numberIn } => ({
  kind,
  fromText: numberIn,
});

export const choice = <const T extends string>(choices: readonly T[]): { kind: Kind<T>; choices: readonly T[] } => ({
  kind: oneOf(choices),
  choices,
});

export const itemsIn = (text: string): number[] =>
  text
    .split(/[,\s]+/)
    .filter(Boolean)
    .map(numberIn);

export const namesIn = (text: string): string[] => text.split(',').map((name) => name.trim());

/** Adds `name=value` to the settings so far. */
export function settingIn(text: string, earlier: Readonly<Record<string, number>> = {}): Record<string, number> {
  const [, name, value] = /^([^=]+)=(.+)$/.exec(text) ?? refuse('a setting', text, 'name=value, as in c=0.36');
  return { ...earlier, [name.trim()]: numberIn(value) };
}

export interface Shard {
  readonly index: number;
  readonly of: number;
}

export const shard: Kind<Shard> = (value, place) => {
  const given = object(value, place);
  const of = whole(1, 1e6)(given.of, `${place}.of`);
  return { index: whole(1, of)(given.index, `${place}.index`), of };
};

export function shardIn(text: string): Shard {
  const [index, of] = (/^(\d+)\/(\d+)$/.exec(text) ?? []).slice(1).map(Number);
  return index >= 1 && index <= of ? { index, of } : refuse('a shard', text, 'I/N, with I from 1 to N');
}
