// An adversary who picks each next batch, knowing which of the earlier items were active and taken. Backward induction over
// what it may have seen finds, for all items at once, the least chance that each is active and taken. It does not see the
// scheme's draws, so for a scheme with a memory a situation holds every sequence of draws that agrees with what was seen.
// Such a scheme also meets the inactive items, so the adversary picks a deal: a batch with its items in some order.

import type { Allowance } from '../../core/math/allowance.js';
import { range, sortedBy, sum } from '../../core/math/arrays.js';
import { toNumber } from '../../core/math/rational.js';
import { enumerate } from '../../core/random/enumerator.js';
import type { Random } from '../../core/random/random.js';
import { Script } from '../../core/random/script.js';
import { dealsOf, hasAllDeals } from '../instances/arrivals.js';
import type { Batches, Instance } from '../instances/model.js';
import type { Problem } from '../instances/problem.js';
import { type Adversary, marker } from './adversary.js';
import type { Rule } from './rule.js';
import { type FixedOrder, scheduleFor, timeOfTurn } from './schedule.js';

/** What the adversary has seen, each list in order of arrival. */
interface Seen {
  readonly arrived: Batches;
  readonly active: readonly number[];
  readonly taken: readonly number[];
}

const NOTHING_SEEN: Seen = { arrived: [], active: [], taken: [] };

/** The sequences of draws that the scheme may have made, with their chances given what was seen. */
type Belief = readonly { readonly draws: readonly number[]; readonly chance: number }[];

const NO_DRAWS: Belief = [{ draws: [], chance: 1 }];

interface Answer {
  readonly taken: readonly number[];
  readonly chance: number;
  readonly belief: Belief;
}

/** The scheme's side of the game. */
export interface Player {
  /** Whether its answers depend only on what it kept and on the time. */
  readonly isMemoryless: boolean;
  /** What it may take from the last batch of `seen`, of which `active` are active. Undefined if that cannot be listed. */
  answers(seen: Seen, belief: Belief, active: readonly number[], allowance: Allowance): Answer[] | undefined;
}

export const rulePlayer = (rule: Rule, instance: Instance, batches: Batches): Player => ({
  isMemoryless: true,
  answers({ arrived, taken }, belief, [item]) {
    const fits = item !== undefined && instance.fits([...taken, item]);
    const chance = fits ? rule.chance(item, timeOfTurn(arrived.length - 1, batches.length), taken) : 0;
    return [
      { taken: [item], chance, belief },
      { taken: [], chance: 1 - chance, belief },
    ].filter((answer) => answer.chance > 0);
  },
});

const MOST_UNEXPLORED = 1e-12;
const MOST_PATHS = 10_000;

/** `play` runs the scheme from its start through some batches, and returns what it took. */
export const turnPlayer = (
  play: (schedule: FixedOrder, active: readonly number[], random: Random) => readonly number[],
  n: number,
  batches: Batches,
): Player => ({
  isMemoryless: false,
  answers({ arrived, active }, belief, _, allowance) {
    const schedule = scheduleFor(n, arrived, batches.length);
    const byTaken = new Map<string, { taken: number[]; belief: { draws: number[]; chance: number }[] }>();
    for (const before of belief) {
      const { unexplored, paths } = enumerate(
        (random) => {
          const script = new Script(before.draws, random);
          const taken = play(schedule, active, script).filter((item) => arrived[arrived.length - 1].includes(item));
          return { taken, draws: script.draws };
        },
        ({ taken, draws }, chance) => {
          if (!byTaken.has(taken.join())) byTaken.set(taken.join(), { taken, belief: [] });
          byTaken.get(taken.join())?.belief.push({ draws, chance: chance * before.chance });
        },
        MOST_PATHS,
      );
      allowance.spend(paths * (30 + 8 * arrived.length));
      if (unexplored > MOST_UNEXPLORED || allowance.exhausted) return undefined;
    }
    return [...byTaken.values()].map(({ taken, belief: joint }) => {
      const chance = sum(joint.map((each) => each.chance));
      return { taken, chance, belief: joint.map(({ draws, chance: own }) => ({ draws, chance: own / chance })) };
    });
  },
});

