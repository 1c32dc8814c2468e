// The polytope of a graphic, transversal or linear matroid, without a list of its rows. A point is loaded as far as it
// fits. What then blocks it is the least set F with the greatest x(F) − rank(F). That set is unique, so every symmetry
// of the matroid and x keeps it, and scaling its components down treats alike items alike. Copies act as one item.

import { ascending, compareBig, groupBy, range, repeat } from '../../../core/math/arrays.js';
import { sumBig } from '../../../core/math/rational.js';
import type { CappedSet, MatroidDefinition } from '../../instances/model.js';
import { CopyTurns } from './copy-turns.js';
import { copiesOf, flatsOf, hasFewFlats, itemCount, kindOf, selected } from './definition.js';
import { BaseMixture, type WeighedSet } from './kinds/base-mixture.js';
import type { RisingPoint, Unlisted } from './kinds/kind.js';
import { remembered } from './kinds/remembered.js';
import { RankOracle } from './oracle.js';

const unlistedOf = (definition: MatroidDefinition): Unlisted<MatroidDefinition> =>
  kindOf(definition).unlisted as Unlisted<MatroidDefinition>;

function mixtureOf(definition: MatroidDefinition, amounts: readonly bigint[], unit: bigint): BaseMixture {
  const order = range(amounts.length).sort((left, right) => compareBig(amounts[right], amounts[left]));
  const start = [{ items: new RankOracle(definition).basis(order), weight: unit }];
  return new BaseMixture((base) => unlistedOf(definition).circuitsIn(definition, base), amounts, start);
}

/** Points are given as `amounts / unit`, within [0, 1] and 0 on the loops. */
export class MatroidPolytope {
  /** The loops, and then each connected component that is dependent. */
  readonly outline: readonly CappedSet[];
  private readonly classes: readonly number[][];
  /** −1 for a loop. */
  private readonly classOf: number[];
  /** With one item of each class. */
  private readonly simple: MatroidDefinition;
  private readonly oracle: RankOracle;

  constructor(private readonly definition: MatroidDefinition) {
    const { loops = [], classes = [] } = copiesOf(definition) ?? {};
    this.classes = classes;
    this.classOf = repeat(itemCount(definition), -1);
    for (const [index, copies] of classes.entries()) for (const item of copies) this.classOf[item] = index;
    const firsts = classes.map(([first]) => first);
    this.simple = firsts.length === this.classOf.length ? definition : selected(definition, firsts);
    this.oracle = new RankOracle(definition);
    this.outline = [...(loops.length > 0 ? [{ items: loops, capacity: 0 }] : []), ...this.components(classes.keys())];
  }

  /** Disjoint sets whose rank inequalities the point breaks; none exactly when it lies in the polytope. */
  overloaded(amounts: readonly bigint[], unit: bigint): CappedSet[] {
    const { blocked } = this.loaded(amounts, unit);
    return blocked.size > 0 ? this.components(blocked) : [];
  }

  /** For a point of the polytope: a function that raises an item by as much of an amount as fits, and returns that. */
  riser(amounts: readonly bigint[], unit: bigint): RisingPoint['raise'] {
    const raised = amounts.slice();
    let point = this.loaded(raised, unit);
    return (item, amount) => {
      // Every rise splits bases, and a fresh start needs about one an item.
      if (point instanceof BaseMixture && point.size > 3 * this.classes.length) point = this.loaded(raised, unit);
      const gain = this.classOf[item] < 0 ? 0n : point.raise(this.classOf[item], amount);
      raised[item] += gain;
      return gain;
    };
  }

  /** For a point of the polytope: independent sets whose weights sum to the unit, and cover it. */
  cover(amounts: readonly bigint[], unit: bigint): WeighedSet[] {
    const turns = new CopyTurns(this.classes, amounts, unit);
    const pieces = selected(
      this.simple,
      turns.pieces.map(({ classIndex }) => classIndex),
    );
    return turns.setsOfCopies(
      mixtureOf(
        pieces,
        turns.pieces.map(({ amount }) => amount),
        unit,
      ).sets,
    );
  }

  private totals(amounts: readonly bigint[]): bigint[] {
    return this.classes.map((copies) => sumBig(copies.map((item) => amounts[item])));
  }

  private loaded(amounts: readonly bigint[], unit: bigint): RisingPoint {
    return (unlistedOf(this.simple).flow ?? mixtureOf)(this.simple, this.totals(amounts), unit);
  }

  /** The dependent components of some classes. The circuits that single items close in one basis link them. */
  private components(classes: Iterable<number>): CappedSet[] {
    const items = [...classes].flatMap((index) => this.classes[index]).sort(ascending);
    const basis = new Set(this.oracle.basis(items));
    const circuits = unlistedOf(this.definition).circuitsIn(this.definition, [...basis]);
    const parent = range(this.classes.length);
    const rootOf = (index: number): number => (parent[index] === index ? index : rootOf(parent[index]));
    const spanned = items.filter((item) => !basis.has(item));
    for (const [item] of groupBy(spanned, (copy) => this.classOf[copy]))
      for (const other of circuits.of(item)) parent[rootOf(this.classOf[other])] = rootOf(this.classOf[item]);
    return groupBy(items, (item) => rootOf(this.classOf[item]))
      .map((part) => ({ items: part, capacity: part.filter((item) => basis.has(item)).length }))
      .filter((part) => part.items.length > part.capacity);
  }
}

export const polytopeOf = remembered((definition: MatroidDefinition) => new MatroidPolytope(definition));

/** All rank inequalities if they are cheap to list, and else the outline. */
export const rowsAtHand = (definition: MatroidDefinition): readonly CappedSet[] =>
  hasFewFlats(definition) ? flatsOf(definition) : polytopeOf(definition).outline;
