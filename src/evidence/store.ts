import { existsSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { z } from 'zod';
import { kindOf } from '../checks/registry.js';
import { at, InputError } from '../core/errors.js';
import { parseShape } from '../core/shape.js';
import { readInstanceDocument } from '../formats/json.js';
import { formatShape, type InstanceFile, toInstanceFile } from '../model/families/instance-file.js';
import { assertInside, createProblem } from '../model/instances/problem.js';
import { PROPERTIES } from '../schemes/plugin/scheme.js';
import type { Counterexample, SchemeCounterexample } from './counterexample.js';
import { findingFiles, readJson, safeName, shortHash, writeJson } from './files.js';
import { isImpossibility } from './verifier/impossibility.js';
import { schemeModelShape } from './verifier/model.js';
import { certificateShape, witnessShape } from './verifier/shapes.js';

export const DEFAULT_FOLDER = 'counterexamples';

export interface Saved {
  readonly file: string;
  readonly counterexample: Counterexample;
}

const envelopeShape = z.looseObject({
  format: formatShape,
  subject: z.string(),
  source: z.string().optional(),
  scheme: z.string().optional(),
  property: z.enum([...PROPERTIES, 'claim']),
  claimOverride: z.number().min(0).max(1).optional(),
  parameters: z.record(z.string(), z.number()).optional(),
  model: schemeModelShape.optional(),
  sentence: z.string(),
  instance: z.looseObject({}).nullable(),
  witness: witnessShape,
  certificate: certificateShape,
  seed: z.number(),
});

/** An instance with its x, checked as a user's file is, in the form that the product writes. */
export const parseStoredInstance = (raw: object, model?: { readonly relaxation?: string }): InstanceFile =>
  at('instance', () => {
    const content = readInstanceDocument(raw, [], {});
    if (!content.x) throw new InputError('x is missing');
    const problem = createProblem(content.instance, content.x);
    assertInside(problem, model?.relaxation === 'none' ? 'none' : 'natural');
    return toInstanceFile({ ...problem, statedLaw: content.statedLaw });
  });

/** A counterexample from its JSON, with the instance in the form that the product writes. */
export function parseCounterexample(document: unknown): Counterexample {
  const { instance: raw, property, witness } = parseShape(envelopeShape, document);
  if ((property === 'claim') !== (witness.kind === 'claim') || (!raw && property !== 'claim')) {
    throw new InputError(
      `a ${property} counterexample cannot have ${raw ? `a witness of kind "${witness.kind}"` : 'no instance'}`,
    );
  }
  return {
    ...(document as object),
    instance: raw && parseStoredInstance(raw, (document as SchemeCounterexample).model),
  } as Counterexample;
}

/** Undefined for an impossibility certificate, which is saved beside counterexamples and is about no scheme's code. */
export function readCounterexample(file: string): Saved | undefined {
  const document = readJson(file);
  return isImpossibility(document)
    ? undefined
    : { file, counterexample: at(file, () => parseCounterexample(document)) };
}

/** The readable counterexamples in a folder, which need not exist. The others are reported to `onUnreadable`. */
export function savedIn(folder: string, onUnreadable: (message: string) => void = () => {}): Saved[] {
  return (existsSync(folder) ? findingFiles([folder]) : []).flatMap((file) => {
    try {
      return readCounterexample(file) ?? [];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      onUnreadable(error.message);
      return [];
    }
  });
}

/** Saves under a name that comes from the subject, the instance and the witness, so a second find adds no file. */
export function saveCounterexample(folder: string, counterexample: Counterexample, pluginPath?: string): Saved {
  const { subject, property, instance, witness } = counterexample;
  const parameters = 'parameters' in counterexample ? counterexample.parameters : undefined;
  const place = witness.kind === 'claim' ? witness : kindOf(witness).identity(witness);
  const file = join(
    folder,
    safeName(subject),
    `${property}-${shortHash(JSON.stringify([subject, instance, place, ...(parameters ? [parameters] : [])]))}.json`,
  );
  const [known] = existsSync(file) ? savedIn(file) : [];
  // A run that was given the scheme as an object knows no file, and must not take away the one that replays it.
  const source = pluginPath
    ? relative(dirname(resolve(file)), resolve(pluginPath))
        .split(sep)
        .join('/')
    : known?.counterexample.source;
  // The file stays only if it says what this run confirmed, of the same plug-in.
  const evidenceOf = ({ sentence, scheme, witness: own, certificate }: Counterexample): string =>
    JSON.stringify([sentence, scheme, own, certificate]);
  if (
    known &&
    known.counterexample.source === source &&
    evidenceOf(known.counterexample) === evidenceOf(counterexample)
  )
    return known;
  const content = { ...counterexample, ...(source && { source }) };
  writeJson(file, content);
  return { file, counterexample: JSON.parse(JSON.stringify(content)) };
}

/** Where a saved finding's plug-in is: beside the file as recorded or, if the file has moved, under the working folder. */
export function pluginPathOf({ file, counterexample: { source } }: Saved): string | undefined {
  if (source === undefined) return undefined;
  const recorded = join(dirname(file), source);
  const fromHere = source.replace(/^(\.\.\/)+/, '');
  return existsSync(recorded) || !existsSync(fromHere) ? recorded : fromHere;
}
