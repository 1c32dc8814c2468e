// Colour refinement on items that use resources. A resource takes its new colour from those of its items, and then an
// item from those of its resources, until no class of items splits. What a symmetry exchanges keeps one colour.

import type { Allowance } from '../../core/math/allowance.js';
import { sum } from '../../core/math/arrays.js';

/** An item's use of a resource, with a size or an entry. */
export interface Use {
  readonly resource: number;
  readonly amount: number | string;
}

export interface Colouring<Colour> {
  readonly items: readonly Colour[];
  readonly resources: readonly Colour[];
}

/** `named` gives each description a short colour. Undefined if the allowance, of visits to nodes and uses, runs out. */
export function refined<Colour>(
  uses: readonly (readonly Use[])[],
  start: Colouring<Colour>,
  named: (descriptions: readonly string[]) => Colour[],
  allowance?: Allowance,
): Colouring<Colour> | undefined {
  let { items, resources } = start;
  const roundWork = items.length + resources.length + 2 * sum(uses.map(({ length }) => length));
  for (let classes = -1; new Set(items).size > classes; ) {
    allowance?.spend(roundWork);
    if (allowance?.exhausted) return undefined;
    classes = new Set(items).size;
    const users = resources.map((): string[] => []);
    for (const [item, own] of uses.entries())
      for (const { resource, amount } of own) users[resource].push(`${items[item]}:${amount}`);
    resources = named(resources.map((colour, resource) => `${colour}|${users[resource].sort()}`));
    const around = (item: number): string[] =>
      uses[item].map(({ resource, amount }) => `${resources[resource]}:${amount}`);
    items = named(items.map((colour, item) => `${colour}|${around(item).sort()}`));
  }
  return { items, resources };
}
