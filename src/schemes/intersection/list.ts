// Schemes for intersections, made with the combinators. Their claims are the ones that those derive.

import { intersectionOf, thinningOf } from '../combinators/combined.js';
import { matroidGreedy } from '../matroid/matroid-greedy.js';
import { matroidChain } from '../matroid/matroid-online.js';
import { admitted } from '../plugin/admitted.js';
import type { Scheme } from '../plugin/scheme.js';
import { knapsackQuarter } from '../thesis/knapsack-quarter.js';

const product = intersectionOf([admitted(matroidGreedy), admitted(knapsackQuarter)]);

/** Chekuri, Vondrák and Zenklusen, Lemma 1.6: both parts are monotone, so their balances multiply. */
export const matroidKnapsack: Scheme<'intersection'> = {
  ...product,
  name: 'matroid-knapsack',
  summary: 'keep what matroid-greedy and knapsack-quarter both keep (Chekuri et al.)',
  claims: { ...product.claims, formula: '1/16; 1/12 on small items' },
};

/** b(1 − b)² is greatest here. */
const RATE = 1 / 3;
const chain = admitted(matroidChain(RATE));
const thinnedChains = thinningOf(intersectionOf([chain, chain]), RATE);

/** Feldman, Svensson and Zenklusen: thin once, and take an item if its level in each matroid's chain would. */
export const twoMatroidsOnline: Scheme<'intersection'> = {
  ...thinnedChains,
  name: 'two-matroids-online',
  summary: 'online; thin at 1/3, and take what a chain of levels in each matroid takes (Feldman et al.)',
  claims: { ...thinnedChains.claims, formula: '4/27' },
};

export const INTERSECTION_SCHEMES: readonly Scheme[] = [matroidKnapsack, twoMatroidsOnline];
