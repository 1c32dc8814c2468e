import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../core/errors.js';
import { toNumber } from '../core/math/rational.js';
import type { BoundModel } from '../measure/bounds/model.js';
import { type InstanceFile, toInstanceFile, withFormat } from '../model/families/instance-file.js';
import type { StoredSets } from '../model/instances/constraint.js';
import type { Problem } from '../model/instances/problem.js';
import { mixtureOf } from '../model/polytope/integral.js';
import { findingFiles, readJson, safeName, shortHash, writeJson } from './files.js';
import { Invalid } from './verifier/demand.js';
import { bestShare, impossibilityShape, isImpossibility } from './verifier/impossibility.js';
import { readSystem } from './verifier/system.js';
import { theoremOf } from './verifier/theorem.js';
import { verifyDocument } from './verify-file.js';

/** A proof that no scheme of a model is more than `upper`-balanced, or has a higher ratio to its benchmark. docs/reference/formats.md says how to check it. */
export interface Impossibility {
  readonly format: number;
  readonly kind: 'impossibility';
  readonly model: BoundModel;
  readonly instance: InstanceFile;
  /** Under the relaxation `integral`: feasible sets of total weight 1 that cover x. */
  readonly mixture?: StoredSets;
  /** The share of v·x that the best policy earns on the instance. */
  readonly ratio: string;
  /** That share, rounded up to four digits. */
  readonly upper: string;
}

/** The verifier works the ratio out, so the search's own arithmetic is never trusted. */
export function impossibilityOf(model: BoundModel, problem: Problem): Impossibility {
  const instance = toInstanceFile(problem);
  const share = bestShare(readSystem(instance), instance, model);
  const upper = share.ceil(3 - Math.floor(Math.log10(toNumber(share)))).toString();
  const mixture = model.relaxation === 'integral' && mixtureOf(problem.instance, problem.exactX);
  return withFormat({
    format: 1,
    kind: 'impossibility',
    model,
    instance,
    ...(mixture && { mixture }),
    ratio: share.toFraction(),
    upper,
  });
}

/** Undefined where the verifier could not check it. */
export function impossibilityInReach(model: BoundModel, problem: Problem): Impossibility | undefined {
  try {
    const certificate = impossibilityOf(model, problem);
    return verifyDocument(certificate).valid ? certificate : undefined;
  } catch (error) {
    if (error instanceof Invalid) return undefined;
    throw error;
  }
}

/** Throws unless the document is a valid certificate. */
export function parseImpossibility(document: unknown): Impossibility {
  const reason = isImpossibility(document) ? verifyDocument(document).reason : 'its kind is not "impossibility"';
  if (reason) throw new InputError(`the impossibility certificate is not valid: ${reason}`);
  return document as Impossibility;
}

/** Saves under a name that comes from the content, so a second find adds no file. */
export function saveImpossibility(folder: string, subject: string, certificate: Impossibility): string {
  const file = join(folder, safeName(subject), `impossibility-${shortHash(JSON.stringify(certificate))}.json`);
  writeJson(file, certificate);
  return file;
}

/** A bound stands whether or not it can be written down, so a failure to save is only a note. */
export function savedOrNoted(
  folder: string,
  subject: string,
  certificate: Impossibility,
  onNote?: (text: string) => void,
): string | null {
  try {
    return saveImpossibility(folder, subject, certificate);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    onNote?.(`the certificate was not saved: ${error.message}`);
    return null;
  }
}

export interface SavedImpossibility {
  readonly file: string;
  readonly certificate: Impossibility;
}

const documentsIn = (folders: readonly string[]): { file: string; document: Partial<Impossibility> }[] =>
  findingFiles(folders.filter((folder) => existsSync(folder)))
    .flatMap((file) => unlessBadInput(() => ({ file, document: readJson(file) as Partial<Impossibility> })) ?? [])
    .filter(({ document }) => isImpossibility(document))
    .sort((left, right) => Number(left.document.upper) - Number(right.document.upper));

/** What `read` makes of each well-formed certificate in a folder. None is verified, so no bound may be stated from it. */
export const readUnverified = <T>(folder: string, read: (unverified: Impossibility) => T | undefined): T[] =>
  documentsIn([folder])
    .filter(({ document }) => impossibilityShape.safeParse(document).success)
    .flatMap(({ document }) => unlessBadInput(() => read(document as Impossibility)) ?? []);

/**
 * The valid certificates that are wanted in some folders, which need not exist, the lowest bound first. To verify one may
 * take seconds, so that is done only when it is asked for.
 */
export function* lowestImpossibilities(
  folders: readonly string[],
  isWanted: (unverified: Partial<Impossibility>) => boolean,
): Generator<SavedImpossibility> {
  for (const { file, document } of documentsIn(folders)) {
    const certificate = unlessBadInput(() => isWanted(document) && parseImpossibility(document));
    if (certificate) yield { file, certificate };
  }
}

function unlessBadInput<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

export const impossibilitiesIn = (
  folder: string,
  isWanted: (unverified: Partial<Impossibility>) => boolean = () => true,
): SavedImpossibility[] => [...lowestImpossibilities([folder], isWanted)];

/** What `hardest` reports. */
export interface Bound {
  readonly upper: number;
  readonly instance: InstanceFile;
  readonly theorem: string;
  readonly proof: Impossibility;
  /** Where the proof was saved. */
  readonly file?: string | null;
  /** The scheme's own claim, if it is a constant to which the bound applies. */
  readonly claimed?: number;
}

export const boundOf = (certificate: Impossibility): Bound => ({
  upper: Number(certificate.upper),
  instance: certificate.instance,
  theorem: theoremOf(certificate.model, certificate.upper),
  proof: certificate,
});
