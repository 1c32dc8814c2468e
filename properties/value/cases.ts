import { check, problemFrom, verifyCounterexample } from 'crs-check';

const SHORT = { property: 'value', runs: 10, maxItems: 4, directed: 0.05, findsLowest: false };

export const oneItem = (values, x) =>
  problemFrom({ family: 'knapsack', sizes: x.map(() => 1), values, x }, { relaxation: 'none' });

export const claiming = (scheme, ratio, against) => ({ ...scheme, claims: { value: { ratio, against } } });

export const resultOf = async (scheme, options) => (await check(scheme, { ...SHORT, ...options })).results[0];

export const findingOn = async (scheme, problem, options) =>
  (await resultOf(scheme, { problem, ...options })).counterexample;

export const edited = (document, edit) => {
  const copy = structuredClone(document);
  edit(copy);
  return verifyCounterexample(copy).reason;
};
