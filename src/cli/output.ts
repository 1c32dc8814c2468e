import { ProgressLine } from '../report/progress.js';
import { plain } from '../report/terminal.js';

export const EXIT = { passed: 0, refuted: 1, badInput: 2, undecided: 3 } as const;

export const progress = new ProgressLine();

const writeOut = process.stdout.write.bind(process.stdout);

// A reader that leaves early, such as head, is no error.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

const exit = process.exit.bind(process);
let isEnding = false;

/** Ends the process once its output is out, whatever timers a plug-in has left. The first call decides the code. */
export function exitWith(code: keyof typeof EXIT): void {
  if (isEnding) return;
  isEnding = true;
  writeOut('', () => process.stderr.write('', () => exit(EXIT[code])));
}

/** From here on only the command's result reaches standard output, and only the command ends the process. */
export function guardProcess(): void {
  process.exit = (code) => {
    throw new Error(`process.exit(${code ?? ''}) was called`);
  };
  process.stdout.write = process.stderr.write.bind(process.stderr);
}

export function printNote(note: string): void {
  progress.clear();
  process.stderr.write(`note: ${plain(note)}\n`);
}

export function printError(message: string): void {
  if (isEnding) return;
  progress.clear();
  process.stderr.write(`${plain(message)}\n`);
  if (process.argv.includes('--json')) writeOut(`${JSON.stringify({ error: message })}\n`);
}

/** What a command ends with. */
export interface Answer {
  readonly json: unknown;
  text(): string;
  readonly exit?: keyof typeof EXIT;
}

export function printAnswer({ json, text, exit: code = 'passed' }: Answer, asJson: boolean): void {
  progress.clear();
  writeOut(`${asJson ? JSON.stringify(json, null, 2) : text()}\n`);
  exitWith(code);
}
