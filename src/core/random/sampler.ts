import tychei from 'seedrandom/lib/tychei.js';
import { range, withItem } from '../math/arrays.js';
import { checkChance, checkCount, checkMean, checkRates, totalWeight } from './arguments.js';
import { withBoundMethods } from './bound.js';
import { Chooser, firstPoissonMass } from './chooser.js';
import type { Random } from './random.js';

const WORD = 2 ** 32;
/** Past this mean e^−mean nears underflow, so a draw is a sum of smaller ones (Lemma A.2). */
const LARGEST_DIRECT_MEAN = 200;

/** Samples from seedrandom's Tyche-i. Its default generator gives the seeds "1" and "11" the same stream. */
export class Sampler extends Chooser {
  private readonly nextWord: () => number;
  private words = new Uint32Array(256);
  private position = 256;
  /** Where the draws that `coupled` will repeat begin, or −1. */
  private mark = -1;

  constructor(seed: string | number) {
    super();
    this.nextWord = tychei(`crs-check/${seed}`).int32;
  }

  /** Marks the start of a run, for a sampler that spreads its runs. */
  nextRun(): void {}

  protected word(): number {
    if (this.position === this.words.length) this.refill();
    return this.words[this.position++];
  }

  private refill(): void {
    const held = this.mark < 0 ? 0 : this.words.length - this.mark;
    const old = this.words;
    if (2 * held > old.length) this.words = new Uint32Array(2 * old.length);
    if (held > 0) this.words.set(old.subarray(this.mark));
    const { words, nextWord } = this;
    for (let index = held; index < words.length; index++) words[index] = nextWord();
    this.position = held;
    if (this.mark >= 0) this.mark = 0;
  }

  /** Runs both on the same draws, which lowers the variance of their difference. Later draws are fresh. */
  coupled(first: () => void, second: () => void): void {
    this.mark = this.position;
    try {
      first();
      const used = this.position - this.mark;
      this.position = this.mark;
      second();
      this.position = Math.max(this.position, this.mark + used);
    } finally {
      this.mark = -1;
    }
  }

  uniform(): number {
    return (this.word() + ((this.word() >>> 12) + 0.5) / 2 ** 20) / WORD;
  }

  /** One word nearly always decides; on a tie the next does, so tiny chances are exact too. */
  bernoulli(p: number): boolean {
    if (!(p > 0 && p < 1)) {
      checkChance(p);
      return p >= 1;
    }
    const gap = p * WORD - this.word();
    return gap >= 1 || (gap > 0 && this.bernoulli(gap));
  }

  /** Each item with its own chance, and `forced` for sure. A byte nearly always decides, so a word serves four. */
  subset(items: readonly number[], chances: readonly number[], forced = -1): number[] {
    const drawn: number[] = [];
    let bytes = 0;
    for (let position = 0; position < items.length; position++) {
      bytes = (position & 3) === 0 ? this.word() | 0 : bytes >> 8;
      const item = items[position];
      const gap = chances[item] * 256 - (bytes & 255);
      if (item === forced || (gap > 0 && (gap >= 1 || this.bernoulli(gap)))) drawn.push(item);
    }
    return drawn;
  }

  /** The same where no chance is above `most`, which is small: it skips from one candidate to the next. */
  sparseSubset(items: readonly number[], chances: readonly number[], most: number, forced = -1): number[] {
    const drawn: number[] = [];
    const scale = 1 / Math.log1p(-most);
    for (let position = -1; ; ) {
      position += 1 + Math.floor(scale * Math.log(this.uniform()));
      if (position >= items.length) return forced < 0 ? drawn : withItem(drawn, forced);
      const item = items[position];
      if (this.bernoulli(chances[item] / most)) drawn.push(item);
    }
  }

  integer(n: number): number {
    checkCount(n);
    return Math.floor(this.uniform() * n);
  }

  pick(weights: readonly number[]): number {
    let rest = this.uniform() * totalWeight(weights);
    let last = 0;
    for (let index = 0; index < weights.length && rest >= 0; index++) {
      if (weights[index] <= 0) continue;
      rest -= weights[index];
      last = index;
    }
    return last;
  }

  protected count(mean: number, least: 0 | 1): number {
    checkMean(mean);
    if (mean > LARGEST_DIRECT_MEAN) return this.count(mean / 2, least) + this.count(mean / 2, 0);
    const draw = this.uniform();
    // The least value has at least this chance, which mostly spares an exponential.
    if (draw < 1 - mean / (1 + least)) return least;
    let value: number = least;
    let mass = firstPoissonMass(mean, least);
    for (let rest = draw - mass; rest > 0 && mass > 0; rest -= mass) mass *= mean / ++value;
    return value;
  }

  override race(rates: readonly number[]): number[] {
    checkRates(rates);
    const times = rates.map((rate) => -Math.log(this.uniform()) / rate);
    return range(rates.length).sort((left, right) => times[left] - times[right] || left - right);
  }
}

export const seeded = (seed: string | number): Random => withBoundMethods(new Sampler(seed));
