import type { Scheme } from '../../plugin/scheme.js';

export const MATROID_SCHEMES: readonly Scheme[] = [];
