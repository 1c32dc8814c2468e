// Schemes compose (Chekuri, Vondrák and Zenklusen, Lemma 1.6): run one on each piece of a constraint, independently, and
// keep what all of them keep. A piece is one constraint of an intersection, or one row of a packing.

import { InputError } from '../../core/errors.js';
import { range, repeat } from '../../core/math/arrays.js';
import { KnapsackView } from '../../model/families/knapsack/view.js';
import { batchesAmong } from '../../model/instances/batches.js';
import type { ConstraintDomain } from '../../model/instances/domain.js';
import type { Family, Instance } from '../../model/instances/model.js';
import { orderAmong } from '../../model/instances/packing-system.js';
import { perSet } from '../parts/per-set.js';
import { perPoint } from '../plugin/per-point.js';
import { pointToSet } from '../plugin/point-to-set.js';
import { type ActiveSet, ownSetForm, type Scheme, watchesTheRun } from '../plugin/scheme.js';
import { allDefined, applies, boundsIn, marginalsIn, narrowestRelaxation, type Use } from './derive.js';

interface Piece extends Use<Family> {
  /** By their numbers in the piece, its items' numbers in the whole. */
  readonly items: readonly number[];
}

interface Share {
  readonly piece: number;
  readonly positions: number[];
}

export interface Pieces {
  readonly pieces: readonly Piece[];
  /** For each item, its pieces with its number in each. */
  readonly places: readonly (readonly { piece: number; position: number }[])[];
  /** The pieces that an active set touches, each with its own active set. */
  split(active: ActiveSet): readonly Share[];
}

export type Cut = (instance: Instance, x: readonly number[]) => Pieces;

function piecesOf(n: number, pieces: readonly Piece[]): Pieces {
  const places = range(n).map((): { piece: number; position: number }[] => []);
  for (const [piece, { items }] of pieces.entries())
    for (const [position, item] of items.entries()) places[item].push({ piece, position });
  const shareOf = new Int32Array(pieces.length).fill(-1);
  const split = perSet(n, (active) => {
    const shares: Share[] = [];
    for (const item of active) {
      for (const { piece, position } of places[item]) {
        if (shareOf[piece] < 0) shareOf[piece] = shares.push({ piece, positions: [position] }) - 1;
        else shares[shareOf[piece]].positions.push(position);
      }
    }
    for (const { piece } of shares) shareOf[piece] = -1;
    return shares;
  });
  return { pieces, places, split };
}

export const intoRows: Cut = perPoint(({ n, exact, exactValues, order, batches }: Instance, x) =>
  piecesOf(
    n,
    exact.map(({ items, sizes, capacity }) => ({
      instance: new KnapsackView({
        n: items.length,
        exact: [{ items: range(items.length), sizes, capacity }],
        exactValues: items.map((item) => exactValues[item]),
        order: order && orderAmong(order, items),
        batches: batches && batchesAmong(n, batches, items),
      }),
      x: items.map((item) => x[item]),
      items,
    })),
  ),
);

export const intoConstraints: Cut = perPoint(({ n, constraints = [] }: Instance, x) =>
  piecesOf(
    n,
    constraints.map((instance) => ({ instance, x, items: range(n) })),
  ),
);

/**
 * The bounds multiply by the FKG inequality, which needs monotone schemes, independent items, and nothing else that the
 * pieces share: neither random times nor an adversary who watches the run. Otherwise their losses add, under any law.
 */
const multiplies = ({ claims, activation = 'independent', arrival }: Scheme): boolean =>
  Boolean(claims.monotone) && activation === 'independent' && arrival !== 'random' && !watchesTheRun(arrival);

type Composed = Pick<Scheme, 'output' | 'claims' | 'prepare' | 'marginals'>;

