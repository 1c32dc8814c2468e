import { describe, it } from 'vitest';
import { checked } from './api/library/checked.js';
import { check } from './api/library/functions.js';
import * as model from './api/library/model.js';
import { checkOptions } from './api/library/options.js';
import { claimedProperties } from './checks/registry.js';
import { InputError, quote } from './core/errors.js';
import { DEFAULT_FOLDER } from './evidence/store.js';
import { checkText } from './report/check-text.js';
import { plain } from './report/terminal.js';
import type { CheckOptions } from './run/commands/check.js';
import { findSource } from './run/commands/find-source.js';
import type { CheckResult } from './run/commands/result.js';
import { varied } from './run/engine/subject.js';
import { save } from './run/steps/save.js';
import { admitScheme } from './schemes/plugin/admit.js';
import type { SchemeDefinition } from './schemes/plugin/definition.js';
import { builtInScheme } from './schemes/registry.js';

/** Checks are bounded by work, not by the clock, so the runner's own limit is set out of the way. */
const TIMEOUT_MS = 24 * 3600 * 1000;

function wholeFromEnvironment(name: string): number | undefined {
  const text = process.env[name];
  if (!text) return undefined;
  if (!/^-?\d+$/.test(text)) throw new InputError(`${name} is ${quote(text)}; it must be a whole number`);
  return Number(text);
}

/** `CRS_CHECK_SEED` and `CRS_CHECK_RUNS`, where they are set. */
export const environmentOptions = (): { seed?: number; runs?: number } => {
  const [seed, runs] = [wholeFromEnvironment('CRS_CHECK_SEED'), wholeFromEnvironment('CRS_CHECK_RUNS')];
  return { ...(seed !== undefined && { seed }), ...(runs !== undefined && { runs }) };
};

/** A `replay` command is printed only where it will work, which needs a built-in or a plug-in's file. */
async function failureText(result: CheckResult, testFile: string, options: CheckOptions): Promise<string> {
  const remarks: string[] = [];
  const results = result.results.map(async (own) => {
    const { counterexample, file, scheme } = own;
    if (!counterexample || !file || counterexample.source || builtInScheme(scheme)) return own;
    const source = await findSource({ counterexample, file }, testFile);
    if (source) return { ...own, ...save(counterexample, source, options) };
    remarks.push(`saved as ${plain(file)}; this test starts from it when it is run again`);
    return { ...own, file: null };
  });
  return ['', checkText({ ...result, results: await Promise.all(results) }), ...remarks].join('\n');
}

function suiteOf(definition: SchemeDefinition, options: CheckOptions = {}): void {
  const scheme = admitScheme(definition);
  describe(scheme.name, () => {
    for (const property of options.property
      ? [options.property]
      : claimedProperties(varied(scheme, { claim: options.claim }))) {
      it(property, { timeout: TIMEOUT_MS }, async ({ task }) => {
        const settings = { out: DEFAULT_FOLDER, ...options, ...environmentOptions(), property };
        const result = await check(scheme, settings);
        if (result.verdict !== 'passed') throw new Error(await failureText(result, task.file.filepath, settings));
      });
    }
  });
}

/**
 * Turns a scheme into a suite with a test for each property that it claims. A test fails unless the verdict is
 * `passed`, and a violation is saved under `counterexamples/`, where the next run starts from it.
 */
export const describeScheme = checked('describeScheme', suiteOf, { scheme: model.scheme, options: checkOptions });
