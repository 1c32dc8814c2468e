// Whether an instance and its x lie in the model that a file states.

import { demandCovered } from './combination.js';
import { demand } from './demand.js';
import type { Batches } from './earnings.js';
import type { ModelRecord, Problems } from './model.js';
import { exact, ONE, total, ZERO } from './numbers.js';
import { type CertificateRecord, constraintsOf, type InstanceRecord } from './shapes.js';
import { heaviest, isFeasible, type System } from './system.js';

export const rowsOfItems = ({ rows, x }: System): number[][] =>
  x.map((_, item) => [...rows.keys()].filter((row) => rows[row].has(item)));

function isBipartite(edges: Batches): boolean {
  const sides = new Map<number, boolean>();
  const colour = (vertex: number, side: boolean): boolean => {
    if (sides.has(vertex)) return sides.get(vertex) === side;
    sides.set(vertex, side);
    return edges.every(([from, to]) => (from !== vertex && to !== vertex) || colour(from + to - vertex, !side));
  };
  return edges.every(([from]) => sides.has(from) || colour(from, true));
}

/** The conditions on rows, which have to be listed for them. */
function demandRows(system: System, { family, domain }: Problems): void {
  const { graph, bipartite, maxK = Infinity, sizeAbove, sizeAtMost } = domain;
  const columns = rowsOfItems(system);
  demand(
    columns.every(({ length }) => length <= maxK),
    `an item lies in more than ${maxK} rows`,
  );
  demand(!(graph || bipartite) || columns.every(({ length }) => length === 2), 'an item does not lie in two rows');
  demand(!graph || new Set(columns.map(String)).size === columns.length, 'two items lie in the same two rows');
  demand(!bipartite || isBipartite(columns), 'the graph is not bipartite');
  const sizes = system.rows.flatMap((row) =>
    family === 'knapsack' ? system.x.map((_, item) => row.get(item) ?? ZERO) : [...row.values()],
  );
  demand(!sizeAbove || sizes.every((size) => size.gt(exact(sizeAbove))), `a size is not above ${sizeAbove}`);
  demand(!sizeAtMost || sizes.every((size) => size.lte(exact(sizeAtMost))), `a size is above ${sizeAtMost}`);
}

const rankOf = (matroid: System, holds: (item: number) => boolean): number =>
  heaviest(
    matroid,
    matroid.x.map((_, item) => (holds(item) ? ONE : ZERO)),
  ).valueOf();

/** For an x in P. A matroid's dependent components are all full just when the items in circuits sum to their rank. */
function demandTight(system: System): void {
  const { x, isMatroid, independence } = system;
  if (!isMatroid) {
    const slack = system.rows.findIndex(
      (row) => row.size > 0 && !total([...row].map(([item, size]) => size.mul(x[item]))).equals(ONE),
    );
    demand(slack < 0, `x is not tight: it does not fill row ${slack}`);
    return;
  }
  const whole = rankOf(system, () => true);
  const inCircuit = x.map((_, item) =>
    independence ? rankOf(system, (other) => other !== item) === whole : system.rows.some((row) => row.has(item)),
  );
  demand(
    total(x.filter((_, item) => inCircuit[item])).equals(rankOf(system, (item) => inCircuit[item])),
    'x is not tight: it does not fill every connected component',
  );
}

function demandProblems(system: System, instance: InstanceRecord, problems: Problems, withRows: boolean): void {
  const { family, constraints = [], domain } = problems;
  const { kind, tight, rank, sizes } = domain;
  demand(instance.family === family, `the instance is no ${family}`);
  demand(!kind || (family === 'matroid' && kind in instance), `the instance is no ${kind} matroid`);
  if (withRows) demandRows(system, problems);
  if (tight) demandTight(system);
  if (rank) {
    demand(system.isMatroid, 'only a matroid has a rank');
    const own = rankOf(system, () => true);
    demand(own >= rank[0] && own <= (rank[1] ?? own), `the rank is ${own}, which is outside the domain`);
  }
  const allowed = sizes?.map(exact);
  demand(
    !allowed || system.rows.every((row) => [...row.values()].every((size) => allowed.some((one) => one.equals(size)))),
    `a size is not one of ${sizes?.join(', ')}`,
  );
  const parts = constraintsOf(instance);
  demand(
    parts.length === constraints.length,
    `the instance has ${parts.length} constraints, and the model ${constraints.length}`,
  );
  for (const [place, part] of system.constraints?.entries() ?? [])
    demandProblems(part, parts[place], constraints[place], withRows);
}

function demandMixture(system: System, mixture: CertificateRecord['mixture']): void {
  demand(mixture, 'x is not shown to lie in the integral polytope: the mixture is missing');
  demandCovered(
    (set) => isFeasible(system, set),
    system.x,
    mixture.map(({ weight, items }) => ({ weight: exact(weight), items })),
    { name: 'mixture', polytope: 'the integral polytope', fault: 'not feasible' },
  );
}

type Model = Problems & Pick<ModelRecord, 'relaxation'>;

/** Whether the model has a condition that formats 1 and 2 lack. */
export const needsFormat3 = ({ constraints, domain: { tight, rank, sizes }, relaxation }: Model): boolean =>
  Boolean(constraints || tight || rank || sizes || relaxation === 'integral' || relaxation === 'none');

/** For an x in P. */
export function demandInModel(
  system: System,
  instance: InstanceRecord,
  model: Model,
  mixture: CertificateRecord['mixture'],
): void {
  demandProblems(system, instance, model, true);
  if (model.relaxation === 'integral') demandMixture(system, mixture);
  for (const [index, row] of model.relaxation === 'strengthened' ? system.rows.entries() : []) {
    const big = [...row].filter(([, size]) => size.gt(exact('1/2')));
    demand(total(big.map(([item]) => system.x[item])).lte(ONE), `x is outside the strengthened LP in row ${index}`);
  }
}

/** For a counterexample, whose rows may be too many to list: what is established of the conditions of format 3. */
export function checkConditions(
  system: System,
  instance: InstanceRecord,
  model: Model,
  mixture: CertificateRecord['mixture'],
): string[] {
  if (!needsFormat3(model)) return [];
  demandProblems(system, instance, model, false);
  if (model.relaxation === 'integral') demandMixture(system, mixture);
  const domains = [model, ...(model.constraints ?? [])].map(({ domain }) => domain);
  return [
    model.relaxation === 'integral' && 'x is a mixture of feasible sets',
    model.domain.tight && 'x is tight',
    domains.some(({ rank }) => rank) && 'the rank is one that the model allows',
    domains.some(({ sizes }) => sizes) && 'every size is one that the model allows',
  ].filter((fact) => typeof fact === 'string');
}
