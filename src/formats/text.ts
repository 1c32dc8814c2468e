import { isAscii } from 'node:buffer';
import { closeSync, openSync, readSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import { InputError, messageOf } from '../core/errors.js';
import { LIMITS } from '../model/families/input/limits.js';
import { needMemory } from '../model/families/input/memory.js';

const megabytes = (bytes: number): string => `${bytes / 2 ** 20} MB`;
const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'no such file',
  EISDIR: 'is a folder, not a file',
  EACCES: 'permission denied',
};

function readSome(descriptor: number, chunk: Buffer): number {
  for (;;) {
    try {
      return readSync(descriptor, chunk);
    } catch (error) {
      // A pipe in non-blocking mode has nothing yet.
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
}

/** A file's bytes, or standard input's for `-`. */
export function readBytes(path: string): Buffer {
  let descriptor = 0;
  try {
    if (path !== '-') descriptor = openSync(path, 'r');
    const chunk = Buffer.allocUnsafe(2 ** 20);
    const chunks: Buffer[] = [];
    for (let total = 0; total <= LIMITS.fileBytes; ) {
      const length = readSome(descriptor, chunk);
      if (length === 0) return Buffer.concat(chunks);
      chunks.push(Buffer.from(chunk.subarray(0, length)));
      total += length;
    }
  } catch (error) {
    throw new InputError(REASONS[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error));
  } finally {
    if (descriptor !== 0) closeSync(descriptor);
  }
  throw new InputError(`the file is past the limit of ${megabytes(LIMITS.fileBytes)}`);
}

function unzip(bytes: Buffer): Buffer {
  if (bytes.subarray(0, 4).equals(Buffer.from('PK\x03\x04')))
    throw new InputError('this is a zip or Excel file; unpack it, or save it as CSV');
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes;
  try {
    return gunzipSync(bytes, { maxOutputLength: LIMITS.unzippedBytes });
  } catch (error) {
    if (error instanceof RangeError)
      throw new InputError(`unzipped, the file is past the limit of ${megabytes(LIMITS.unzippedBytes)}`);
    throw new InputError(`the gzip data is damaged: ${messageOf(error)}`);
  }
}

/** By the byte-order mark, or else by where the zero bytes of Latin text fall. */
function wideEncoding(bytes: Buffer): string | undefined {
  const start = bytes.toString('hex', 0, 4);
  if (/^(fffe0000|..000000)/.test(start)) return 'utf-32le';
  if (/^(0000feff|000000..)/.test(start)) return 'utf-32be';
  if (/^(fffe|..00)/.test(start)) return 'utf-16le';
  return /^(feff|00..)/.test(start) ? 'utf-16be' : undefined;
}

function decode(bytes: Buffer, encoding: string | undefined, notes: string[]): string {
  if (encoding && !iconv.encodingExists(encoding))
    throw new InputError(`unknown encoding "${encoding}"; try windows-1250, shift_jis or the like`);
  const known = encoding ?? wideEncoding(bytes);
  needMemory((isAscii(bytes) ? 1 : 2) * bytes.length);
  if (known) return iconv.decode(bytes, known);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    notes.push('the file is not UTF-8 and was read as Windows-1252; if names look wrong, give --encoding');
    return iconv.decode(bytes, 'windows-1252');
  }
}

const PIECE = 2 ** 20;

/** Replaces within lines, a megabyte of them at a time, since V8 lists every match before it replaces one. */
export function replaced(text: string, pattern: RegExp, replacement: string): string {
  if (text.search(pattern) < 0) return text;
  const pieces: string[] = [];
  for (let start = 0; start < text.length; ) {
    const end = text.indexOf('\n', start + PIECE) + 1 || text.length;
    const piece = text.slice(start, end);
    let matches = 0;
    for (const _ of piece.length > 2 * PIECE ? piece.matchAll(pattern) : []) matches++;
    needMemory(4 * piece.length + 60 * matches);
    // The round trip flattens the result, which V8 otherwise keeps as a tree of its parts.
    pieces.push(Buffer.from(piece.replace(pattern, replacement)).toString());
    start = end;
  }
  needMemory(2 * text.length);
  return pieces.join('');
}

/** The text of a file as people save it: unzipped, decoded, and with plain line ends and spaces. */
export function textOf(bytes: Buffer, encoding?: string, notes: string[] = []): string {
  const text = decode(unzip(bytes), encoding, notes);
  if (text.includes('\0')) throw new InputError('this is a binary file, not text');
  // Ctrl-Z is how DOS ends a file.
  const body = text.endsWith('\x1a') ? text.slice(0, -1) : text;
  const lines = replaced(body, /\r\n?/g, '\n');
  return replaced(replaced(lines, /[\uFEFF\u200B]/g, ''), /[\u00A0\u202F]/g, ' ');
}
