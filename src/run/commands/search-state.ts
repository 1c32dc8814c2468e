import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import type { Verdict } from '../../checks/verdict.js';
import { at, InputError } from '../../core/errors.js';
import { parseShape } from '../../core/shape.js';
import { expandPaths, readJson, SHARD_ENDING, safeName, shortHash } from '../../evidence/files.js';
import type { Bound } from '../../evidence/impossibility.js';
import { parseCounterexample } from '../../evidence/store.js';
import { instanceShape } from '../../evidence/verifier/shapes.js';
import type { SchemeModel } from '../../measure/bounds/model.js';
import { FORMATS } from '../../model/families/instance-file.js';
import type { Obstacle } from '../../schemes/plugin/obstacle.js';
import type { ParameterValues } from '../../schemes/plugin/scheme.js';
import type { PlugInHashes } from '../engine/checkpoint.js';
import { emptyState, type Reported, type RunState } from '../engine/state.js';

/** What must agree for two searches to be one campaign. */
export interface Campaign extends PlugInHashes {
  readonly subject: string;
  readonly property: string;
  readonly seed: number;
  readonly claim: number | null;
  readonly items: number;
  readonly k: number | null;
  readonly shards: number;
  /** What `--set` changed. */
  readonly parameters?: ParameterValues;
  /** A hash of the user's pattern. */
  readonly pattern?: string;
}

/** What `hardest` has as its campaign's `property`. */
export const HARDEST = 'hardest';

/** How a search stands, beside the state of its run. */
export interface Standing {
  readonly format: number;
  readonly kind: 'search';
  readonly verdict: Verdict;
  readonly reason?: string;
  readonly seed: number;
  readonly campaign: Campaign;
  /** That of the scheme, if it is about one. */
  readonly model?: SchemeModel;
  /** From 1; absent once shards are merged. */
  readonly shard?: number;
  /** False in a checkpoint, and after Ctrl-C. */
  readonly finished: boolean;
  readonly obstacle?: Obstacle;
}

/** That of `hardest` has a bound. */
export interface SearchResult extends Standing, Reported, Partial<Bound> {
  /** A lower bound than this one's that was already certified, and that holds for the model. */
  readonly known?: { readonly upper: number; readonly theorem: string; readonly file: string };
  /** Of merged shards. */
  readonly missing?: readonly number[];
  readonly unfinished?: readonly number[];
}

/** A checkpoint or a shard. Its file holds the fields of both parts side by side. */
export interface StoredSearch {
  readonly file: string;
  readonly standing: Standing;
  readonly state: RunState;
}

const CHECKPOINT_ENDING = '.checkpoint';

const callShape = z.looseObject({
  slack: z.number(),
  value: z.number(),
  claim: z.number(),
  noise: z.number(),
  violated: z.boolean(),
  instance: instanceShape.nullable(),
});
const foundShape = z.object({ counterexample: z.looseObject({}), file: z.string().nullable() }).nullable();
const count = z.int().min(0);
const resultShape = z.looseObject({
  format: z.literal(FORMATS, `this version reads format ${FORMATS.join(' and ')}`),
  kind: z.literal('search', 'expected "search": this is no result of a search'),
  campaign: z.object({
    subject: z.string(),
    property: z.string(),
    seed: z.number(),
    claim: z.number().nullable(),
    items: count,
    k: count.nullable(),
    code: z.string().nullable(),
    shards: count.min(1).max(1e6),
  }),
  shard: count.min(1),
  finished: z.boolean(),
  steps: count,
  instances: count,
  mostItems: count,
  best: callShape.nullable(),
  summit: callShape.nullable(),
  calls: z.object({ earlier: z.array(callShape), recent: z.array(callShape) }).optional(),
  smallest: foundShape,
  worst: foundShape,
});

export function readSearch(file: string): StoredSearch {
  const document = readJson(file);
  at(file, () => {
    const { smallest, worst, shard, campaign } = parseShape(resultShape, document);
    if (shard > campaign.shards) throw new InputError(`shard is ${shard}, of only ${campaign.shards}`);
    for (const found of [smallest, worst]) if (found) parseCounterexample(found.counterexample);
  });
  const { format, kind, verdict, reason, seed, campaign, model, shard, finished, obstacle, ...stored } =
    document as Standing & Partial<RunState>;
  // A checkpoint from before rounds built on each other has only its one closest call.
  const calls = { earlier: stored.summit?.violated === false ? [stored.summit] : [], recent: [] };
  return {
    file,
    standing: { format, kind, verdict, reason, seed, campaign, model, shard, finished, obstacle },
    state: { ...emptyState(), calls, ...stored },
  };
}

export const searchFiles = (paths: readonly string[]): string[] =>
  expandPaths(paths, (path) => path.endsWith(SHARD_ENDING));

/** The plug-in's code is left out of the name, so that a resumed search finds its checkpoint and can refuse it. */
export function stateFile(
  out: string,
  { code: _, imports: __, ...campaign }: Campaign,
  shard: number,
  isSharded: boolean,
): string {
  const stem = `${safeName(campaign.subject)}-${campaign.property}-${shortHash(JSON.stringify(campaign))}`;
  return join(
    out,
    'searches',
    isSharded ? `${stem}-${shard}-of-${campaign.shards}${SHARD_ENDING}` : stem + CHECKPOINT_ENDING,
  );
}

/** The settings that a resumed search must have. Null stands for none, and undefined for any. */
export type GivenSettings = { readonly [Key in keyof Campaign]?: Campaign[Key] | null };

/** The saved states of this shard that agree with every setting given. */
export function checkpointsFor(out: string, given: GivenSettings, shard: number): StoredSearch[] {
  const folder = join(out, 'searches');
  const stem = join(folder, `${safeName(given.subject ?? '')}-`);
  return expandPaths(
    existsSync(folder) ? [folder] : [],
    (path) => path.startsWith(stem) && (path.endsWith(SHARD_ENDING) || path.endsWith(CHECKPOINT_ENDING)),
  )
    .map(readSearch)
    .filter(
      ({ standing }) =>
        standing.shard === shard &&
        (standing.campaign.property === HARDEST) === (given.property === HARDEST) &&
        Object.entries(given).every(
          ([key, value]) =>
            value === undefined ||
            JSON.stringify(standing.campaign[key as keyof Campaign] ?? null) === JSON.stringify(value),
        ),
    );
}
