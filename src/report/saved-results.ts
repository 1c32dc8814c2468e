import { z } from 'zod';
import { at, InputError, isPlain } from '../core/errors.js';
import { parseShape } from '../core/shape.js';
import type { Ceiling } from '../evidence/ceilings.js';
import { findingFiles, readJson } from '../evidence/files.js';
import { impossibilitiesIn, parseImpossibility } from '../evidence/impossibility.js';
import { parseCounterexample } from '../evidence/store.js';
import { isImpossibility } from '../evidence/verifier/impossibility.js';
import { schemeModelShape } from '../evidence/verifier/model.js';
import { formatShape } from '../model/families/instance-file.js';
import type { AuditResult } from '../run/commands/audit.js';
import type { MaximiseResult } from '../run/commands/maximise/maximise.js';
import type { CheckResult } from '../run/commands/result.js';
import type { SearchResult } from '../run/commands/search-state.js';
import type { TuneResult } from '../run/commands/tune.js';
import type { Found } from '../run/engine/state.js';
import { PROPERTIES } from '../schemes/plugin/scheme.js';
import { boundCoversRecorded } from './recorded-model.js';

type Threshold = Pick<TuneResult, 'scheme' | 'parameter' | 'passedAt' | 'refutedAt'>;

export interface ReportContent {
  readonly checks: readonly CheckResult[];
  readonly audits: readonly AuditResult[];
  /** Counterexamples beyond those in the results. */
  readonly findings: readonly Found[];
  readonly ceilings?: readonly Ceiling[];
  readonly tunings?: readonly MaximiseResult[];
  /** Of `tune --parameter`. */
  readonly thresholds?: readonly Threshold[];
  readonly searches?: readonly SearchResult[];
}

const verdict = z.enum(['passed', 'refuted', 'undecided']);
const counts = z.record(z.string(), z.number());
const found = { counterexample: z.looseObject({}).nullable(), file: z.string().nullable() };
const model = schemeModelShape.optional();
const head = { format: formatShape, seed: z.number() };
const interval = z.looseObject({ lower: z.number(), upper: z.number() });
const pattern = z.looseObject({
  text: z.string(),
  limit: interval,
  claim: z.number().optional(),
  repeats: z.number().optional(),
});
const weakest = interval.extend({ item: z.number(), claim: z.number(), pattern: pattern.optional() });
const trend = z
  .looseObject({
    items: z.array(z.number()).length(2),
    values: z.array(z.number()).length(2),
    claim: z.number(),
    limit: z.number(),
    range: interval.optional(),
    points: z.array(z.looseObject({ repeats: z.number(), value: z.number() })).optional(),
  })
  .optional();
const checkShape = z.looseObject({
  ...head,
  verdict,
  falseAlarm: z.number(),
  margin: z.number(),
  results: z.array(
    z.looseObject({
      scheme: z.string(),
      model,
      property: z.enum(PROPERTIES),
      verdict,
      instances: z.number(),
      undecided: z.number(),
      coverage: counts,
      parameters: z.record(z.string(), z.number()).optional(),
      weakest: weakest.optional(),
      trend,
      reason: z.string().optional(),
      ...found,
    }),
  ),
});
const auditShape = z.looseObject({
  ...head,
  asExpected: z.boolean(),
  results: z.array(
    z.looseObject({ id: z.string(), statement: z.string(), verdict, expected: verdict, cases: z.number(), ...found }),
  ),
});
const searchShape = z.looseObject({
  ...head,
  campaign: z.looseObject({ subject: z.string(), property: z.string() }),
  model,
  best: weakest.partial({ item: true, lower: true, upper: true }).extend({ value: z.number() }).nullable(),
  weakest: weakest.optional(),
  trend,
  smallest: z.object(found).nullable(),
  worst: z.object(found).nullable(),
});

const hardestShape = z.looseObject({
  campaign: z.looseObject({ subject: z.string() }).optional(),
  claimed: z.number().optional(),
  proof: z.looseObject({}),
  file: z.string().nullish(),
});

const withParsed = <T extends { counterexample: unknown }>(entry: T) => ({
  ...entry,
  counterexample: entry.counterexample ? parseCounterexample(entry.counterexample) : null,
});

const NOTHING: ReportContent = { checks: [], audits: [], findings: [] };