/** In the situation given by items, the adversary brings the batch of `next`. */
export interface Move {
  readonly arrived: readonly number[];
  readonly taken: readonly number[];
  readonly active?: readonly number[];
  readonly next: number;
}

const STEP_WORK = 40;
const MOST_SITUATIONS = 600_000;
const MOST_MOVES = 2000;

export class AdaptiveGame {
  /** By situation and then by item: the least chance that it is yet to be active and taken, and the deal that leads to it. */
  private readonly solved = new Map<string, { least: number[]; next: Batches }>();
  /** Whether the adversary has every deal that the scheme could tell apart. */
  readonly isOptimal: boolean;
  /** Whether nothing matters of the past but which items came and which were taken. */
  private readonly isMarkov: boolean;
  private readonly statedSets: { active: readonly number[]; chance: number }[] | undefined;

  constructor(
    private readonly player: Player,
    private readonly problem: Problem,
    private readonly batches: Batches,
  ) {
    this.statedSets = problem.statedLaw?.map(({ active, chance }) => ({ active, chance: toNumber(chance) }));
    this.isMarkov = player.isMemoryless && !this.statedSets;
    this.isOptimal = player.isMemoryless || hasAllDeals(batches);
  }

  /** Each item's balancedness against the adversary that is worst for it, or undefined past the allowance. */
  solve(allowance: Allowance): number[] | undefined {
    const { length } = this.batches;
    const leastSteps = this.player.isMemoryless
      ? length * 2 ** length
      : range(length).reduce((steps, turn) => steps * (turn + 1), 2 ** length);
    const least =
      leastSteps * STEP_WORK <= allowance.left ? this.leastFrom(NOTHING_SEEN, NO_DRAWS, allowance) : undefined;
    return least?.map((chance, item) => chance / this.problem.x[item]);
  }

  /** Once solved: the adversary that is worst for the item. It ends the run with the item's batch. */
  adversaryOf(item: number): Adversary {
    const { batches } = this;
    const mark = marker(this.problem.instance.n);
    const own = batches.find((items) => items.includes(item)) as readonly number[];
    return {
      present: (active, _, __, meet) => {
        const marks = mark(active);
        for (let seen = NOTHING_SEEN; !seen.arrived.at(-1)?.includes(item); ) {
          const deal = this.solved.get(this.keyOf(seen))?.next[item] ?? own;
          const time = timeOfTurn(seen.arrived.length, batches.length);
          const taken = deal.filter((other) => meet(other, marks[other] === 1, time));
          seen = this.after(
            seen,
            deal,
            deal.filter((other) => marks[other] === 1),
            taken,
          );
        }
      },
    };
  }

  /**
   * Once solved: that adversary's move in each situation that it can meet. Undefined if they are too many, or
   * if it changes the order inside a batch, which a move does not record.
   */
  movesAgainst(item: number, allowance: Allowance): Move[] | undefined {
    const moves = new Map<string, Move>();
    const visit = (seen: Seen, belief: Belief): boolean => {
      const key = this.keyOf(seen);
      const deal = this.solved.get(key)?.next[item];
      if (deal === undefined || moves.has(key)) return true;
      if (!this.batches.some((batch) => batch.join() === deal.join())) return false;
      const arrived = seen.arrived.flat();
      const situation = this.isMarkov ? { arrived: sortedBy(arrived) } : { arrived, active: sortedBy(seen.active) };
      moves.set(key, { ...situation, taken: sortedBy(seen.taken), next: deal[0] });
      if (deal.includes(item)) return true;
      const steps = moves.size < MOST_MOVES && this.stepsFrom(seen, belief, deal, allowance);
      return !!steps && steps.every((step) => visit(step.seen, step.belief));
    };
    return visit(NOTHING_SEEN, NO_DRAWS) ? [...moves.values()] : undefined;
  }

