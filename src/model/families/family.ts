import type fc from 'fast-check';
import type { z } from 'zod';
import type { Rational } from '../../core/math/rational.js';
import type { Notation } from '../../core/notation/notation.js';
import type { Random } from '../../core/random/random.js';
import type { Domain } from '../instances/domain.js';
import type { Activation, Attributes, Batches, Family, Instance, Names, Relaxation } from '../instances/model.js';
import type { Problem } from '../instances/problem.js';
import type { Incidence } from './common/incidence.js';
import type { InstanceFile } from './file-fields.js';
import type { Columns } from './shown.js';

/** What every family's JSON reader is given besides its own fields. */
export interface JsonContext {
  readonly values?: readonly Rational[];
  readonly names: Names;
  /** The number of items, where the file's x, values or names tell it. */
  readonly itemCount?: number;
  /** The `--capacity` option. */
  readonly capacity?: string | number;
  readonly notes: string[];
}

export interface JsonForm<Fields = unknown> {
  /** The fields that this family adds to those of every instance file. */
  readonly shape: z.ZodType<Fields> & { readonly shape: object };
  /** Whether `--capacity` can stand in for a field. */
  readonly takesCapacity?: boolean;
  /** From a user's file, with every check and limit. */
  read(fields: Fields, context: JsonContext): Instance;
  write(instance: Instance): Partial<InstanceFile>;
  /** The inverse of `write`, with no checks. */
  restore(file: InstanceFile, attributes: Attributes): Instance;
}

export interface Wording {
  /** The structure on one line of a terminal. */
  structure(file: InstanceFile): string;
  /** The same in a LaTeX sentence, after "Take". */
  latex(file: InstanceFile): string;
  /** The same item by item, for an instance too large for a line, and for a picture. */
  columns(file: InstanceFile): Columns;
  /** What is wrong with a set that loads a row to `total`, after "can keep {0, 1},". */
  overfull(row: number, total: string, file: InstanceFile, notation: Notation): string;
  /** Why an instance of another family cannot be viewed as one of this, after "it needs". */
  needs(instance: Instance): string;
  /** What else a file may call such an instance. */
  synonyms(instance: Instance): string[];
  /** What to note about an instance that was read. */
  oddities(instance: Instance): string[];
}

/** The problems that may be generated. Sizes are in grid steps, both ends included. */
export interface Space {
  readonly family: FamilyDefinition;
  readonly relaxation: Relaxation;
  readonly maxItems: number;
  readonly maxK: number;
  readonly leastSize: number;
  readonly mostSize: number;
  readonly bipartite: boolean;
  readonly graph: boolean;
  readonly kind?: string;
  readonly tight?: boolean;
  readonly rank?: Domain['rank'];
  /** Where only some sizes are allowed: those, ascending, exactly and in steps. */
  readonly sizes?: readonly { readonly exact: Rational; readonly steps: number }[];
  /** Of an intersection. */
  readonly constraints?: readonly Space[];
  /** Whether a problem includes an order of arrival. */
  readonly hasOrders: boolean;
  /** Under `batches` a problem has batches, and under `vertices` an order of its vertices. */
  readonly activation?: Activation;
  /** Where a draft need not meet every condition: the problem that does. See `completed`. */
  readonly complete?: (problem: Problem) => Problem;
  /** Present where the values are the search's to choose, and not a mere decoration. */
  readonly valuation?: Valuation;
  /** The conditions that cannot be built in. */
  accepts(problem: Problem): boolean;
}

export interface DraftRow {
  items: number[];
  sizes: number[];
}

/** The rows of a draft that has too many to hold. Its own rows are then only some of them. */
export interface UnlistedRows {
  /** Disjoint rows that x overloads, which treat alike items alike; none exactly when x lies in P. */
  overloadedBy(x: readonly number[]): DraftRow[];
  /** From an x in P: a function that raises an item by as many of some steps as fit, and returns how many. */
  riserFrom(x: readonly number[]): (item: number, steps: number) => number;
}

/** A problem in the making, in grid steps. Unlike a `Problem` it is cheap to copy and to change. */
export interface Draft {
  readonly family: FamilyDefinition;
  readonly relaxation: Relaxation;
  rows: DraftRow[];
  x: number[];
  values: number[];
  /** The order of arrival; without one it is the numbering. It is replaced, never changed in place. */
  order?: readonly number[];
  /** Under `batches`: those of several items. Replaced, never changed in place. */
  batches?: Batches;
  /** Under `vertices`: rows in their order of arrival. Any that it leaves out come first. Replaced likewise. */
  vertexOrder?: readonly number[];
  /** What the family needs besides the rows. It too is replaced, never changed in place. */
  detail?: unknown;
  readonly complete?: Space['complete'];
}

export interface MoveContext {
  readonly draft: Draft;
  readonly space: Space;
  readonly random: Random;
  /** The item with the least slack. */
  readonly focus: number;
}

/** Changes the draft in place; false if it does not apply. x may be left outside P. */
export type Move = (context: MoveContext) => boolean | undefined;

export type Menu = [weight: number, move: Move][];

/** How a search chooses the items' values, which it may do together with x. */
export interface Valuation {
  /** The draft with values. */
  generated(draft: Draft): fc.Arbitrary<Draft>;
  /** The same for a start, in a few ways. */
  starts(draft: Draft): Iterable<Draft>;
  readonly moves: Menu;
  /** With numbers that are easier to read. */
  simpler(problem: Problem): Iterable<Problem>;
}

