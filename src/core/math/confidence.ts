import { type Interval, UNIT_INTERVAL } from './interval.js';

/** The chance that a whole run makes any false accusation from samples. */
export const DEFAULT_FALSE_ALARM = 1e-9;

/** The share of a false-alarm probability for step 0, 1, 2, ... of an open-ended sequence. The shares sum to the whole. */
export const shareOf = (falseAlarm: number, step: number): number => falseAlarm / ((step + 1) * (step + 2));

/** Observations in [0, 1], summed at a look whose sample count was fixed in advance. */
export interface Look {
  readonly look: number;
  readonly samples: number;
  readonly sum: number;
  readonly squares: number;
}

const FIRST_LOOK = 32;
const nextLookAfter = (samples: number): number => samples + Math.ceil(samples / 4);

function relativeEntropy(mean: number, other: number): number {
  const kept = mean > 0 ? mean * Math.log(mean / other) : 0;
  return kept + (mean < 1 ? (1 - mean) * Math.log((1 - mean) / (1 - other)) : 0);
}

/** The point between `mean` and `end` where the Chernoff–Hoeffding exponent reaches `exponent`, from outside. */
function chernoffBound(mean: number, end: number, exponent: number): number {
  let [inside, outside] = [mean, end];
  for (let step = 0; step < 30; step++) {
    const middle = (inside + outside) / 2;
    if (relativeEntropy(mean, middle) > exponent) outside = middle;
    else inside = middle;
  }
  return outside;
}

const varianceOf = ({ samples, sum, squares }: Look): number =>
  Math.max(0, (squares - (sum * sum) / samples) / (samples - 1));

/**
 * An interval for the mean. Over all looks together it misses with chance at most `falseAlarm`: each look has its
 * share, split over both sides of Hoeffding's entropy bound and of Maurer and Pontil's empirical Bernstein bound.
 */
export function confidenceInterval(look: Look, falseAlarm: number): Interval {
  if (look.samples < 2) return UNIT_INTERVAL;
  const mean = Math.min(1, Math.max(0, look.sum / look.samples));
  const level = shareOf(falseAlarm, look.look) / 4;
  const exponent = Math.log(1 / level) / look.samples;
  const log = Math.log(2 / level);
  // A share of the least false-alarm chance can be too small for a double.
  if (log === Infinity) return UNIT_INTERVAL;
  const radius = Math.sqrt((2 * varianceOf(look) * log) / look.samples) + (7 * log) / (3 * (look.samples - 1));
  return {
    lower: Math.max(chernoffBound(mean, 0, exponent), mean - radius),
    upper: Math.min(chernoffBound(mean, 1, exponent), mean + radius),
  };
}

export const meanOf = ({ sum, samples }: Look): number => (samples === 0 ? 0 : sum / samples);
export const standardError = (look: Look): number =>
  look.samples < 2 ? Infinity : Math.sqrt(varianceOf(look) / look.samples);

/** Running sums of many streams of observations. Each may be read at any time, and stopped on what was read. */
export class Tallies {
  /** Per stream: samples, sum, squares, and the count at which the next look falls. */
  private readonly sums: Float64Array;
  private readonly looks: Look[];

  constructor(streams: number) {
    this.sums = new Float64Array(4 * streams);
    for (let stream = 0; stream < streams; stream++) this.sums[4 * stream + 3] = FIRST_LOOK;
    this.looks = new Array<Look>(streams).fill({ look: -1, samples: 0, sum: 0, squares: 0 });
  }

  add(stream: number, value: number): void {
    const { sums } = this;
    const at = 4 * stream;
    sums[at + 1] += value;
    sums[at + 2] += value * value;
    if (++sums[at] === sums[at + 3]) this.takeLook(stream);
  }

  latest(stream: number): Look {
    return this.looks[stream];
  }

  /** The sums so far. They give an estimate, but only those of a look give an interval. */
  running(stream: number): Look {
    const { sums } = this;
    const at = 4 * stream;
    return { look: this.looks[stream].look, samples: sums[at], sum: sums[at + 1], squares: sums[at + 2] };
  }

  toNextLook(stream: number): number {
    return this.sums[4 * stream + 3] - this.sums[4 * stream];
  }

  private takeLook(stream: number): void {
    const { sums } = this;
    const at = 4 * stream;
    const samples = sums[at];
    this.looks[stream] = { ...this.running(stream), look: this.looks[stream].look + 1 };
    sums[at + 3] = nextLookAfter(samples);
  }
}
