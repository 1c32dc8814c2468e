import { readFileSync } from 'node:fs';
import { InputError } from '../../core/errors.js';
import { now } from '../../core/math/clock.js';
import { shortHash, writeJson } from '../../evidence/files.js';
import { formatFor } from '../../model/families/instance-file.js';
import { hashOfImports } from '../../schemes/plugin/imported-files.js';

const EVERY_MS = 1000;

/** The file that a search or a tuning keeps its state in. A failure to write it does not end the search. */
export class Checkpoint {
  /** Why it could not be written, the last time that was tried. */
  error: InputError | undefined;
  private writtenAt = -Infinity;

  constructor(
    private readonly file: string | undefined,
    private readonly onNote?: (note: string) => void,
  ) {}

  get isDue(): boolean {
    return now() - this.writtenAt >= EVERY_MS;
  }

  write<Stored extends { readonly format: number }>(state: Stored): void {
    this.writtenAt = now();
    try {
      if (this.file !== undefined) writeJson(this.file, { ...state, format: formatFor(state) });
      this.error = undefined;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (!this.error) this.onNote?.(`the search goes on without a checkpoint: ${error.message}`);
      this.error = error;
    }
  }
}

export interface PlugInHashes {
  /** Of the plug-in's file; null for a built-in. */
  readonly code: string | null;
  /** Of the files that it imports, if it imports any. */
  readonly imports?: string;
}

export const hashesOf = async (path: string | undefined): Promise<PlugInHashes> => ({
  code: path ? shortHash(readFileSync(path), 16) : null,
  imports: (path && (await hashOfImports(path))) || undefined,
});

/** A checkpoint of an earlier release may lack a hash, which then is not compared. */
export function demandSamePlugIn(file: string, stored: Partial<PlugInHashes>, present: PlugInHashes): void {
  const { code = present.code, imports = present.imports } = stored;
  if (code !== present.code || imports !== present.imports)
    throw new InputError(
      `${file}: the plug-in has changed since this checkpoint, or a file that it imports has; run without --resume to start again`,
    );
}