const tuningShape = z.looseObject({
  ...head,
  scheme: z.string(),
  model,
  constant: z.string(),
  parameters: z.record(z.string(), z.number()).nullable(),
  hardest: z.array(
    z.looseObject({
      instance: z.looseObject({}),
      item: z.number(),
      value: z.number(),
      claim: z.number(),
      noise: z.number(),
    }),
  ),
  weakest: weakest.optional(),
  trend,
  ceiling: z.looseObject({ file: z.string() }).optional(),
});

const thresholdShape = z.object({
  scheme: z.string(),
  parameter: z.string(),
  passedAt: z.number().nullable(),
  refutedAt: z.number().nullable(),
});

/** Its ceiling is shown only if the certificate is still where it says. */
function tuningContent(document: object): ReportContent {
  const { scheme, constant, parameters, hardest, ceiling } = parseShape(tuningShape, document);
  const tuning = document as MaximiseResult;
  const claim = parameters ? (hardest[0]?.claim ?? parameters[constant]) : undefined;
  const ceilings = (ceiling ? impossibilitiesIn(ceiling.file) : []).map((entry) =>
    boundCoversRecorded(entry.certificate, tuning) ? { ...entry, scheme, claim } : entry,
  );
  return { ...NOTHING, tunings: [tuning], ceilings };
}

/** What a counterexample file holds, or the `--json` of a command. Undefined for anything else, such as an instance. */
export function contentOf(document: unknown, file: string): ReportContent | undefined {
  if (!isPlain(document)) return undefined;
  if (isImpossibility(document)) return { ...NOTHING, ceilings: [{ file, certificate: parseImpossibility(document) }] };
  if (document.kind === 'maximise') return tuningContent(document);
  if ('proof' in document) {
    const { campaign, claimed, proof, file: saved } = parseShape(hardestShape, document);
    return {
      ...NOTHING,
      ceilings: [{ scheme: campaign?.subject, claim: claimed, file: saved, certificate: parseImpossibility(proof) }],
    };
  }
  if ('certificate' in document)
    return { ...NOTHING, findings: [{ file, counterexample: parseCounterexample(document) }] };
  const withParsedResults = <Result>(result: { results: { counterexample: unknown }[] }): Result[] => [
    { ...result, results: result.results.map(withParsed) } as Result,
  ];
  const findingsIn = (...entries: ({ counterexample: unknown; file?: string | null } | null)[]): Found[] =>
    entries.flatMap((entry) =>
      entry?.counterexample
        ? [{ file: entry.file ?? null, counterexample: parseCounterexample(entry.counterexample) }]
        : [],
    );
  if ('campaign' in document) {
    const { smallest, worst } = parseShape(searchShape, document);
    return { ...NOTHING, findings: findingsIn(smallest, worst), searches: [document as unknown as SearchResult] };
  }
  if ('asExpected' in document) return { ...NOTHING, audits: withParsedResults(parseShape(auditShape, document)) };
  if ('results' in document) return { ...NOTHING, checks: withParsedResults(parseShape(checkShape, document)) };
  if ('counterexample' in document)
    return {
      ...NOTHING,
      findings: findingsIn(parseShape(z.object(found).partial({ file: true }), document)),
      thresholds: 'refutedAt' in document ? [parseShape(thresholdShape, document)] : [],
    };
  return undefined;
}

/** Reads saved results, and counterexample files or folders. */
export function readSavedResults(paths: readonly string[]): ReportContent {
  const contents = findingFiles(paths).map((file) => {
    const document = readJson(file);
    const content = at(file, () => contentOf(document, file));
    if (!content)
      throw new InputError(
        `${file}: it is no counterexample or certificate, and not the --json of check, claims, search, tune or hardest`,
      );
    return content;
  });
  return {
    checks: contents.flatMap(({ checks }) => checks),
    audits: contents.flatMap(({ audits }) => audits),
    findings: contents.flatMap(({ findings }) => findings),
    ceilings: contents.flatMap(({ ceilings = [] }) => ceilings),
    tunings: contents.flatMap(({ tunings = [] }) => tunings),
    thresholds: contents.flatMap(({ thresholds = [] }) => thresholds),
    searches: contents.flatMap(({ searches = [] }) => searches),
  };
}
