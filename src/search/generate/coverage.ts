import { subset, sum } from '../../core/math/arrays.js';
import { familyNamed } from '../../model/families/registry.js';
import type { Relaxation } from '../../model/instances/model.js';
import { outlineOf } from '../../model/instances/model.js';
import { scaleOf } from '../../model/instances/problem.js';
import type { GeneratedProblem } from './problems.js';

/** How many cases had each trait. */
export type Coverage = Record<string, number>;

const THRESHOLDS = [1, 1 / 2, 1 / 3];
const NEAR = 0.011;

function sizeTraits({ instance }: GeneratedProblem): Record<string, boolean> {
  if (familyNamed(instance.family).leastSize === undefined) return {};
  const { rows } = outlineOf(instance);
  const sizes = rows.flatMap((row) => row.sizes);
  const excesses = rows.flatMap((row) => {
    const first = row.sizes.slice(0, 7);
    return Array.from({ length: 2 ** first.length }, (_, mask) =>
      mask & (mask - 1) ? sum(subset(first, mask)) - 1 : -1,
    );
  });
  return {
    'a size at 1, 1/2 or 1/3': sizes.some((size) => THRESHOLDS.includes(size)),
    'a size just off one': sizes.some((size) =>
      THRESHOLDS.some((threshold) => size !== threshold && Math.abs(size - threshold) < NEAR),
    ),
    'a sum at capacity': excesses.some((excess) => Math.abs(excess) < 1e-14),
    'a sum just over': excesses.some((excess) => excess >= 1e-14 && excess < NEAR),
  };
}

export function traitsOf(generated: GeneratedProblem, relaxation: Relaxation): string[] {
  const { instance, x, shape } = generated;
  const { n } = instance;
  const { k, columns } = outlineOf(instance);
  const traits = {
    'x on the boundary of P': scaleOf(instance, x, relaxation) > 1 - 1e-9,
    'an x below 0.01': x.some((share) => share > 0 && share < 0.01),
    'an x of 1': x.includes(1),
    'repeated items': new Set(columns.map(({ rows, sizes }) => `${rows}|${sizes}`)).size < n,
    'k of 5 or more': k >= 5,
    ...sizeTraits(generated),
  };
  const items = n <= 3 ? '1 to 3' : n <= 6 ? '4 to 6' : n <= 12 ? '7 to 12' : '13 or more';
  return [
    `items: ${items}`,
    ...(shape ? [`shape: ${shape}`] : []),
    ...Object.keys(traits).filter((trait) => traits[trait as keyof typeof traits]),
  ];
}

export function addCounts(into: Coverage, counts: Readonly<Coverage>): void {
  for (const [key, count] of Object.entries(counts)) into[key] = (into[key] ?? 0) + count;
}

/** A key of `Coverage` is `group: name`, or only a name. */
export function partsOfTrait(trait: string): { group?: string; name: string } {
  const [first, name] = trait.split(': ');
  return name === undefined ? { name: first } : { group: first, name };
}
