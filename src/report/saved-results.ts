import { z } from 'zod';
import { at } from '../errors.js';
import { findingFiles, readJson } from '../evidence/files.js';
import { parseCounterexample } from '../evidence/store.js';
import { PROPERTIES } from '../plugin/scheme.js';
import type { AuditResult } from '../run/audit.js';
import { RESULT_FORMAT } from '../run/options.js';
import type { CheckResult } from '../run/result.js';
import type { Found } from '../run/steps/save.js';
import { parseShape } from '../shape.js';

export interface ReportContent {
  readonly checks: readonly CheckResult[];
  readonly audits: readonly AuditResult[];
  /** Counterexamples beyond those in the results. */
  readonly findings: readonly Found[];
}

const verdict = z.enum(['passed', 'refuted', 'undecided']);
const counts = z.record(z.string(), z.number());
const found = { counterexample: z.looseObject({}).nullable(), file: z.string().nullable() };
const head = { format: z.literal(RESULT_FORMAT, `this version reads format ${RESULT_FORMAT}`), seed: z.number() };
const weakest = z.looseObject({ item: z.number(), lower: z.number(), upper: z.number(), claim: z.number() });
const checkShape = z.looseObject({
  ...head,
  verdict,
  falseAlarm: z.number(),
  margin: z.number(),
  results: z.array(
    z.looseObject({
      scheme: z.string(),
      property: z.enum(PROPERTIES),
      verdict,
      instances: z.number(),
      undecided: z.number(),
      coverage: counts,
      weakest: weakest.optional(),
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
const searchShape = z.looseObject({ ...head, smallest: z.object(found).nullable(), worst: z.object(found).nullable() });

const withParsed = <T extends { counterexample: unknown }>(entry: T) => ({
  ...entry,
  counterexample: entry.counterexample ? parseCounterexample(entry.counterexample) : null,
});

/** Reads what `check`, `claims` and `search` print with `--json`, and counterexample files or folders. */
export function readSavedResults(paths: readonly string[]): ReportContent {
  const [checks, audits, findings]: [unknown[], unknown[], unknown[]] = [[], [], []];
  for (const file of findingFiles(paths)) {
    const document = readJson(file);
    at(file, () => {
      const fields = parseShape(z.looseObject({}), document);
      if ('certificate' in fields) findings.push({ file, counterexample: parseCounterexample(document) });
      else if ('campaign' in fields) {
        const { smallest, worst } = parseShape(searchShape, document);
        findings.push(...[smallest, worst].flatMap((entry) => (entry?.counterexample ? [withParsed(entry)] : [])));
      } else {
        const result = 'asExpected' in fields ? parseShape(auditShape, document) : parseShape(checkShape, document);
        ('asExpected' in fields ? audits : checks).push({ ...result, results: result.results.map(withParsed) });
      }
    });
  }
  return { checks, audits, findings } as ReportContent;
}
