/**
 * V8 aborts the process when its heap is full, and no code can catch that. So a reader says how much it is about to
 * allocate, and a file that would not fit is refused while there is still room to say so. The heap in use includes
 * garbage, so a file is refused only after a collection.
 */
import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { InputError } from '../../../core/errors.js';

const MEGABYTE = 2 ** 20;
/** V8 gives up before its heap is quite full. The gap between the two shares keeps collections rare. */
const [COLLECT_AT, REFUSE_AT] = [0.88, 0.82];

/** The room for lasting objects. V8's own figure adds its space for new ones, which is at least 48 MB by default. */
function heapLimit(): number {
  const flags = `${process.env.NODE_OPTIONS ?? ''} ${process.execArgv.join(' ')}`;
  const given = Number(/.*--max[-_]old[-_]space[-_]size=(\d+)/.exec(flags)?.[1]) || Number.POSITIVE_INFINITY;
  return Math.min(given * MEGABYTE, getHeapStatistics().heap_size_limit - 48 * MEGABYTE);
}

export class MemoryError extends InputError {}

let bytesSinceLastLook = 0;

function collectGarbage(): void {
  setFlagsFromString('--expose-gc');
  runInNewContext('gc')();
}

/** Refuses to go on unless the heap has room for so many more bytes. It is cheap enough to call for every line. */
export function needMemory(bytes: number): void {
  bytesSinceLastLook += bytes;
  if (bytesSinceLastLook < MEGABYTE) return;
  bytesSinceLastLook = 0;
  const [used, limit] = [getHeapStatistics().used_heap_size, heapLimit()];
  if (used + bytes < COLLECT_AT * limit) return;
  collectGarbage();
  const needed = getHeapStatistics().used_heap_size + bytes;
  if (needed < REFUSE_AT * limit) return;
  const advised = 2 ** Math.ceil(Math.log2(Math.max(4 * limit, 2 * needed) / MEGABYTE));
  throw new MemoryError(
    `this needs more memory than Node.js was given; run it with NODE_OPTIONS=--max-old-space-size=${advised}`,
  );
}
