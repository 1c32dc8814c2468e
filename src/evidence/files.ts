import { createHash, randomUUID } from 'node:crypto';
import {
  accessSync,
  constants,
  type Dirent,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { InputError, messageOf, PlacedError } from '../core/errors.js';
import { readBytes, textOf } from '../formats/text.js';
import { inFile } from '../model/families/input/lines.js';
import { FORMATS } from '../model/families/instance-file.js';

export const shortHash = (text: string | Buffer, length = 8): string =>
  createHash('sha256').update(text).digest('hex').slice(0, length);

/** A user's name as one harmless part of a path. A changed name gets a hash, so two names never share a folder. */
export function safeName(name: string): string {
  const plain = name
    .replace(/[^A-Za-z0-9._-]+/g, '-')
    .replace(/^[.-]+|[.-]+$/g, '')
    .replace(/\.{2,}/g, '.')
    .slice(0, 60);
  return plain === name && name !== '' && !/^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(name)
    ? name
    : `${plain || 'subject'}-${shortHash(name, 6)}`.replace(/^(con|prn|aux|nul|com\d|lpt\d)\./i, '$1-');
}

/** Indented JSON with each list of plain values, and each row of a table, on one line. */
export function jsonText(value: unknown, indent = ''): string {
  const flat = JSON.stringify(value) ?? 'null';
  if (typeof value !== 'object' || value === null || flat.length <= 80) return flat;
  const inner = `${indent}  `;
  if (Array.isArray(value)) {
    if (value.every((entry) => typeof entry !== 'object')) return flat;
    return `[\n${value.map((entry) => inner + (indent.length >= 6 ? JSON.stringify(entry) : jsonText(entry, inner))).join(',\n')}\n${indent}]`;
  }
  const fields = Object.entries(value).filter(([, entry]) => entry !== undefined);
  return `{\n${fields.map(([key, entry]) => `${inner}${JSON.stringify(key)}: ${jsonText(entry, inner)}`).join(',\n')}\n${indent}}`;
}

function replaceFile(path: string, text: string): void {
  const old = statSync(path, { throwIfNoEntry: false });
  // A pipe or a device is written to, not replaced.
  if (old && !old.isFile()) {
    writeFileSync(path, text);
    return;
  }
  const target = old ? realpathSync(path) : path;
  const temporary = join(dirname(target), `.${randomUUID()}.tmp`);
  try {
    writeFileSync(temporary, text, { flush: true, mode: old?.mode });
    renameSync(temporary, target);
  } finally {
    rmSync(temporary, { force: true });
  }
}

function writing<T>(path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw new PlacedError(path, `cannot be written: ${messageOf(error)}`);
  }
}

/** Writes the whole file or leaves the old one. write-file-atomic would rename a short write into place. */
export const writeAtomically = (path: string, text: string): void =>
  writing(path, () => {
    mkdirSync(dirname(path), { recursive: true });
    replaceFile(path, text);
  });

/** What a command writes, and how to know a file that it, or an earlier release, wrote. */
export interface FileKind {
  readonly name: string;
  holds(text: string): boolean;
}

/** No output is this large, so such a file is somebody else's and need not be read. */
const MOST_OUTPUT_BYTES = 2 ** 28;

/** Throws unless the path is free, empty, a device, or holds a file of this kind. A slip must not cost a plug-in or a paper. */
export function assertReplaceable(path: string, { name, holds }: FileKind): void {
  const isReplaceable = writing(path, () => {
    const old = statSync(path, { throwIfNoEntry: false });
    if (old?.isDirectory()) throw new Error('it is a folder');
    if (!old?.isFile() || old.size === 0) return true;
    accessSync(path, constants.W_OK);
    return old.size <= MOST_OUTPUT_BYTES && holds(readFileSync(path, 'utf8'));
  });
  if (!isReplaceable)
    throw new InputError(
      `${path} is not ${name} as crs-check writes it, and was left as it is; name another file, or delete that one first`,
    );
}

export function writeOutput(path: string, kind: FileKind, text: string): void {
  assertReplaceable(path, kind);
  writeAtomically(path, text);
}

/** What tells the kinds of stored file, and those of a later release, apart. */
const signatureOf = (document: { format?: unknown; kind?: unknown }): string =>
  JSON.stringify([FORMATS.some((format) => format === document.format), document.kind, 'certificate' in document]);

const storedLike = (value: object): FileKind => ({
  name: 'a stored file of this kind',
  holds(text) {
    try {
      return signatureOf(JSON.parse(text)) === signatureOf(value);
    } catch {
      // One that was cut short is of no use to anybody.
      return /^\{\s*"format"/.test(text);
    }
  },
});

export const writeJson = (path: string, value: object): void =>
  writeOutput(path, storedLike(value), `${jsonText(value)}\n`);

export function readJson(path: string): unknown {
  return inFile(path, () => {
    const text = textOf(readBytes(path));
    try {
      return JSON.parse(text);
    } catch (error) {
      throw new InputError(`not valid JSON: ${messageOf(error)}`);
    }
  });
}

/** A folder that cannot be listed is given as if it were a file, so that each caller treats it as any that it cannot read. */
function filesUnder(folder: string, isWanted: (path: string) => boolean): string[] {
  let entries: Dirent[];
  try {
    entries = readdirSync(folder, { withFileTypes: true });
  } catch {
    return [folder];
  }
  return entries
    .filter(({ name }) => name !== 'node_modules' && !name.startsWith('.'))
    .sort((left, right) => (left.name < right.name ? -1 : 1))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      return entry.isDirectory() ? filesUnder(path, isWanted) : [path].filter(isWanted);
    });
}

/** The files named, and in the folders named, those that pass. */
export function expandPaths(paths: readonly string[], isWanted: (path: string) => boolean): string[] {
  return paths.flatMap((path) => {
    if (!existsSync(path)) throw new PlacedError(path, 'no such file or folder');
    return statSync(path).isDirectory() ? filesUnder(path, isWanted) : [path];
  });
}

export const SHARD_ENDING = '.shard.json';

export const findingFiles = (paths: readonly string[]): string[] =>
  expandPaths(paths, (path) => path.endsWith('.json') && !path.endsWith(SHARD_ENDING));
