import { INTERSECTION_SCHEMES } from './intersection/list.js';
import { LITERATURE_SCHEMES } from './literature/list.js';
import { MATROID_SCHEMES } from './matroid/list.js';
import { ORIGINAL_SCHEMES } from './original/list.js';
import { admitted } from './plugin/admitted.js';
import type { Scheme } from './plugin/scheme.js';
import { algorithm1AsPrinted, algorithm2AsPrinted, algorithm9AsPrinted } from './thesis/as-printed.js';
import { THESIS_SCHEMES } from './thesis/list.js';

/** The schemes that are expected to keep their claims. `check` and the suite in properties/ run them all. */
export const SOUND_SCHEMES: readonly Scheme[] = [
  ...THESIS_SCHEMES,
  ...ORIGINAL_SCHEMES,
  ...LITERATURE_SCHEMES,
  ...MATROID_SCHEMES,
  ...INTERSECTION_SCHEMES,
];

/** Expected to fail, and left out of the default `check`. */
export const PRINTED_SCHEMES: readonly Scheme[] = [algorithm1AsPrinted, algorithm2AsPrinted, algorithm9AsPrinted];

export const BUILT_IN_SCHEMES: readonly Scheme[] = [...SOUND_SCHEMES, ...PRINTED_SCHEMES].map(admitted);

export const namesOf = ({ name, aliases = [] }: Scheme): string[] => [name, ...aliases];

export const builtInScheme = (name: string): Scheme | undefined =>
  BUILT_IN_SCHEMES.find((scheme) => namesOf(scheme).includes(name));

export const SOURCES = ['the thesis', 'this project', 'other papers'] as const;
export type SchemeSource = (typeof SOURCES)[number];

/** Where a built-in scheme comes from; undefined for a plug-in. */
export function sourceOf(scheme: Scheme): SchemeSource | undefined {
  if (THESIS_SCHEMES.includes(scheme) || PRINTED_SCHEMES.includes(scheme)) return 'the thesis';
  if (ORIGINAL_SCHEMES.includes(scheme)) return 'this project';
  return SOUND_SCHEMES.includes(scheme) ? 'other papers' : undefined;
}
