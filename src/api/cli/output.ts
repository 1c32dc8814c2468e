import { fstatSync, writeFileSync } from 'node:fs';
import { ProgressLine } from '../../report/progress.js';
import { plain } from '../../report/terminal.js';

const EXIT = { passed: 0, refuted: 1, badInput: 2, undecided: 3 } as const;

export const progress = new ProgressLine();

const writeToStream = process.stdout.write.bind(process.stdout);
const exit = process.exit.bind(process);
let isEnding = false;
let outputError: Error | undefined;

/** A reader that leaves early, such as head, is no error. */
function noteOutputError(error?: NodeJS.ErrnoException | null): void {
  if (error && !['EPIPE', 'ERR_STREAM_DESTROYED'].includes(error.code ?? '')) outputError ??= error;
}

process.stdout.on('error', noteOutputError);
// A note that cannot be shown changes no result.
process.stderr.on('error', () => {});

/** Node's stream to a file does not notice a short write, as on a full disk, so a file is written directly. */
export function writeOut(text: string): void {
  try {
    if (fstatSync(process.stdout.fd).isFile()) writeFileSync(process.stdout.fd, text);
    else writeToStream(text, noteOutputError);
  } catch (error) {
    noteOutputError(error as Error);
  }
}

/** Ends the process once its output is out, whatever timers a plug-in has left. The first call decides the code. */
export function exitWith(code: keyof typeof EXIT): void {
  if (isEnding) return;
  isEnding = true;
  writeToStream('', () => {
    const complaint = outputError ? `standard output cannot be written: ${outputError.message}\n` : '';
    process.stderr.write(complaint, () => exit(EXIT[outputError ? 'badInput' : code]));
  });
}

/** From here on only the command's result reaches standard output, and only the command ends the process. */
export function guardProcess(): void {
  process.exit = (code) => {
    throw new Error(`process.exit(${code ?? ''}) was called`);
  };
  process.stdout.write = process.stderr.write.bind(process.stderr);
}

const notes: string[] = [];

/** Whoever reads only the JSON must not miss a note. */
const withNotes = (json: object): object => (notes.length > 0 ? { ...json, notes } : json);

export function printNote(note: string): void {
  notes.push(note);
  progress.clear();
  process.stderr.write(`note: ${plain(note)}\n`);
}

export function printError(message: string): void {
  if (isEnding) return;
  progress.clear();
  process.stderr.write(`${plain(message)}\n`);
  if (process.argv.includes('--json')) writeOut(`${JSON.stringify(withNotes({ error: message }))}\n`);
}

/** What a command ends with. */
export interface Answer {
  readonly json: object;
  text(): string;
  readonly exit?: keyof typeof EXIT;
}

export function printAnswer({ json, text, exit: code = 'passed' }: Answer, asJson: boolean): void {
  progress.clear();
  writeOut(`${asJson ? JSON.stringify(withNotes(json), null, 2) : text()}\n`);
  exitWith(code);
}
