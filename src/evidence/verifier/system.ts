import { createHash } from 'node:crypto';
import type Fraction from 'fraction.js';
import { demandCovered, greedyBasis } from './combination.js';
import { demand } from './demand.js';
import { Effort } from './effort.js';
import type { Independence } from './independence.js';
import { demandOneOfEachBatch, type Law, lawText, readLaw } from './law.js';
import { independenceOf, rankInequalities } from './matroid.js';
import { exact, ONE, total, ZERO } from './numbers.js';
import { type CombinationRecord, constraintsOf, instanceShape, type MatroidRecord } from './shapes.js';

// The verifier shares no code with the engine, not even its arithmetic helpers or its reading of an instance.

export interface System {
  readonly n: number;
  /** Each row maps its items to their positive sizes, over a capacity of 1. */
  readonly rows: readonly ReadonlyMap<number, Fraction>[];
  readonly values: readonly Fraction[];
  readonly x: readonly Fraction[];
  readonly law: Law;
  readonly isMatroid: boolean;
  /** The work done on it so far. */
  readonly effort: Effort;
  /** For a graphic, transversal or linear matroid. Its rows are listed only when they are read. */
  readonly independence?: Independence;
  /** What shows that the x of such a matroid lies in P, in place of its rows. */
  readonly combination?: CombinationRecord;
  /** Of an intersection. Its own rows are theirs in turn, less those with no positive size. */
  readonly constraints?: readonly System[];
}

const matroidRows = (matroid: MatroidRecord): System['rows'] =>
  rankInequalities(matroid).map(({ items, rank }) => {
    // A loop fits nowhere, which any size above 1 says.
    const size = exact(rank === 0 ? '2' : `1/${rank}`);
    return new Map(items.map((item) => [item, size]));
  });

function setsFor(place: number, combination?: CombinationRecord): CombinationRecord | undefined {
  const own = combination?.filter(({ constraint }) => constraint === place);
  return own?.length ? own : undefined;
}

export function readSystem(raw: unknown, combination?: CombinationRecord): System {
  const instance = instanceShape.parse(raw);
  const n = instance.x.length;
  const { order = [...instance.x.keys()] } = instance;
  demand(
    order.length === n && new Set(order).size === n && order.every((item) => item < n),
    'the order does not list each item once',
  );
  const rows: Map<number, Fraction>[] = [];
  const addRow = (items: readonly number[], sizes: readonly string[], capacity = '1'): void => {
    demand(
      items.length === sizes.length && new Set(items).size === items.length && items.every((item) => item < n),
      "a row's items do not match its sizes or x",
    );
    demand(
      exact(capacity).gt(ZERO) && sizes.every((size) => exact(size).gte(ZERO)),
      'a size is negative or a capacity is not positive',
    );
    rows.push(
      new Map(
        items
          .map((item, place) => [item, exact(sizes[place]).div(exact(capacity))] as const)
          .filter(([, size]) => size.gt(ZERO)),
      ),
    );
  };
  if (instance.family === 'knapsack') addRow([...instance.x.keys()], instance.sizes, instance.capacity);
  else if (instance.family === 'packing') for (const row of instance.rows) addRow(row.items, row.sizes, row.capacity);
  else if (instance.family === 'hypergraph') {
    demand(instance.edges.length === n, 'x does not have one entry an edge');
    for (const [item, edge] of instance.edges.entries()) {
      for (const vertex of edge) {
        while (rows.length <= vertex) rows.push(new Map());
        rows[vertex].set(item, ONE);
      }
    }
  } else {
    // Any other family would be left with no rows, and so with every set feasible.
    instance.family satisfies 'matroid' | 'intersection';
  }
  const values = (instance.values ?? instance.x.map(() => '1')).map(exact);
  demand(values.length === n && values.every((value) => value.gte(ZERO)), 'the values are negative or do not match x');
  const x = instance.x.map(exact);
  const law = readLaw(instance, x);
  if (instance.family === 'intersection') {
    const constraints = constraintsOf(instance).map((part, place) => readSystem(part, setsFor(place, combination)));
    let joined: System['rows'] | undefined;
    return {
      ...{ n, values, x, law, constraints, isMatroid: false, effort: new Effort() },
      get rows() {
        joined ??= constraints.flatMap((part) => part.rows).filter(({ size }) => size > 0);
        return joined;
      },
    };
  }
  const independence = instance.family === 'matroid' ? independenceOf(instance) : undefined;
  demand(independence || !combination, 'only a graphic, transversal or linear matroid has a combination');
  if (instance.family !== 'matroid') return { n, rows, values, x, law, isMatroid: false, effort: new Effort() };
  let listed = independence ? undefined : matroidRows(instance);
  return {
    n,
    get rows() {
      listed ??= matroidRows(instance);
      return listed;
    },
    values,
    x,
    law,
    isMatroid: true,
    effort: new Effort(),
    independence,
    combination,
  };
}

function demandChances({ n }: System, point: readonly Fraction[], name: string): void {
  demand(
    point.length === n && point.every((share) => share.gte(ZERO) && share.lte(ONE)),
    `${name} is not in [0, 1] for every item`,
  );
}

/** x lies in P, unless there is no relaxation. What a relaxation asks beyond P is its reader's to check. */
export function demandPoint(system: System, relaxation: string | undefined): void {
  if (relaxation === 'none') demandChances(system, system.x, 'x');
  else demandInP(system, system.x);
}