/** `schemes` each have a set form. There is one for each piece, or one for all. */
function keptByAll(schemes: readonly Scheme[], cut: Cut, noun: string): Composed {
  const schemeOf = (piece: number): Scheme => schemes[piece % schemes.length];
  const isProduct = schemes.every(multiplies);
  const combined = (bounds: readonly number[]): number =>
    bounds.reduce((total, bound) => (isProduct ? total * bound : total - (1 - bound)), 1);
  const bounds = perPoint((instance: Instance, x) =>
    cut(instance, x).pieces.map((use, piece) => boundsIn(schemeOf(piece), use)),
  );
  const balances = schemes.map(({ claims }) => claims.balance);
  const isClaimed = allDefined(balances);
  const constants = balances.filter((balance) => typeof balance === 'number');
  // Every item lies in every constraint, so constants give a constant there.
  const constant =
    schemes.length > 1 && constants.length === schemes.length ? Math.max(0, combined(constants)) : undefined;
  return {
    output: 'set',
    claims: {
      balance:
        constant ??
        (isClaimed
          ? ({ instance, x, item }) =>
              combined(cut(instance, x).places[item].map(({ piece, position }) => bounds(instance, x)[piece](position)))
          : undefined),
      // At shared random times, an item's chance is no product of the pieces' own.
      monotone: schemes.every(({ claims, arrival }) => claims.monotone && arrival !== 'random'),
      formula:
        !isClaimed || constant !== undefined
          ? undefined
          : isProduct
            ? `the product over the ${noun}`
            : `1 less the ${noun}' losses, as a product needs a monotone scheme and independence`,
    },
    prepare(instance, x) {
      const { pieces, places, split } = cut(instance, x);
      const resolvers = pieces.map((use, piece) =>
        use.instance.n > 0 ? (ownSetForm(schemeOf(piece)) as Scheme['prepare'])(use.instance, use.x) : () => [],
      );
      return (active, random) => {
        const votes = repeat(instance.n, 0);
        for (const { piece, positions } of split(active)) {
          const kept = resolvers[piece](positions.slice(), random);
          for (let index = 0; index < kept.length; index++) votes[pieces[piece].items[kept[index]]]++;
        }
        return active.filter((item) => votes[item] === places[item].length);
      };
    },
    marginals(instance, x) {
      const { pieces, split } = cut(instance, x);
      const closedForms = pieces.map((use, piece) => marginalsIn(schemeOf(piece), use));
      if (!allDefined(closedForms)) return undefined;
      return (active) => {
        const point = repeat(instance.n, 0);
        for (const item of active) point[item] = 1;
        for (const { piece, positions } of split(active)) {
          const chances = closedForms[piece](positions.slice());
          for (const position of positions) point[pieces[piece].items[position]] *= chances[position];
        }
        return point;
      };
    },
  };
}

/** Runs a knapsack scheme on each row of a packing. */
export function intersectRows(scheme: Scheme<'knapsack'>): Scheme<'packing'> {
  if (scheme.family !== 'knapsack') throw new InputError(`intersectRows: ${scheme.name} is not a knapsack scheme`);
  if (scheme.arrival === 'random')
    throw new InputError(`intersectRows: ${scheme.name} arrives at random times, which its rows would not share`);
  if (!ownSetForm(scheme))
    throw new InputError(`intersectRows: ${scheme.name} returns points only; wrap it in pointToSet`);
  const { sizeAbove, sizeAtMost, sizes, tight, accepts, description } = scheme.domain ?? {};
  return {
    name: `rows-of-${scheme.name}`,
    family: 'packing',
    domain: {
      ...{ sizeAbove, sizeAtMost, sizes, tight, description },
      accepts:
        accepts && ((instance, x) => intoRows(instance, x).pieces.every((use) => applies(scheme as Scheme, use))),
    },
    relaxation: scheme.relaxation,
    structure: { local: true, symmetric: scheme.structure?.symmetric },
    ...keptByAll([scheme], intoRows, 'rows'),
  };
}

/** Runs each scheme on its own constraint of an intersection. */
export function intersect(schemes: readonly Scheme[]): Scheme<'intersection'> {
  const constraints = schemes.map(({ name, family, domain }) => {
    if (domain?.constraints)
      throw new InputError(`intersect: ${name} is for an intersection itself; give its parts in its place`);
    if (domain?.tight) throw new InputError(`intersect: ${name} needs a tight x, which is not for an intersection`);
    return { family, domain } as ConstraintDomain;
  });
  const withSets = schemes.map((scheme) =>
    ownSetForm(scheme) ? scheme : { ...pointToSet(scheme), arrival: scheme.arrival },
  );
  return {
    name: `intersection-of-${schemes.map(({ name }) => name).join('-and-')}`.slice(0, 200),
    family: 'intersection',
    constraints,
    domain: { constraints },
    relaxation: narrowestRelaxation(schemes),
    structure: {
      local: schemes.every(({ structure }) => structure?.local),
      symmetric: schemes.every(({ structure }) => structure?.symmetric),
    },
    ...keptByAll(withSets, intoConstraints, 'constraints'),
  };
}
