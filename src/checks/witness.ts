import type { NestedPair } from '../measure/least-drop.js';
import type { Strategy } from '../measure/measurement.js';
import type { Form } from '../measure/runner.js';
import type { Property } from '../schemes/plugin/scheme.js';

/** A chance to be kept: from one active set or, without one, from R(x). Of several items it is their average. */
export interface Quantity {
  readonly source: Form | 'shortcut' | 'claim';
  readonly items: readonly number[];
  readonly active?: readonly number[];
}

/** What a scheme may declare besides its claims. */
export type Declaration = 'marginals' | 'set-form' | 'local' | 'symmetric' | 'structure';

/** Where to look for a violation. It accuses nobody until it is confirmed. */
export type Witness =
  | {
      readonly kind: 'output';
      readonly form: Form;
      readonly active: readonly number[];
      readonly draws: readonly number[];
    }
  | ({ readonly kind: 'pair' } & NestedPair)
  /** With `items`, which look alike and include `item`, it is their average that is too low. With `byCeiling`, it is some item's. */
  | {
      readonly kind: 'balance';
      readonly item: number;
      readonly items?: readonly number[];
      readonly byCeiling?: boolean;
      /** Set on confirming, where the instance alone does not say how the item came to get so little. */
      readonly activation?: 'pairwise' | 'vertices';
      readonly arrival?: 'random';
      readonly strategy?: Strategy;
    }
  | {
      readonly kind: 'disagreement';
      readonly declaration: Declaration;
      readonly below: Quantity;
      readonly above: Quantity;
    };

export type Comparison = Exclude<Witness, { kind: 'output' }>;

export const propertyOf = ({ kind }: Witness): Property =>
  kind === 'output' ? 'feasibility' : kind === 'pair' ? 'monotonicity' : 'balancedness';

/** Every violation but an infeasible output says that one quantity is below another. */
export function sidesOf(witness: Comparison): [below: Quantity, above: Quantity] {
  if (witness.kind === 'disagreement') return [witness.below, witness.above];
  if (witness.kind === 'pair') {
    const items = [witness.item];
    return [
      { source: 'code', items, active: witness.smaller },
      { source: 'code', items, active: witness.larger },
    ];
  }
  const items = witness.items ?? [witness.item];
  return [
    { source: 'code', items },
    { source: 'claim', items },
  ];
}

/** The same place in the problem restricted to `kept`; undefined if the item that it is about is gone. */
export function renumbered(witness: Witness, kept: readonly number[] | undefined): Witness | undefined {
  if (!kept) return witness;
  const position = new Map(kept.map((item, index) => [item, index]));
  const moved = (items: readonly number[]): number[] => items.flatMap((item) => position.get(item) ?? []);
  if (witness.kind === 'output') return { ...witness, active: moved(witness.active) };
  if (witness.kind === 'disagreement') {
    const [below, above] = sidesOf(witness).map((side) => ({
      ...side,
      items: moved(side.items),
      active: side.active && moved(side.active),
    }));
    return below.items.length > 0 && above.items.length > 0 ? { ...witness, below, above } : undefined;
  }
  const [item] = moved(witness.kind === 'balance' ? [witness.item, ...(witness.items ?? [])] : [witness.item]);
  if (item === undefined) return undefined;
  return witness.kind === 'pair'
    ? { kind: 'pair', item, smaller: moved(witness.smaller), larger: moved(witness.larger) }
    : { kind: 'balance', item };
}
