// Repeats parts of a small draft. Resources that only a part uses get fresh copies, and the others are shared. Every
// copy of an item gets the same x, which lies in the relaxation, so a climb on the small draft moves all copies at once.

import { ascending, groupBy, maximum, range, sum } from '../../core/math/arrays.js';
import type { Draft } from '../../model/families/common/draft.js';
import { GRID, vertexOrderOf } from '../../model/families/common/draft.js';
import type { Incidence } from '../../model/families/common/incidence.js';
import { usersOf } from '../../model/families/common/incidence.js';
import { inflate, repairDraft } from '../../model/families/common/points.js';
import { clampSize } from '../../model/families/common/sizes.js';
import type { Space } from '../../model/families/common/space.js';
import { hasFreeSizes } from '../../model/families/common/space.js';
import { batchNumbers } from '../../model/instances/batches.js';

export interface PartToRepeat {
  readonly items: readonly number[];
  /** `beside`: each copy lies where the part does. `row`: the weakest item joins each copy of the part's rows. `nest`: each copy is a new level. */
  readonly joins: 'beside' | 'row' | 'nest';
  /** How the copies make room: they share the part's `x`, or its `size`, or they take `room` from all that they crowd. */
  readonly shares: 'x' | 'size' | 'room';
}

export interface Growth {
  readonly weakest: number;
  /** No two have an item in common. */
  readonly parts: readonly PartToRepeat[];
  /** How often each part occurs. At 1 the draft is as it was. */
  readonly repeats: number;
  /** Whether copies arrive part after part, and not each item's together. */
  readonly isInterleaved?: boolean;
  /** Under batches: whether a copy joins its original's batch, and does not begin a new one. */
  readonly joinsBatches?: boolean;
}

export interface Grown {
  readonly draft: Draft;
  /** For each item, the one that it copies. */
  readonly origins: readonly number[];
  readonly weakest: number;
}

interface Copy {
  readonly origin: number;
  readonly number: number;
  readonly uses: Map<number, number>;
}

export const itemsAdded = ({ parts }: Pick<Growth, 'parts'>): number => sum(parts.map(({ items }) => items.length));

/** The resources of a nest overlap, so building or testing one takes the square of its items. */
const NESTED_ITEMS = { usual: 40, most: 200 };

const isNested = (growth?: Growth): boolean => growth?.parts.some(({ joins }) => joins === 'nest') ?? false;

export const mostItemsOf = (draft: Draft, growth: Growth): number =>
  Math.min(
    draft.family.incidence.of(draft).mostItems ?? draft.family.mostItems,
    isNested(growth) ? NESTED_ITEMS.most : Infinity,
  );

/** Where a pattern is dear, the most items that it gets unless it is suspected of breaking the claim. */
export const usualItemsOf = (draft: Draft, growth?: Growth): number | undefined =>
  isNested(growth) ? NESTED_ITEMS.usual : draft.family.incidence.of(draft).usualItems;

/** The resources of which each copy of the part gets its own. */
export function ownResources(
  incidence: Incidence,
  { items, joins }: Omit<PartToRepeat, 'shares'>,
  weakest: number,
): number[] {
  const used = [...usersOf(incidence)].filter(([, users]) => users.some((item) => items.includes(item)));
  const isOwn = (users: readonly number[]): boolean =>
    users.every((item) => items.includes(item) || (joins === 'row' && item === weakest));
  const wraps = joins === 'nest' && incidence.nesting === 'outward';
  return used.filter(([, users]) => wraps || isOwn(users)).map(([resource]) => resource);
}

/** How much a level of a laminar nest adds to the capacity of the level within it. */
function capacityStep({ uses, capacities = [] }: Incidence, set: number, weakest: number): number {
  const inner = [...uses[weakest].keys()].map((other) => capacities[other]).filter((held) => held < capacities[set]);
  return Math.max(1, capacities[set] - maximum(inner));
}

class Copier {
  readonly copies: Copy[];
  readonly capacities: number[] | undefined;
  /** For each fresh resource, the one that it copies. */
  readonly originals = new Map<number, number>();
  readonly owners: number[] | undefined;
  private resourceCount: number;