export function demandInP(system: System, point: readonly Fraction[], name = 'x'): void {
  const { x, independence, combination } = system;
  demandChances(system, point, name);
  if (system.constraints) {
    for (const [place, part] of system.constraints.entries())
      demandInP(part, point === x ? part.x : point, `in constraint ${place}, ${name}`);
    return;
  }
  if (independence && combination && point === x) {
    const sets = combination.map(({ weight, items }) => ({ weight: exact(weight), items }));
    demandCovered((set) => isFeasible(system, set), x, sets);
    return;
  }
  for (const [index, row] of system.rows.entries()) {
    demand(
      total([...row].map(([item, size]) => size.mul(point[item]))).lte(ONE),
      `${name} is outside P: it overloads row ${index}`,
    );
    demand(
      [...row].every(([item, size]) => size.lte(ONE) || point[item].equals(ZERO)),
      `${name} is positive on an item larger than the capacity`,
    );
  }
}

/** For distinct items. */
export function isFeasible(system: System, set: readonly number[]): boolean {
  if (system.constraints) return system.constraints.every((part) => isFeasible(part, set));
  if (system.independence) return greedyBasis(system.independence, set).kept.length === set.length;
  return system.rows.every((row) => total(set.flatMap((item) => row.get(item) ?? [])).lte(ONE));
}

export function demandInSupport({ x }: System, items: readonly number[]): void {
  demand(
    new Set(items).size === items.length && items.every((item) => x[item]?.gt(ZERO)),
    `{${items}} is not a set within the support of x`,
  );
}

export function demandActiveSet(system: System, items: readonly number[]): void {
  demandInSupport(system, items);
  demandOneOfEachBatch(system.law, items);
}

/** Ties recorded outputs to the instance on which they were recorded: to its rows or, beside a combination, its definition. */
export function instanceDigest(raw: unknown, combination?: CombinationRecord): string {
  const system = readSystem(raw, combination);
  const { values, x } = system;
  const instance = instanceShape.parse(raw);
  const { order } = instance;
  const list = (numbers: readonly Fraction[]): string => numbers.map((value) => value.toFraction()).join(',');
  const entries = system.constraints
    ? constraintsOf(instance).map((part, place) => instanceDigest(part, setsFor(place, combination)))
    : combination && instance.family === 'matroid'
      ? [JSON.stringify([instance.graphic, instance.transversal, instance.linear])]
      : system.rows.map((row) =>
          [...row]
            .sort(([left], [right]) => left - right)
            .map(([item, size]) => `${item}:${size.toFraction()}`)
            .join(','),
        );
  return createHash('sha256')
    .update(`${entries.join(';')}|${list(values)}|${list(x)}${order ? `|${order}` : ''}${lawText(instance)}`)
    .digest('hex')
    .slice(0, 16);
}

/** On a matroid the greedy set is the heaviest. */
function greedyWeight(system: System, weights: readonly Fraction[], items: readonly number[]): Fraction {
  const order = items.toSorted((left, right) => weights[right].compare(weights[left]));
  if (system.independence) return total(greedyBasis(system.independence, order).kept.map((item) => weights[item]));
  const { rows } = system;
  let [loads, weight] = [rows.map(() => ZERO), ZERO];
  for (const item of order) {
    const raised = loads.map((load, row) => rows[row].get(item)?.add(load) ?? load);
    if (raised.every((load) => load.lte(ONE))) [loads, weight] = [raised, weight.add(weights[item])];
  }
  return weight;
}

/**
 * The greatest weight of a feasible set, by trying each item in and out. Partial sets that leave the same loads in
 * the rows still to come are merged; with one row left, so are those that a lighter load outweighs.
 */
export function heaviest(system: System, weights: readonly Fraction[]): Fraction {
  const items = [...weights.keys()].filter((item) => weights[item].gt(ZERO));
  if (system.isMatroid) return greedyWeight(system, weights, items);
  const { rows } = system;
  const lastUse = rows.map((row) => items.findLast((item) => row.has(item)) ?? -1);
  let states = [{ loads: new Map<number, Fraction>(), weight: ZERO }];
  for (const item of items) {
    const own = [...rows.keys()].filter((row) => rows[row].has(item));
    system.effort.spend(rows.length);
    for (const { loads, weight } of states) system.effort.spendOn(weight, 2 + own.length + loads.size);
    const taken = states.flatMap(({ loads, weight }) => {
      const raised = own.map((row) => [row, (loads.get(row) ?? ZERO).add(rows[row].get(item) as Fraction)] as const);
      return raised.every(([, load]) => load.lte(ONE))
        ? [{ loads: new Map([...loads, ...raised]), weight: weight.add(weights[item]) }]
        : [];
    });
    const merged = new Map<string, (typeof states)[number]>();
    for (const { loads, weight } of [...states, ...taken]) {
      const open = [...loads].filter(([row]) => lastUse[row] > item).sort(([left], [right]) => left - right);
      const key = open.map(([row, load]) => `${row}:${load.toFraction()}`).join();
      if (!merged.get(key)?.weight.gte(weight)) merged.set(key, { loads: new Map(open), weight });
    }
    states = [...merged.values()];
    if (rows.length === 1) {
      let best = ONE.neg();
      states = states
        .sort((left, right) => (left.loads.get(0) ?? ZERO).compare(right.loads.get(0) ?? ZERO))
        .filter(({ weight }) => {
          const improves = weight.gt(best);
          if (improves) best = weight;
          return improves;
        });
    }
  }
  return states.reduce((best, { weight }) => (weight.gt(best) ? weight : best), ZERO);
}