/** A generated structure, with x still 0, and the name of its kind, such as `class-k` or `star`. */
export interface Structure {
  readonly draft: Draft;
  readonly shape: string;
}

/**
 * Where climbs begin. `classical`: the known tight places. `reversed`: those with the weakest item last. `chains`:
 * where monotonicity tends to fail. `small-shapes`: every small structure. `many-items`: near the classical limits.
 */
export type StartKind = 'classical' | 'reversed' | 'chains' | 'small-shapes' | 'many-items';

/** A structure, in any plain form, and a point in steps of the grid. */
export interface GridCase<Shape = unknown> extends Pick<Attributes, 'batches' | 'vertexOrder'> {
  readonly structure: Shape;
  readonly x: readonly number[];
}

export interface GridScope {
  readonly space: Space;
  /** Sizes and x are multiples of one over this. */
  readonly grid: number;
  /** Whether to keep every numbering of the items, for a scheme that depends on it. */
  readonly allOrders?: boolean;
  /** Whether to keep every numbering of a few rows too. */
  readonly allRowOrders?: boolean;
  /** Whether each order of the vertices is a case: where they arrive, for a scheme that does not see them do so. */
  readonly allVertexOrders?: boolean;
}

export interface Grid<Shape = unknown> {
  readonly defaultK: number;
  /** Whether an instance numbers its rows as it likes, so that a scheme may depend on that. */
  readonly numbersRows?: boolean;
  /** Why the scope is too large to list, after "past the limit for a ... scheme:". */
  pastLimit?(scope: GridScope): string | undefined;
  /** Every case with n items and positive x. */
  cases(scope: GridScope, n: number): Iterable<GridCase<Shape>>;
  instanceOf(structure: Shape, n: number, grid: number): Instance;
  /** What is covered, between "with at most 4 items," and "positive multiples of 1/8". */
  scopeWords(space: Space): string;
}

/** A draft's structure as items that use resources, and back. */
export interface IncidenceForm {
  of(draft: Draft): Incidence;
  /** Gives a draft with as many items this structure, in place of one of the same kind. */
  assign(draft: Draft, incidence: Incidence): void;
}

/** What a family's rows follow from, which is kept in `Draft.detail`. */
export interface DetailForm {
  of(instance: Instance, space: Space): unknown;
  /** Brings `detail` and the rows up to date, once item i stands for the old item `items[i]`. Items may repeat. */
  selectItems(draft: Draft, items: readonly number[]): void;
  /** Where a draft holds only some of its rows: the rest. */
  unlisted(draft: Draft): UnlistedRows | undefined;
}

/** The new size of an item's entry, for a positive old one. */
export type Resizing = (size: Rational, item: number) => Rational;

/** A smaller problem to try in place of one that fails. */
export interface Candidate {
  readonly problem: Problem;
  /** The old numbers of its items, when some were dropped. */
  readonly kept?: readonly number[];
}

/** All that the harness knows of a family. A part that it has no use for is given as undefined. docs/architecture.md says how to add one. */
export interface FamilyDefinition {
  readonly name: Family;
  /** An instance of another family as one of this, if it is one. An intersection is told its constraints' families. */
  viewOf(instance: Instance, constraints: readonly Family[]): Instance | undefined;
  readonly json: JsonForm;
  readonly wording: Wording;

  /** Present when sizes are free to vary: the least that an entry may have, in steps of `GRID`. */
  readonly leastSize: number | undefined;
  /** The keys of a scheme's `domain` that say something of this family. */
  readonly domainKeys: readonly (keyof Domain)[];
  /** Conditions that the literature states its theorems under, the narrowest first. The instance need not meet them. */
  usualDomains(instance: Instance): Domain[];
  /** The most rows that an item lies in, unless the user asks for more. */
  readonly usualK: number;
  /** A search beyond this many items would soon leave what a file may hold. */
  readonly mostItems: number;
  /** Whether its P is always the integral polytope. */
  readonly isIntegral: boolean;
  /** Whether its rows are vertices, which can arrive. */
  readonly hasVertices: boolean;
  /** Whether growth adds levels to a nest. In a packing, a level far from the weakest item hardly reaches it. */
  readonly nests: boolean;
  /** Whether copies of an instance, each on rows of its own, make an instance. */
  readonly repeats: boolean;
  /** Structures of about n items. */
  structures(space: Space, n: number): fc.Arbitrary<Structure>;
  /** Points of a structure that the common generators would seldom reach. They make up half of all. */
  readonly points: ((structure: Draft) => fc.Arbitrary<number[]>) | undefined;
  instanceOf(draft: Draft, attributes: Attributes): Instance;
  /** For a family whose rows follow from more. */
  readonly detail: DetailForm | undefined;
  /** Adds an item with x = 0 that is a rival of as few others as the family allows. */
  addApart(draft: Draft, space: Space): void;
  /** The problem with other sizes, where they are free to vary. */
  readonly resized: ((problem: Problem, change: Resizing) => Problem) | undefined;
  /** The problem within the space's `sizes` and `rank`. New items come after the old. */
  conformed(problem: Problem, space: Space): Problem;
  /** The problem with further items, under which x is tight. Undefined for a family that cannot ask for that. */
  readonly filled: ((problem: Problem, space: Space) => Problem) | undefined;
  readonly incidence: IncidenceForm;
  readonly moves: Menu;
  readonly starts: Readonly<Record<StartKind, ((space: Space) => Iterable<Draft>) | undefined>>;
  /** Simpler structures, beyond those with items dropped. */
  readonly simpler: ((problem: Problem) => Iterable<Candidate>) | undefined;
  readonly grid: Grid;
}
