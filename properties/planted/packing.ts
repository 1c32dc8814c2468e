import { type Instance, schemeNamed } from 'crs-check';
import { planter, pointOn, total } from './fault.ts';

const plant = planter('packing');

function sizeIn({ columns }: Instance, row: number, item: number): number {
  const entry = columns[item].rows.indexOf(row);
  return entry < 0 ? 0 : columns[item].sizes[entry];
}

const loadOf = (instance: Instance, row: number, items: readonly number[]) =>
  total(items.map((item) => sizeIn(instance, row, item)));

function fitsRow({ exact }: Instance, row: number, items: readonly number[]): boolean {
  const { items: members, sizes, capacity } = exact[row];
  return (
    items.reduce((sum, item) => sum + (members.includes(item) ? sizes[members.indexOf(item)] : 0n), 0n) <= capacity
  );
}

/** The items of the sample in whose rows no other is big and the small ones fit. */
const altered = (instance: Instance, sample: readonly number[]) =>
  sample.filter((item) =>
    instance.columns[item].rows.every((row) => {
      const isBig = (other: number) => sizeIn(instance, row, other) > 1 / 2;
      return (
        sample.every((other) => other === item || !isBig(other)) &&
        fitsRow(
          instance,
          row,
          sample.filter((other) => !isBig(other)),
        )
      );
    }),
  );

export default [
  plant('thinning-forgets-k', 'balancedness', 4, {
    output: 'set',
    claims: { balance: 1 / 8, monotone: true },
    prepare: (instance) => (active, random) =>
      altered(
        instance,
        active.filter(() => random.bernoulli(1 / 4)),
      ),
  }),
  plant('alteration-claims-1%-more', 'balancedness', 3, {
    output: 'set',
    claims: { balance: ({ instance: { k } }) => (1.01 * (1 - 1 / (4 * k)) ** (2 * k)) / (4 * k), monotone: true },
    prepare: schemeNamed('algorithm-2', 'packing').prepare,
  }),
  plant('size-order-loses-a-factor-2', 'balancedness', 3, {
    output: 'set',
    claims: { balance: ({ instance, b }) => 1 - instance.k * b, monotone: true },
    prepare: schemeNamed('packing-size-order', 'packing').prepare,
  }),
  plant('strictly-larger-only', 'feasibility', 2, {
    output: 'set',
    claims: { monotone: true },
    prepare: (instance) => (active) =>
      active.filter((item) =>
        instance.columns[item].rows.every((row) =>
          fitsRow(
            instance,
            row,
            active.filter((other) => other === item || sizeIn(instance, row, other) > sizeIn(instance, row, item)),
          ),
        ),
      ),
  }),
  plant('forgets-the-fourth-row', 'feasibility', 2, {
    output: 'set',
    claims: { monotone: true },
    prepare: (instance) => (active) =>
      active.filter((item) => instance.columns[item].rows.slice(0, 3).every((row) => fitsRow(instance, row, active))),
  }),
  plant('tolerance-in-every-row', 'feasibility', 2, {
    output: 'set',
    claims: { monotone: true },
    prepare: (instance) => (active) =>
      active.filter((item) => instance.columns[item].rows.every((row) => loadOf(instance, row, active) <= 1 + 1e-9)),
  }),
  plant('least-of-the-rows-points', 'feasibility', 3, {
    output: 'point',
    claims: { monotone: true },
    prepare: (instance) => (active) =>
      pointOn(instance.n, active, (item) =>
        Math.min(
          1,
          ...instance.columns[item].rows.map((row) =>
            fitsRow(instance, row, active) ? 1 : 1 / (2 * loadOf(instance, row, active)),
          ),
        ),
      ),
  }),
  plant('rows-in-turn', 'monotonicity', 3, {
    output: 'set',
    claims: { monotone: true },
    prepare: (instance) => (active) =>
      instance.rows.reduce(
        (left, { items }, row) => (fitsRow(instance, row, left) ? left : left.filter((item) => !items.includes(item))),
        active,
      ),
  }),
  plant('uniform-thinning-too-strong', 'balancedness', 3, {
    domain: { maxK: 1 },
    output: 'set',
    claims: { balance: 0.145, monotone: true },
    prepare: (instance) => (active, random) =>
      altered(
        instance,
        active.filter(() => random.uniform() < 1 / 4),
      ),
  }),
];
