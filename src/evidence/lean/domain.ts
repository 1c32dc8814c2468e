// A model's domain as propositions of lean/Statement. The table is over every key, so a new one does not compile until
// Lean can state it.

import type { ModelRecord } from '../verifier/model.js';
import { exact } from '../verifier/numbers.js';
import type { Row } from './constraints.js';
import { refuse } from './limits.js';
import { list, rational, rationals } from './syntax.js';

type Domain = Required<ModelRecord['domain']>;

/** A constraint, and its name in the file. */
export interface Named {
  readonly family: ModelRecord['family'];
  readonly name: string;
  readonly hasRanks?: boolean;
  readonly rows: readonly Row[];
}

/** One side of a bipartite graph whose vertices are the rows. */
function leftSide(rows: readonly Row[]): number[] {
  const sides = new Map<number, boolean>();
  const colour = (vertex: number, side: boolean): void => {
    if (sides.has(vertex)) return;
    sides.set(vertex, side);
    for (const [other, { sizes }] of rows.entries())
      if (sizes.some((size, item) => size > 0n && rows[vertex].sizes[item] > 0n)) colour(other, !side);
  };
  for (const vertex of rows.keys()) colour(vertex, true);
  return [...rows.keys()].filter((vertex) => sides.get(vertex));
}

type Condition<Setting> = (setting: Setting, constraint: Named) => string[];

/** Lean has other inequalities for a matroid than the certificate has, so a condition on them would say something else. */
const onRows =
  <Setting>(condition: Condition<Setting>): Condition<Setting> =>
  (setting, constraint) =>
    constraint.hasRanks
      ? refuse("its domain has a condition on a matroid's rank inequalities")
      : condition(setting, constraint);

const everySize = (name: string, test: string): string => `problem.EverySize ${name} (· ${test})`;

const CONDITIONS: { [Key in keyof Domain]: Condition<Domain[Key]> } = {
  // The term that defines the constraint names its kind.
  kind: () => [],
  graph: onRows((_, { name }) => [`problem.IsGraph ${name}`]),
  bipartite: onRows((_, { name, rows }) => [`problem.IsBipartite ${name} ${list(leftSide(rows))}`]),
  maxK: onRows((most, { name }) => [`problem.RowsPerItemAtMost ${name} ${most}`]),
  sizeAbove: onRows((least, { name, family }) => [
    everySize(name, `> ${rational(exact(least))}`),
    ...(family === 'knapsack' && exact(least).gte(0) ? [`problem.NoSizeIsZero ${name}`] : []),
  ]),
  sizeAtMost: onRows((most, { name }) => [everySize(name, `≤ ${rational(exact(most))}`)]),
  sizes: onRows((sizes, { name }) => [everySize(name, `∈ ${rationals(sizes.map(exact))}`)]),
  rank: ([least, most], { name }) => [
    `${least} ≤ rank ${name} problem.items`,
    ...(most === null ? [] : [`rank ${name} problem.items ≤ ${most}`]),
  ],
  tight: (setting, constraint) =>
    constraint.family === 'matroid'
      ? [`problem.FillsRank ${constraint.name}`]
      : onRows((_, { name }) => [`problem.FillsRows ${name}`])(setting, constraint),
};

export function domainConditions(domain: Partial<Domain>, constraint: Named): string[] {
  const conditionsOf = <Key extends keyof Domain>(key: Key): string[] => {
    const setting = domain[key];
    return setting ? CONDITIONS[key](setting, constraint) : [];
  };
  return (Object.keys(CONDITIONS) as (keyof Domain)[]).flatMap(conditionsOf);
}
