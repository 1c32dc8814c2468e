/**
 * An online rule on one instance: the chance, in [0, 1], to take an active item that fits beside what is kept.
 * Where vertices arrive, `vertex` is the one that brings the item.
 */
export interface Rule {
  chance(item: number, time: number, kept: readonly number[], vertex?: number): number;
  /** The chance whatever is kept, or undefined if the rule looks at that. */
  commonChance(item: number, time: number, vertex?: number): number | undefined;
}

export interface CountingRule extends Rule {
  /** The chance beside any kept set as large as this one, or undefined if the rule looks at more of it than its length. */
  chanceByCount(item: number, time: number, kept: readonly number[], vertex?: number): number | undefined;
}
