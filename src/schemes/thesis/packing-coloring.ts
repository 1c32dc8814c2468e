import { InputError } from '../../core/errors.js';
import { type Instance, isBig } from '../../model/instances/model.js';
import { colorByDegeneracy } from '../parts/coloring.js';
import { coloringBound } from '../parts/coloring-bound.js';
import { type ColoringOptions, type ColoringSetup, coloringSetup } from '../parts/coloring-setup.js';
import { perSet } from '../parts/per-set.js';
import { RowSums } from '../parts/row-sums.js';
import { thinned } from '../parts/thinned.js';
import { defineScheme } from '../plugin/definition.js';
import { perPoint } from '../plugin/per-point.js';
import type { Resolver, Scheme } from '../plugin/scheme.js';

/** Step 3: for the survivors of step 2, each one's arcs. Listing may stop once there are more than d. */
export type ArcRule = (survivors: readonly number[]) => (item: number) => readonly number[];

export function arcsToBigRivals(instance: Instance, { d }: ColoringSetup): ArcRule {
  const { rowsOf } = new RowSums(instance, isBig);
  const bigIn = instance.rows.map((): number[] => []);
  let touched: number[] = [];
  return (survivors) => {
    for (const row of touched) bigIn[row] = [];
    touched = [];
    for (const item of survivors) {
      for (const row of rowsOf[item]) if (bigIn[row].length <= d + 1 && bigIn[row].push(item) === 1) touched.push(row);
    }
    return (item) => {
      const heads: number[] = [];
      for (const row of instance.columns[item].rows) {
        for (const other of bigIn[row]) if (other !== item && !heads.includes(other)) heads.push(other);
        if (heads.length > d) break;
      }
      return heads;
    };
  };
}

/** Step 2: the items of a sample for which no medium or tiny blocking event occurs. */
export function unblockedItems(instance: Instance, setup: ColoringSetup): (sample: readonly number[]) => number[] {
  const medium = new RowSums(instance, setup.isMedium);
  const small = new RowSums(instance, (size, capacity) => !isBig(size, capacity));
  const tinyRows = new RowSums(instance, setup.isTiny).rowsOf;
  const isBlocked = (item: number): boolean =>
    medium.rowsOf[item].some((row) => medium.count(row) >= 3) ||
    tinyRows[item].some((row) => medium.count(row) >= 2 || small.overflows(row));
  return (sample) => {
    medium.load(sample);
    small.load(sample);
    return sample.filter((item) => !isBlocked(item));
  };
}

/** Steps 3 and 4: the survivors of out-degree at most d, by colour. */
function colorClasses(n: number, d: number, arcRule: ArcRule): (survivors: readonly number[]) => number[][] {
  const vertexOf = new Int32Array(n);
  return (survivors) => {
    const headsOf = arcRule(survivors);
    const ordinary: number[] = [];
    const heads: (readonly number[])[] = [];
    for (const item of survivors) {
      const own = headsOf(item);
      vertexOf[item] = own.length <= d ? ordinary.push(item) - 1 : -1;
      if (own.length <= d) heads.push(own);
    }
    if (heads.every(({ length }) => length === 0)) return [ordinary];
    const arcs = heads.map((own) => {
      const vertices: number[] = [];
      for (const head of own) if (vertexOf[head] >= 0) vertices.push(vertexOf[head]);
      return vertices;
    });
    const colors = colorByDegeneracy(arcs, d);
    const classes: number[][] = [];
    for (let vertex = 0; vertex < ordinary.length; vertex++) {
      classes[colors[vertex]] ??= [];
      classes[colors[vertex]].push(ordinary[vertex]);
    }
    return classes;
  };
}

export function coloringResolver(instance: Instance, setup: ColoringSetup, arcRule: ArcRule): Resolver {
  const { rate, d } = setup;
  const unblocked = unblockedItems(instance, setup);
  const colored = colorClasses(instance.n, d, arcRule);
  const outcomeOf = perSet(instance.n, (sample): { survivors: readonly number[]; classes?: number[][] } => ({
    // Nothing blocks a lone item.
    survivors: sample.length <= 1 ? sample : unblocked(sample),
    classes: undefined,
  }));
  return (active, random) => {
    const outcome = outcomeOf(thinned(active, rate, random));
    const { survivors } = outcome;
    if (survivors.length === 0) return [];
    const chosen = random.integer(2 * d + 1);
    // Greedy colouring never needs more colours than there are vertices.
    if (chosen >= survivors.length) return [];
    if (survivors.length === 1) return [survivors[0]];
    outcome.classes ??= colored(survivors);
    return chosen < outcome.classes.length ? outcome.classes[chosen].slice() : [];
  };
}

function checkOptions({ alpha = 1, ell = 2, d = 0 }: ColoringOptions): void {
  if (!(alpha > 0)) throw new InputError(`Algorithm 9 needs alpha above 0, not ${alpha}`);
  if (!(ell >= 2)) throw new InputError(`Algorithm 9 needs ell of at least 2, not ${ell}`);
  if (!Number.isInteger(d) || d < 0) throw new InputError(`Algorithm 9 needs a whole d of at least 0, not ${d}`);
}

/** Algorithm 9 with any of its parameters overridden. Theorem 5.1 is asymptotic, so the claim is derived item by item. */
export function coloringScheme(options: ColoringOptions = {}): Scheme<'packing'> {
  checkOptions(options);
  const bounds = perPoint((instance: Instance, x) => coloringBound(instance, x, coloringSetup(instance, options)));
  return defineScheme({
    name: 'packing-coloring',
    family: 'packing',
    relaxation: options.relaxation,
    output: 'set',
    claims: { balance: ({ instance, x, item }) => bounds(instance, x)(item), formula: 'derived for each item' },
    structure: { symmetric: true },
    prepare(instance) {
      const setup = coloringSetup(instance, options);
      return coloringResolver(instance, setup, arcsToBigRivals(instance, setup));
    },
  });
}

export const packingColoring = defineScheme({
  ...coloringScheme(),
  aliases: ['algorithm-9'],
  summary: 'thin, drop blocked items, colour the conflicts and keep one colour',
});

/** Up to the choice of ℓ, the rounding of Brubach, Sankararaman, Srinivasan and Xu. */
export const packingColoringStrengthened = defineScheme({
  ...coloringScheme({ relaxation: 'strengthened' }),
  name: 'packing-coloring-strengthened',
  aliases: ['algorithm-9-strengthened'],
  summary: 'Algorithm 9 for the strengthened LP (Brubach et al.)',
});
