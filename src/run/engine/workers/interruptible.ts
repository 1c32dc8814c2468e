import { existsSync } from 'node:fs';
import { url as debuggerUrl, Session } from 'node:inspector';
import { isMainThread, Worker } from 'node:worker_threads';
import { schemeCalls } from '../../../schemes/plugin/scheme-calls.js';
import type { CallLimits, Stop } from './watchdog.js';
import { IDLE, SLOTS, STOP_CAUSES, STOPPING } from './watchdog.js';

const THREAD = new URL('./watchdog-thread.js', import.meta.url);
const ENTRY = 'crs-check.guarded';

interface Watch {
  readonly session: Session;
  readonly count: Float64Array;
  readonly slots: Float64Array;
  readonly turn: Int32Array;
}

let watch: Watch | undefined;
let turns = 0;

function startWatch(): Watch {
  const shared = {
    count: new Float64Array(new SharedArrayBuffer(8)),
    slots: new Float64Array(new SharedArrayBuffer(32)),
    turn: new Int32Array(new SharedArrayBuffer(4)),
  };
  // Without its watchdog the work is only unguarded.
  new Worker(THREAD, { workerData: shared, execArgv: [] }).on('error', () => {}).unref();
  const session = new Session();
  session.connect();
  return { ...shared, session };
}

/** Only the main thread can be interrupted, and under a debugger a breakpoint would read as a hang. */
const canWatch = (): boolean =>
  isMainThread && debuggerUrl() === undefined && (watch !== undefined || existsSync(THREAD));

/** Runs `action` on this thread, and stops it if one call of users' code in it hangs or exhausts memory. */
export function interruptible<T>(action: () => T, limits: CallLimits): { result: T } | { stop: Stop } {
  if (!canWatch() || (watch && watch.turn[0] !== IDLE)) return { result: action() };
  watch ??= startWatch();
  const { session, count, slots, turn } = watch;
  const own = ++turns;
  let ending: { result: T } | { error: unknown } | undefined;
  const guarded = (): void => {
    Atomics.store(turn, 0, own);
    try {
      ending = { result: action() };
    } catch (error) {
      ending = { error };
    }
    // If the watchdog has already decided, its interruption must land here and not in the caller.
    while (Atomics.compareExchange(turn, 0, own, IDLE) === STOPPING);
  };
  slots.set([limits.callLimit, limits.deadline]);
  schemeCalls.count = count.fill(0);
  // An evaluation by the inspector is where an interruption ends; anywhere else it would unwind the whole stack.
  Reflect.set(globalThis, Symbol.for(ENTRY), guarded);
  session.post('Runtime.evaluate', { expression: `globalThis[Symbol.for('${ENTRY}')]()` });
  Reflect.deleteProperty(globalThis, Symbol.for(ENTRY));
  const wasStopped = Atomics.exchange(turn, 0, IDLE) === STOPPING;
  count.fill(0);
  if (ending && 'error' in ending) throw ending.error;
  if (ending) return ending;
  return wasStopped ? { stop: { cause: STOP_CAUSES[slots[SLOTS.cause]], at: slots[SLOTS.at] } } : { result: action() };
}