  constructor(
    private readonly draft: Draft,
    private readonly incidence: Incidence,
    private readonly growth: Growth,
    private readonly space: Space,
  ) {
    this.copies = incidence.uses.map((uses, origin) => ({ origin, number: 0, uses: new Map(uses) }));
    this.capacities = incidence.capacities?.slice();
    this.owners = incidence.owners?.slice();
    this.resourceCount = 1 + maximum([...usersOf(incidence).keys()]);
  }

  repeat(part: PartToRepeat): void {
    const { weakest, repeats } = this.growth;
    const own = ownResources(this.incidence, part, weakest);
    if (part.shares === 'size') this.shrink(part, own);
    const models = part.items.map((item) => new Map(this.copies[item].uses));
    const shared = models.flatMap((uses) => [...uses.keys()]).filter((resource) => !own.includes(resource));
    const link = shared.findLast((resource) => !this.incidence.uses[weakest].has(resource)) ?? shared.at(-1);
    const nesting = part.joins === 'nest' ? this.incidence.nesting : undefined;
    const levels = [new Map(own.map((resource) => [resource, resource]))];
    for (let number = 1; number < repeats; number++) {
      const fresh = new Map(own.map((resource) => [resource, this.resourceCount++]));
      const last = levels[number - 1];
      for (const [resource, copy] of fresh) {
        this.originals.set(copy, resource);
        if (this.owners) this.owners[copy] = this.owners[resource];
        const step = nesting === 'outward' ? capacityStep(this.incidence, resource, weakest) : 0;
        if (this.capacities) this.capacities[copy] = this.capacities[resource] + number * step;
        const joiners = nesting === 'outward' ? this.copies : part.joins === 'row' ? [this.copies[weakest]] : [];
        for (const { uses } of joiners) {
          const size = uses.get(last.get(resource) as number);
          if (size !== undefined) uses.set(copy, size);
        }
      }
      for (const [place, model] of models.entries()) {
        const uses = new Map<number, number>();
        for (const [resource, size] of model) {
          const linked = nesting === 'chain' && resource === link ? last.get(own[0]) : undefined;
          uses.set(linked ?? fresh.get(resource) ?? resource, size);
          if (nesting === 'inward') for (const level of levels) uses.set(level.get(resource) ?? resource, size);
        }
        this.copies.push({ origin: part.items[place], number, uses });
      }
      levels.push(fresh);
    }
  }

  /** Where sizes are fixed, a shared set's capacity grows in their place. */
  private shrink({ items }: PartToRepeat, own: readonly number[]): void {
    const { repeats } = this.growth;
    for (const [resource, users] of usersOf(this.incidence)) {
      const members = own.includes(resource) ? [] : users.filter((item) => items.includes(item));
      const load = sum(members.map((item) => this.draft.x[item] / GRID));
      if (this.capacities) this.capacities[resource] += Math.round((repeats - 1) * load);
      const space = this.space.constraints?.[this.owners?.[resource] ?? -1] ?? this.space;
      for (const { uses } of hasFreeSizes(space) ? members.map((item) => this.copies[item]) : [])
        uses.set(resource, clampSize(space, (uses.get(resource) as number) / repeats));
    }
  }
}

/** Whether these items' x cannot all rise, as they lie in a full row or at 1. */
function isBlocked(draft: Draft, items: readonly number[]): boolean {
  const trial = { ...draft, x: draft.x.slice() };
  inflate(trial, items);
  return trial.x[items[0]] <= draft.x[items[0]] * (1 + 1e-5);
}

/** Progressive filling: the classes rise in proportion, and each stops at its goal or when it is blocked. */
function fill(draft: Draft, classes: readonly (readonly number[])[], goals: readonly number[]): void {
  let rising = classes.filter(([first]) => draft.x[first] > 0 && draft.x[first] < goals[first]);
  while (rising.length > 0) {
    const before = draft.x.slice();
    const items = rising.flat();
    inflate(draft, items);
    const factor = Math.min(...items.map((item) => Math.min(draft.x[item], goals[item]) / before[item]));
    draft.x = before.slice();
    for (const item of items) draft.x[item] = Math.min(goals[item], Math.floor(before[item] * factor + 1e-2));
    const short = rising.filter(([first]) => draft.x[first] < goals[first] * (1 - 1e-5));
    const free = short.length < rising.length ? short : short.filter((members) => !isBlocked(draft, members));
    rising = free.length < rising.length ? free : [];
  }
}

