import { range } from '../../../core/math/arrays.js';
import { batchesInOrder } from '../../instances/batches.js';
import type { Constraint } from '../../instances/constraint.js';
import { hasPositiveSize } from '../../instances/exact-rows.js';
import { GrowingSet } from '../../instances/fits.js';
import { copyKeysOf } from '../../instances/likeness.js';
import type { Attributes, ExactRow, IndependentSet, Instance, Intersection, Outline } from '../../instances/model.js';
import { outlineOf } from '../../instances/model.js';
import { PackingSystem } from '../../instances/packing-system.js';
import { IntersectionConstraint } from './constraint.js';

/** Every constraint gets the attributes. Where vertices arrive they are the first one's, and the others get its batches. */
function sharing(constraints: readonly Instance[], attributes: Attributes): readonly Instance[] {
  const { exactValues, names, order, batches, vertexOrder } = attributes;
  const given = (constraint: Instance, arrival: Attributes): Instance =>
    constraint.with({ exactValues, names: { ...constraint.names, items: names?.items }, ...arrival });
  const first = given(constraints[0], { order, batches, vertexOrder });
  const arrival = {
    order: vertexOrder ? batchesInOrder(first).flat() : order,
    batches: first.batches,
    vertexOrder: undefined,
  };
  return [first, ...constraints.slice(1).map((constraint) => given(constraint, arrival))];
}

const rowsOf = (lists: readonly (readonly ExactRow[])[]): ExactRow[] => lists.flat().filter(hasPositiveSize);

function independentInAll(constraints: readonly Instance[]): IndependentSet {
  const sets = constraints.map((constraint) => new GrowingSet(constraint));
  return {
    add(item) {
      const fits = sets.every((set) => set.hasRoomFor(item));
      if (fits) for (const set of sets) set.add(item);
      return fits;
    },
    remove() {
      for (const set of sets) set.removeLast();
    },
  };
}

export class IntersectionView extends PackingSystem implements Intersection {
  override readonly family = 'intersection';
  readonly constraints: readonly Instance[];
  declare readonly outline?: Outline;

  constructor(blueprint: Attributes & { readonly constraints: readonly Instance[] }) {
    const constraints = sharing(blueprint.constraints, blueprint);
    const [first] = constraints;
    super({ ...blueprint, n: first.n, exact: rowsOf(constraints.map((part) => outlineOf(part).exact)) }, first);
    this.constraints = constraints;
    this.fits = (items) => constraints.every((constraint) => constraint.fits(items));
    if (constraints.some(({ outline }) => outline)) this.outline = this.outlined();
  }

  private outlined(): Outline {
    const { n, constraints } = this;
    const owners = new WeakMap<ExactRow, number>();
    return {
      ...this.deferRows(() => rowsOf(constraints.map(({ exact }) => exact))),
      overloadedRows: (amounts, unit) =>
        constraints.flatMap(({ outline }, place) => {
          const rows = outline?.overloadedRows(amounts, unit) ?? [];
          for (const row of rows) owners.set(row, place);
          return rows;
        }),
      rowLabel: (row) => this.labelIn(owners.get(row) ?? this.ownerOf(row), row),
      copyKeys() {
        const keys = constraints.map(copyKeysOf);
        return range(n).map((item) => JSON.stringify(keys.map((own) => own[item])));
      },
      emptySet: () => independentInAll(constraints),
    };
  }

  override restrictedTo(items: readonly number[]): this {
    const constraints = this.constraints.map((constraint) => constraint.restrictedTo(items));
    const { exactValues, names, order, batches, vertexOrder } = constraints[0];
    return intersection(constraints, {
      exactValues,
      names: { items: names.items },
      order,
      batches,
      vertexOrder,
    }) as this;
  }

  override rowLabel(row: number): string {
    const exact = this.exact[row];
    return this.outline ? `row ${row}` : this.labelIn(this.ownerOf(exact), exact);
  }

  oversizedLabel(item: number): string {
    const place = this.constraints.findIndex((constraint) => !constraint.fits([item]));
    return `${this.constraints[place].oversizedLabel?.(item) ?? 'larger than the capacity'} in constraints[${place}]`;
  }

  protected override newConstraint(): Constraint {
    return new IntersectionConstraint(this);
  }

  private ownerOf(row: ExactRow): number {
    return this.constraints.findIndex((constraint) => outlineOf(constraint).exact.includes(row));
  }

  private labelIn(place: number, row: ExactRow): string {
    const constraint = this.constraints[place];
    return `${constraint.outline?.rowLabel(row) ?? constraint.rowLabel(constraint.exact.indexOf(row))} of constraints[${place}]`;
  }
}

/** The constraints have as many items each. Their own values, order and batches give way to these. */
export const intersection = (constraints: readonly Instance[], attributes: Attributes = {}): IntersectionView =>
  new IntersectionView({ ...attributes, constraints });
