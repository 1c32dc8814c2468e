// A model's domain as propositions of lean/Statement.

import type { ModelRecord } from '../verifier/model.js';
import { exact } from '../verifier/numbers.js';
import type { Row } from './constraints.js';
import { refuseOtherKeys } from './limits.js';
import { list, rational } from './syntax.js';

type Domain = Required<ModelRecord['domain']>;

/** A constraint, and its name in the file. */
export interface Named {
  readonly family: ModelRecord['family'];
  readonly name: string;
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

const everySize = (name: string, test: string): string => `problem.EverySize ${name} (· ${test})`;

const CONDITIONS: { [Key in keyof Domain]?: (setting: Domain[Key], constraint: Named) => string[] } = {
  // The term that defines the constraint names its kind.
  kind: () => [],
  graph: (_, { name }) => [`problem.IsGraph ${name}`],
  bipartite: (_, { name, rows }) => [`problem.IsBipartite ${name} ${list(leftSide(rows))}`],
  maxK: (most, { name }) => [`problem.RowsPerItemAtMost ${name} ${most}`],
  sizeAbove: (least, { name, family }) => [
    everySize(name, `> ${rational(exact(least))}`),
    ...(family === 'knapsack' && exact(least).gte(0) ? [`problem.NoSizeIsZero ${name}`] : []),
  ],
  sizeAtMost: (most, { name }) => [everySize(name, `≤ ${rational(exact(most))}`)],
};

export function domainConditions(domain: Partial<Domain>, constraint: Named): string[] {
  refuseOtherKeys(domain, Object.keys(CONDITIONS));
  const conditionsOf = <Key extends keyof Domain>(key: Key): string[] => {
    const setting = domain[key];
    return (setting && CONDITIONS[key]?.(setting, constraint)) || [];
  };
  return (Object.keys(CONDITIONS) as (keyof Domain)[]).flatMap(conditionsOf);
}