  private leastFrom(seen: Seen, belief: Belief, allowance: Allowance): number[] | undefined {
    const { batches, solved } = this;
    const key = this.keyOf(seen);
    const known = solved.get(key);
    if (known) return known.least;
    if (allowance.exhausted || solved.size > MOST_SITUATIONS) return undefined;
    const toCome = batches.filter(([first]) => !seen.arrived.some((deal) => deal.includes(first)));
    const items = toCome.flat();
    const least: number[] = [];
    const next: (readonly number[])[] = [];
    for (const deal of this.player.isMemoryless ? toCome : toCome.flatMap(dealsOf)) {
      const steps = this.stepsFrom(seen, belief, deal, allowance);
      if (!steps) return undefined;
      const chances = items.map(() => 0);
      for (const step of steps) {
        const later = toCome.length > 1 ? this.leastFrom(step.seen, step.belief, allowance) : [];
        if (!later) return undefined;
        for (const [place, item] of items.entries())
          chances[place] +=
            step.chance * (later[item] ?? Number(step.seen.taken.includes(item) && step.seen.active.includes(item)));
      }
      for (const [place, item] of items.entries()) {
        // Of equally good moves, the first that brings the item gives the shortest strategy.
        const tie = deal.includes(item) && !next[item]?.includes(item) ? 1 + 1e-14 : 1 - 1e-14;
        if (!(chances[place] > tie * least[item])) [least[item], next[item]] = [chances[place], deal];
      }
    }
    solved.set(key, { least, next });
    return least;
  }

  private stepsFrom(
    seen: Seen,
    belief: Belief,
    batch: readonly number[],
    allowance: Allowance,
  ): { seen: Seen; belief: Belief; chance: number }[] | undefined {
    const steps: { seen: Seen; belief: Belief; chance: number }[] = [];
    for (const { active, chance } of this.activeIn(batch, seen)) {
      const answers = this.player.answers(this.after(seen, batch, active, []), belief, active, allowance);
      if (!answers) return undefined;
      for (const answer of answers)
        steps.push({
          seen: this.after(seen, batch, active, answer.taken),
          belief: answer.belief,
          chance: chance * answer.chance,
        });
    }
    allowance.spend(STEP_WORK * steps.length + (this.statedSets?.length ?? 0));
    return steps;
  }

  /** Which of a batch's items is active, given what was seen. */
  private activeIn(items: readonly number[], seen: Seen): { active: number[]; chance: number }[] {
    let shares = items.map((item) => this.problem.x[item]);
    if (this.statedSets) {
      const past = seen.arrived.flat();
      const agreeing = this.statedSets.filter(({ active }) =>
        past.every((item) => active.includes(item) === seen.active.includes(item)),
      );
      const massOf = (sets: typeof agreeing): number => sum(sets.map(({ chance }) => chance));
      shares = items.map((item) => massOf(agreeing.filter(({ active }) => active.includes(item))) / massOf(agreeing));
    }
    const none = 1 - sum(shares);
    const some = items
      .map((item, place) => ({ active: [item], chance: shares[place] }))
      .filter(({ chance }) => chance > 0);
    return none > 4 * Number.EPSILON ? [...some, { active: [], chance: none }] : some;
  }

  private after(seen: Seen, batch: readonly number[], active: readonly number[], taken: readonly number[]): Seen {
    return { arrived: [...seen.arrived, batch], active: [...seen.active, ...active], taken: [...seen.taken, ...taken] };
  }

  private keyOf({ arrived, active, taken }: Seen): string {
    if (!this.player.isMemoryless) return `${arrived}|${taken}|${active}`;
    return `${sortedBy(arrived.map(([first]) => first))}|${sortedBy(taken)}|${this.isMarkov ? '' : sortedBy(active)}`;
  }
}
