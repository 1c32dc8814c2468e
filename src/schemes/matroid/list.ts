import type { Scheme } from '../plugin/scheme.js';
import { matroidGreedy } from './matroid-greedy.js';
import { matroidOnline } from './matroid-online.js';
import { matroidOptimal } from './matroid-optimal.js';

export const MATROID_SCHEMES: readonly Scheme[] = [matroidGreedy, matroidOnline, matroidOptimal];