// One draft is grown in many ways.
const knownBlocked = new WeakMap<Draft, readonly boolean[]>();

/** Each item gets as much of its old x as there is room for. One that could not rise before then rises as far as it can. */
function shareOut(grown: Draft, origins: readonly number[], draft: Draft, { parts, repeats, weakest }: Growth): void {
  const partOf = (item: number): PartToRepeat | undefined => parts.find(({ items }) => items.includes(item));
  const goals = origins.map((item) => Math.ceil(draft.x[item] / (partOf(item)?.shares === 'x' ? repeats : 1)));
  const classes = groupBy(range(origins.length), (item) => origins[item]);
  // No row is overloaded by so small a share of the old point.
  grown.x = goals.map((goal) => Math.ceil(goal / 2 ** Math.ceil(Math.log2(2 * repeats))));
  fill(grown, classes, goals);
  const blocked = knownBlocked.get(draft) ?? range(draft.x.length).map((item) => isBlocked(draft, [item]));
  knownBlocked.set(draft, blocked);
  const rises = (item: number): boolean => blocked[item] && (item !== weakest || partOf(item) !== undefined);
  fill(
    grown,
    classes,
    origins.map((item) => (rises(item) ? GRID : 0)),
  );
  // Rounding may have left a row over by one step of the grid.
  repairDraft(grown);
}

/** The copies in their order of arrival, batch by batch. Copies follow their originals. */
function arriving(copies: readonly Copy[], draft: Draft, { parts, isInterleaved, joinsBatches }: Growth): Copy[][] {
  const order = draft.order ?? range(draft.x.length);
  const turns = new Map(
    copies.map((copy) => {
      const part = isInterleaved && copy.number > 0 && parts.find(({ items }) => items.includes(copy.origin));
      return [copy, maximum((part ? part.items : [copy.origin]).map((item) => order.indexOf(item)))];
    }),
  );
  const turnOf = (copy: Copy): number => turns.get(copy) ?? 0;
  const batchOf = batchNumbers(draft.x.length, draft.batches);
  return groupBy(
    copies.toSorted((left, right) => turnOf(left) - turnOf(right) || left.number - right.number),
    ({ origin, number }) => `${batchOf[origin]} ${joinsBatches ? 0 : number}`,
  );
}

/** A fresh vertex arrives just after the one that it copies. Rows are numbered as `assign` leaves them. */
function grownVertexOrder({ copies, originals }: Copier, order: readonly number[]): number[] {
  const vertices = [...usersOf({ uses: copies.map(({ uses }) => uses) }).keys()].sort(ascending);
  const turnOf = (row: number): number => order.indexOf(originals.get(vertices[row]) ?? vertices[row]);
  return range(vertices.length).sort((left, right) => turnOf(left) - turnOf(right));
}

/** The items are numbered in their order of arrival. */
export function grown(draft: Draft, growth: Growth, space: Space): Grown {
  const { incidence: form } = draft.family;
  const incidence = form.of(draft);
  const copier = new Copier(draft, incidence, growth, space);
  for (const part of growth.parts) copier.repeat(part);
  const batches = arriving(copier.copies, draft, growth);
  const copies = batches.flat();
  const origins = copies.map(({ origin }) => origin);
  const large: Draft = {
    ...draft,
    x: origins.map(() => 0),
    values: origins.map((origin) => draft.values[origin]),
    order: undefined,
    batches:
      draft.batches &&
      batches.filter(({ length }) => length > 1).map((batch) => batch.map((copy) => copies.indexOf(copy))),
    vertexOrder: draft.vertexOrder && grownVertexOrder(copier, vertexOrderOf(draft)),
  };
  form.assign(large, {
    ...incidence,
    uses: copies.map(({ uses }) => uses),
    capacities: copier.capacities,
    owners: copier.owners,
  });
  shareOut(large, origins, draft, growth);
  return { draft: large, origins, weakest: origins.lastIndexOf(growth.weakest) };
}
