// Growth and symmetry see every family in one way: as items that use resources. A resource is a row of a packing, a
// vertex of a graph, or a slot, a coordinate or a capped set of a matroid.
import { groupBy, range, sum } from '../../../core/math/arrays.js';
import { refined } from '../../instances/colour-refinement.js';

export interface Incidence {
  /** For each item, its resources, each with a size or an entry. */
  readonly uses: readonly ReadonlyMap<number, number>[];
  /** For resources that are capped sets: how many items each may hold. */
  readonly capacities?: readonly number[];
  /** In an intersection: by resource, the constraint that it belongs to. */
  readonly owners?: readonly number[];
  /** Whether an item may take on any further resource, which an edge of a graph and an item of a nest may not. */
  readonly isWidthFree?: boolean;
  /** The most items that an instance of this kind may have, if that is not its family's limit. */
  readonly mostItems?: number;
  /** Where a test of a set is very dear: the most items that growth goes to unless it suspects a violation. */
  readonly usualItems?: number;
  /**
   * How a new level joins a nest. `chain`: it hangs on the last level, as in a path or a fan. `inward`: its items may
   * use the resources of all earlier levels. `outward`: its resources hold the items of all earlier levels.
   */
  readonly nesting: 'chain' | 'inward' | 'outward';
}

/** The items of each resource that has any. */
export function usersOf({ uses }: Pick<Incidence, 'uses'>): Map<number, number[]> {
  const users = new Map<number, number[]>();
  for (const [item, resources] of uses.entries())
    for (const resource of resources.keys()) if (!users.get(resource)?.push(item)) users.set(resource, [item]);
  return users;
}

/** For a connected instance. */
export const hasCycle = (incidence: Incidence): boolean =>
  sum(incidence.uses.map(({ size }) => size)) >= incidence.uses.length + usersOf(incidence).size;

/** FNV-1a, twice over, so that colours stay short and compare across instances. */
function digest(text: string): string {
  let [low, high] = [0x811c9dc5, 0x01000193];
  for (let place = 0; place < text.length; place++) {
    low = Math.imul(low ^ text.charCodeAt(place), 0x01000193);
    high = Math.imul(high ^ low, 0x85ebca6b) ^ (high >>> 13);
  }
  return `${(low >>> 0).toString(36)}.${(high >>> 0).toString(36)}`;
}

/**
 * Items that a symmetry exchanges, with their labels, get one colour, and at these sizes others
 * nearly never do. The sorted colours are therefore the same for isomorphic instances.
 */
export function coloursOf(
  { uses, capacities }: Omit<Incidence, 'nesting'>,
  labels: readonly (string | number)[],
): string[] {
  const used = [...usersOf({ uses }).keys()];
  const numbers = new Map(used.map((resource, number) => [resource, number]));
  const colouring = refined(
    uses.map((own) => Array.from(own, ([resource, amount]) => ({ resource: numbers.get(resource) as number, amount }))),
    { items: labels.map(String), resources: used.map((resource) => String(capacities?.[resource])) },
    (descriptions) => descriptions.map(digest),
  );
  return colouring?.items.slice() ?? [];
}

/** One item of each colour. */
export const representatives = (colours: readonly string[]): number[] =>
  groupBy(range(colours.length), (item) => colours[item]).map(([first]) => first);
