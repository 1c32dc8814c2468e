// A certificate's instance as the `problem` of a Lean file, with all that its model asks of it.

import type Fraction from 'fraction.js';
import { range } from '../../core/math/arrays.js';
import { overCommonDenominator, smaller } from '../../core/math/rational.js';
import type { ImpossibilityRecord } from '../verifier/impossibility.js';
import { readLaw } from '../verifier/law.js';
import type { ModelRecord } from '../verifier/model.js';
import { exact, ONE, total } from '../verifier/numbers.js';
import { constraintsOf } from '../verifier/shapes.js';
import { type LeanConstraint, leanConstraint, type Row } from './constraints.js';
import { domainConditions } from './domain.js';
import { refuse } from './limits.js';
import type { Group } from './process.js';
import { definition, list, lists, pair, rationals, wrapped } from './syntax.js';

export interface LeanProblem {
  readonly text: string;
  /** Propositions that the kernel can decide. */
  readonly conditions: readonly string[];
  /** Those of lean/Statement that it uses. */
  readonly modules: readonly string[];
  readonly rows: readonly Row[];
  readonly x: readonly Fraction[];
  /** The certificate's, all multiplied by one number so that they are whole. */
  readonly values: readonly bigint[];
  readonly groups: readonly Group[];
  /** Where vertices arrive. */
  readonly edges?: readonly number[][];
}

interface Arrivals extends Pick<LeanProblem, 'groups' | 'edges'> {
  readonly activation: string;
}

function vertexArrivals(vertexOrder: readonly number[], { graph }: LeanConstraint): Arrivals {
  if (!graph) refuse('vertices arrive, but its constraint is no hypergraph');
  const { name, edges, vertices } = graph;
  const groups = vertexOrder
    .map((vertex) => vertices.indexOf(vertex))
    .filter((id) => id >= 0)
    .map((id) => ({ id, items: range(edges.length).filter((item) => edges[item].includes(id)) }));
  return { activation: `.vertices ${name}`, groups, edges };
}

/** Items that share rows are put side by side. Rows then close early, which keeps fronts short. */
function byRows(groups: readonly Group[], rows: readonly Row[]): Group[] {
  const sizeIn = ({ sizes }: Row, { items }: Group): bigint => items.reduce((sum, item) => sum + sizes[item], 0n);
  return groups.toSorted((left, right) => {
    const gaps = rows.map((row) => [sizeIn(row, left), sizeIn(row, right)]);
    const [one, other] = gaps.find(([a, b]) => a > 0n !== b > 0n) ?? gaps.find(([a, b]) => a !== b) ?? [0n, 0n];
    return Number(other - one);
  });
}

function arrivalsOf({ model, instance }: ImpossibilityRecord, first: LeanConstraint, rows: readonly Row[]): Arrivals {
  const { order = range(instance.x.length), vertexOrder } = instance;
  if (model.activation === 'vertices') return vertexArrivals(vertexOrder ?? [], first);
  const law = readLaw(instance, instance.x.map(exact));
  const batches = vertexOrder ? law.batches : [...new Set(order.map((item) => law.batches[law.batchOf[item]]))];
  const [activation, groups] =
    model.activation === 'batches'
      ? [`.batches ${lists(batches)}`, batches.map((items, id) => ({ id, items }))]
      : ['.independent', batches.flat().map((id) => ({ id, items: [id] }))];
  return { activation, groups: model.arrival === 'known' ? groups : byRows(groups, rows) };
}

/** A certificate's mixture may hold more of an item than x does. Here the excess is taken out of its sets. */
function exactMixture({ mixture = [], instance }: ImpossibilityRecord): string {
  let sets = mixture.map(({ weight, items }) => ({ weight: exact(weight), items: items.toSorted((a, b) => a - b) }));
  sets.push({ weight: ONE.sub(total(sets.map(({ weight }) => weight))), items: [] });
  for (const [item, chance] of instance.x.entries()) {
    let wanted = exact(chance);
    sets = sets.flatMap(({ weight, items }) => {
      if (!items.includes(item)) return [{ weight, items }];
      const kept = smaller(weight, wanted);
      wanted = wanted.sub(kept);
      const without = { weight: weight.sub(kept), items: items.filter((other) => other !== item) };
      return [{ weight: kept, items }, without].filter((set) => !set.weight.equals(0));
    });
  }
  return list(sets.map(({ weight, items }) => pair(weight.toFraction(), list(items))));
}

const RELAXATIONS: Record<ModelRecord['relaxation'], (certificate: ImpossibilityRecord) => string[]> = {
  none: () => [],
  natural: () => ['problem.InNaturalLP'],
  strengthened: () => ['problem.InStrengthenedLP'],
  integral: (certificate) => [`problem.IsMixture ${exactMixture(certificate)}`],
};

export function leanProblem(certificate: ImpossibilityRecord): LeanProblem {
  const { instance } = certificate;
  const { family, constraints, domain, relaxation, arrival, ...rest } = certificate.model;
  // A key that went unstated would look proved, so a new one does not compile. The conclusion states `against`.
  const { activation: _activation, against: _against, ...unstated } = rest;
  unstated satisfies Record<string, never>;

  const x = instance.x.map(exact);
  const parts = (constraints ? constraintsOf(instance) : [instance]).map((record, place) => {
    const suffix = constraints ? String(place + 1) : '';
    const named = { name: `constraint${suffix}`, family: record.family };
    return { ...leanConstraint(record, x.length, suffix), ...named };
  });
  const rows = parts.flatMap((part) => part.rows);
  const hasRanks = parts.some((part) => part.hasRanks);
  const { activation, groups, edges } = arrivalsOf(certificate, parts[0], rows);
  const text = [
    ...parts.flatMap(({ data, name, term }) => [...data, definition(name, 'List Row', term), '']),
    'def problem : Instance where',
    ...[
      `rows := ${parts.map(({ name }) => name).join(' ++ ')}`,
      `chances := ${rationals(x)}`,
      `activation := ${activation}`,
      `arrival := .${arrival}`,
      `order := ${list(groups.map(({ id }) => id))}`,
    ].map((field) => `  ${wrapped(field)}`),
  ].join('\n');
  const conditions = [
    ...parts.flatMap((part, place) => [
      ...part.conditions,
      ...domainConditions(constraints?.[place].domain ?? {}, part),
    ]),
    ...domainConditions(domain, { family, name: 'problem.rows', rows, hasRanks }),
    // `FillsRank` is about a total, which fills each component only within the matroid's polytope.
    ...RELAXATIONS[relaxation === 'none' && hasRanks && domain.tight ? 'natural' : relaxation](certificate),
  ];
  const modules = [hasRanks ? 'Statement.Matroids' : 'Statement.Families'];
  const values = overCommonDenominator((instance.values ?? x.map(() => '1')).map(exact)).numerators;
  return { text, conditions, modules, rows, x, values, groups, edges };
}
