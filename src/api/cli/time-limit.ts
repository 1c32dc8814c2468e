import { runInNewContext } from 'node:vm';
import { OutOfTime } from '../../formats/point-source.js';
import { marked, plain } from '../../report/terminal.js';
import { type Flags, timeLeft } from './options.js';
import { type Answer, progress } from './output.js';

/** Work that watches the deadline itself gets this long to wind up and give what it has. */
const GRACE_SECONDS = 1;
const LONGEST_TIMEOUT_MS = 2 ** 31 - 1;

/** Runs one step of a command and shows its name. Past `--time` it is stopped, even if it never looks at a clock. */
export function step<T>(flags: Flags, doing: string, action: () => T): T {
  progress.show(doing);
  const seconds = timeLeft(flags);
  if (seconds === undefined) return action();
  const timeout = Math.min(LONGEST_TIMEOUT_MS, Math.ceil(1000 * (seconds + GRACE_SECONDS)));
  try {
    return runInNewContext('action()', { action }, { timeout, displayErrors: false });
  } catch (error) {
    if ((error as NodeJS.ErrnoException | undefined)?.code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
    throw new OutOfTime(`--time ran out while ${doing}; allow more than ${flags.time} s`);
  }
}

/** A command's `run` that answers `undecided` when a step runs out of time. `unknown` has the fields it then lacks. */
export const undecidedIfLate =
  <Arguments extends unknown[]>(unknown: object, run: (...args: Arguments) => Promise<Answer>) =>
  async (...args: Arguments): Promise<Answer> => {
    try {
      return await run(...args);
    } catch (error) {
      if (!(error instanceof OutOfTime)) throw error;
      return {
        json: { ...unknown, verdict: 'undecided', reason: error.message },
        text: () => marked('undecided', `undecided: ${plain(error.message)}`),
        exit: 'undecided',
      };
    }
  };
