import { InputError } from '../../core/errors.js';
import { now } from '../../core/math/clock.js';
import { writeJson } from '../../evidence/files.js';
import { withFormat } from './options.js';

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
      if (this.file !== undefined) writeJson(this.file, withFormat(state));
      this.error = undefined;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (!this.error) this.onNote?.(`the search goes on without a checkpoint: ${error.message}`);
      this.error = error;
    }
  }
}
