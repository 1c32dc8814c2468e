import { range, repeat } from '../../../core/math/arrays.js';
import type { Constraint } from '../../instances/constraint.js';
import type {
  Attributes,
  Blueprint,
  CappedSet,
  ExactRow,
  Instance,
  Items,
  Matroid,
  MatroidDefinition,
  MatroidKind,
  Outline,
} from '../../instances/model.js';
import { listOfItems } from '../../instances/model.js';
import { attributesOf, PackingSystem, positiveRows } from '../../instances/packing-system.js';
import { setText } from '../common/wording.js';
import { MatroidConstraint } from './constraint.js';
import { contracted, flatsOf, hasFewFlats, itemCount, kindOf, selected } from './definition.js';
import { forestOf, laminar } from './kinds/laminar.js';
import { uniform } from './kinds/uniform.js';
import { RankOracle } from './oracle.js';
import { polytopeOf, rowsAtHand } from './polytope.js';

const FEW_ROWS = 2;

/** Each item has size 1/rank. A loop fits nowhere, which any size above 1 says. */
const rowOf = ({ items, capacity }: CappedSet): ExactRow => ({
  items,
  sizes: repeat(items.length, capacity === 0 ? 2n : 1n),
  capacity: BigInt(Math.max(1, capacity)),
});

export class MatroidView extends PackingSystem implements Matroid {
  override readonly family = 'matroid';
  readonly kind: MatroidKind;
  readonly definition: MatroidDefinition;
  // Bound functions, so that a scheme may destructure them.
  readonly rank: Matroid['rank'];
  readonly span: Matroid['span'];
  declare readonly outline?: Outline;

  constructor(blueprint: Blueprint & { readonly definition: MatroidDefinition }) {
    super(blueprint);
    const { definition } = blueprint;
    this.kind = definition.kind;
    this.definition = definition;
    let built: RankOracle | undefined;
    const oracle = (): RankOracle => (built ??= new RankOracle(definition));
    this.rank = (items: Items) => oracle().rank(items);
    this.span = (items: Items) => oracle().span(items);
    // An item may lie in thousands of rows, and the rank says the same as they do.
    if (this.k > FEW_ROWS || !hasFewFlats(definition))
      this.fits = (items) => this.rank(items) === listOfItems(items).length;
    if (!hasFewFlats(definition)) this.outline = this.outlined();
  }

  private outlined(): Outline {
    const { definition } = this;
    return {
      ...this.deferRows(() => flatsOf(definition).map(rowOf)),
      overloadedRows: (amounts, unit) => polytopeOf(definition).overloaded(amounts, unit).map(rowOf),
      rowLabel: ({ items }) => this.inequalityOn(items),
      copyKeys: () => kindOf(definition).unlisted?.copyKeys(definition).slice() ?? [],
      emptySet: () => kindOf(definition).emptySet(definition),
    };
  }

  /** Deletion. Flats split and merge, so the rows are found afresh. */
  override restrictedTo(items: readonly number[]): this {
    return matroid(selected(this.definition, items), this.attributesOn(items)) as this;
  }

  /** Contraction of an item that is no loop, or undefined if the result may be of another kind. */
  contractedAt(item: number): MatroidView | undefined {
    const minor = contracted(this.definition, item);
    return minor && matroid(minor, this.attributesOn(range(this.n).toSpliced(item, 1)));
  }

  override rowLabel(row: number): string {
    return this.inequalityOn(this.exact[row].items);
  }

  protected override newConstraint(): Constraint {
    return new MatroidConstraint(this);
  }

  private inequalityOn(items: readonly number[]): string {
    return `the rank inequality x(${setText(items)}) ≤ ${this.rank(items)}`;
  }

  oversizedLabel(item: number): string {
    return `a loop, with the rank inequality x({${item}}) ≤ 0`;
  }
}

export const matroid = (definition: MatroidDefinition, attributes: Attributes = {}): MatroidView =>
  new MatroidView({ n: itemCount(definition), exact: rowsAtHand(definition).map(rowOf), definition, ...attributes });

/** Rows that each have one size 1/r, and are nested or disjoint, are a laminar matroid with the same polytope. */
export function asMatroid(instance: Instance): Matroid | undefined {
  const { n, names } = instance;
  const rows = positiveRows(instance).filter(({ items }) => items.length > 0);
  if (!rows.every(({ sizes, capacity }) => sizes.every((size) => size === sizes[0] && capacity % size === 0n)))
    return undefined;
  const sets = rows.map(({ items, sizes, capacity }) => ({
    items,
    capacity: Math.min(items.length, Number(capacity / sizes[0])),
  }));
  const attributes = { ...attributesOf(instance), names: { items: names.items } };
  if (sets.length === 1 && sets[0].items.length === n) return matroid(uniform(n, sets[0].capacity), attributes);
  const definition = laminar(n, sets);
  return forestOf(definition).crossing ? undefined : matroid(definition, attributes);
}
