// How much work each step may do, and the thresholds that steer it. None of these can cause a false accusation, which
// only `confirm` makes; they decide what is found, and how soon. Work is in the units of `Allowance`.
import { WORK_SECOND } from './math/allowance.js';

const seconds = (count: number): number => count * WORK_SECOND;

/** The work that one property of one problem may take. */
export interface Effort {
  /** For each attempt at an exact answer. */
  readonly enumeration: number;
  /** For sampling until the intervals decide. */
  readonly sampling: number;
  /** For tests with no natural end: sampled outputs, sampled pairs, and declarations. */
  readonly spotChecks: number;
  /** How many pairs of sets a test of monotonicity decides or gives up on, whatever they cost. */
  readonly leastPairs: number;
}

const effort = (enumeration: number, sampling: number, spotChecks: number, leastPairs: number): Effort => ({
  enumeration: seconds(enumeration),
  sampling: seconds(sampling),
  spotChecks: seconds(spotChecks),
  leastPairs,
});

export const BUDGETS = {
  /** An x or a size is made exact and copied for the scheme, in about 2 µs. Left uncounted, that would be most of a climb. */
  setup: { problem: 600, row: 100, entry: 90 },
  examine: {
    /** One of hundreds, so it is brief. */
    generated: effort(0.012, 0.2, 0.002, 2),
    /** In a check of every built-in, which tests more instances than a plain check, and smaller ones. */
    firstLook: effort(0.004, 0.06, 0.0005, 1),
    /** Coverage is claimed only for what is enumerated, so that comes first. */
    exhaustive: effort(0.5, 0.05, 0.0002, 2),
    /** The one instance that the user asked about. */
    given: effort(12, 60, 0.6, 4),
    /** `eval` stops sampling sooner, since no verdict hangs on it. */
    evaluating: effort(12, 4, 0.2, 4),
    closestCall: effort(0.4, 0.4, 0.002, 2),
    confirming: effort(3, 100, 0.02, 4),
  },
  /** Estimating y(A) on every set, to pick a pair for monotonicity. This reaches about 14 items; more resolves too little. */
  estimatedSweep: seconds(2),
  /** Bounding every item of a larger set than this is out of reach, so a sampled pair gets a short look for a clear rise. */
  largePair: { items: 64, workShare: 1 / 50, mostLooks: 2 },
  generate: {
    /** Instances a job: few, so that the first failure ends the run early. */
    batch: 5,
    /** Without `--runs`: this many instances, or fewer of a scheme that is dear to check, but never under the least. */
    runs: { most: 300, least: 15, work: seconds(0.3) },
    /** Small instances can mostly be enumerated, which is far quicker than sampling to the margin. */
    firstLook: { decided: 50, most: 2000, mostItems: 4, sweptItems: 5 },
    claimRuns: 100,
    /** A claim with no instances and no parameters varies only by its own draws. */
    fixedClaimRuns: 20,
    /** Earlier findings to start from. A large one of another scheme would only cost time. */
    saved: { most: 40, mostItems: 16, work: seconds(0.05) },
    /** A scheme that hangs on more items than this may only be exponential, so it is tried again within them. */
    itemsAfterHang: 12,
    /** After this many violations that could not be confirmed, more of them would change nothing. */
    mostUnconfirmed: 3,
  },
  orders: {
    /** The orders of this many arrivals are all tried, whatever that costs. */
    alwaysAll: 5,
    /** Those of more than this many are too many to begin on. */
    mostListed: 8,
    /** On a grid, which has many instances: the most orders of one that are listed, besides the sequences of its batches. */
    mostOnGrid: 5040,
    work: seconds(3),
    climb: seconds(1),
  },
  climb: {
    /** One reading of a small problem: enough to enumerate most schemes on six items. */
    score: 5e4,
    /** An estimate this near its claim, as a factor, is worth measuring again. */
    promising: 1.03,
    /** An estimate must be this many standard errors deep before a climb stops at it. */
    clearErrors: 5,
    /** A climb restarts after so many moves with no gain. */
    patience: 120,
    /** A claim's test cannot be counted from outside, so it is taken to cost a few small LPs. */
    claimTest: 2e4,
  },
  /** The climbs of a plain check, as [most items, work]. */
  plain: {
    /** Few items go first: a lucky estimate on many would outrank theirs, and be far dearer to confirm. */
    smallest: [3, seconds(0.02)],
    classical: seconds(0.08),
    reversed: [16, seconds(0.03)],
    smallShapes: [9, seconds(0.08)],
    /** A guided climb from the best small shape needs luck to reach a narrow violation, so it has this many tries. */
    guidedTries: 3,
    /** Climbs from generated instances, one within each number of items. */
    generated: { items: [3, 4, 6, 10], work: seconds(0.08) },
    claim: [8, seconds(0.01)],
    /** Many alike items are only read, for the correlation gap. Growth does the rest. */
    manyItems: [128, seconds(0.02)],
    renumbering: [24, seconds(0.03)],
    /** From a refutation on toward the lowest value on few items. */
    afterRefuting: [8, seconds(0.03)],
    /** For readable numbers in the lowest instance. */
    tidying: seconds(0.025),
  },
  trials: {
    leastItems: 9,
    mostItems: 14,
    work: seconds(0.2),
    /** One reading: a dozen outputs, or a few pairs of sets. */
    score: 8e3,
    /** Of each generated instance. */
    variants: 8,
    places: [32, 8, 2],
  },
  sweep: {
    /** One reading of a shape. */
    score: 2.5e4,
    /** Reading the shapes may take this many times the work of the climb that follows, which is enough for all of them. */
    readingFactor: 20,
    /** How many estimates go on to each round of their race. */
    places: [64, 16, 4],
  },
  growth: {
    /** The work that a plain check asks for. A plan with more or less scales the amounts below. */
    plain: seconds(1),
    /** Only a limit that lies below the claim is a reason to go this far. */
    mostItems: 2000,
    mostSeedItems: 7,
    /** A closest call of more items has its parts repeated already. */
    mostCallItems: 20,
    /** Repeating a part and sharing out x. */
    workPerItem: 1500,
    /** For reading the seeds, and for the first step of their patterns. */
    seeds: seconds(0.4),
    firstSteps: seconds(0.7),
    /** In each round of the race: the items, the most work of a reading, and the noise in its slack that will do. */
    rounds: [
      { items: 14, work: 4e4, noise: 0 },
      { items: 24, work: 3e5, noise: 0.01 },
      { items: 48, work: 2e6, noise: 0.004 },
    ],
    /** How many patterns go on to the rounds after the first. */
    places: [40, 8],
    /** This many leaders are climbed on and get a second part, and what comes of that has a race of its own. */
    parents: 2,
    tied: { items: 20, work: 1.5e5, total: seconds(0.12) },
    /** No further generation begins once the earlier ones have had this much. */
    generations: seconds(2),
    finalists: 3,
    /** A pattern whose limit is within this share of the claim is worth further generations. */
    near: 0.05,
    /** A change that may or may not have raised the value is read again, with `closer` times the work. */
    simplifying: { items: 40, work: 6e5, closer: 5, total: seconds(0.5) },
    sideBySide: { mostSeedItems: 5, items: 100, work: 3e5, total: seconds(0.15) },
    guided: { mostItems: 250, work: seconds(1 / 8), total: seconds(3) },
    /** Errors and gaps are shares of the claim. */
    follow: {
      firstItems: 120,
      firstWork: 4e6,
      /** Between one size and the next. Sizes closer together would magnify the noise of the limit. */
      factor: 3,
      /** Without a limit below the claim. */
      mostItems: 400,
      /** A limit that is this sharp tells published constants apart. */
      error: 0.004,
      /** A lowest value this far above its limit is grown further. */
      fallToCome: 0.01,
      /** Samples could not confirm a narrower violation. */
      leastGap: 0.0005,
      /** A check should not miss a claim that is too high by this much. */
      plainGap: 0.01,
      /** For a limit that is rough; that leaves such a gap open; that is a standard error too low; and that clearly is. */
      work: { rough: seconds(0.4), open: seconds(1.2), low: seconds(4), suspect: seconds(12) },
      /** A value below its claim is sampled on while one standard error of its gap has cost less than this. */
      workOfAnError: seconds(2),
    },
    /** A witness has the fewest repeats that this much sampling can confirm. */
    confirming: seconds(2),
  },
  /** Fresh samples of one item that shows no sign of being too low. */
  narrowing: { least: seconds(0.02), generated: seconds(0.3), given: seconds(1.5) },
  screen: {
    work: seconds(1),
    /** Screening looks several times, and an accusation is confirmed afresh in any case. */
    clearErrors: 3.5,
    /** An estimate this far beyond its claim is worth a second of samples. */
    worthConfirming: 0.003,
  },
  shrink: {
    work: seconds(2),
    first: 3e6,
    quick: 6e4,
    careful: 1.2e6,
    fewerItems: seconds(0.3),
    /** An estimated violation is shrunk only while it stays about this wide, or it could not be confirmed. */
    confirmableGap: 0.006,
    /** A closest call may lose this share of its value in exchange for readable numbers. */
    tidyingLoss: 5e-5,
    tidying: seconds(0.5),
    /** One reading of a closest call, before and after it is tidied. */
    closeReading: 5e6,
  },
  time: {
    /** Under a limit, the share of it that is kept for shrinking, and the share of that for confirming. */
    shrinking: 0.15,
    confirming: 0.4,
    /** A violation that is found at the last moment still gets this long, or it would be lost. */
    graceMs: 400,
  },
  /** Rounds of climbs, against the one round of a plain check. */
  rounds: {
    /** A check of every built-in is a first look, so it should not take as long as checking each in turn. */
    allBuiltIns: 0.025,
    /** Up to this, steps whose cost cannot be scaled down are left out. */
    briefest: 0.05,
    /** A claim that is expected to fail ends at its first violation, so it can be given many. */
    expectedRefutation: 40,
    unclaimedMonotonicity: 2,
  },
} as const;
