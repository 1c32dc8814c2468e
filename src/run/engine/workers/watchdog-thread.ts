// Watches the main thread, and ends its work through the inspector: nothing else can stop a busy loop there.

import { Session } from 'node:inspector';
import { workerData } from 'node:worker_threads';
import type { Stop } from './watchdog.js';
import { IDLE, POLL_MS, SLOTS, STOP_CAUSES, STOPPING, watchdog } from './watchdog.js';

const { count, slots, turn } = workerData as { count: Float64Array; slots: Float64Array; turn: Int32Array };

let watchedTurn = IDLE;
let poll: () => Stop | undefined = () => undefined;

setInterval(() => {
  const current = Atomics.load(turn, 0);
  if (current === IDLE || current === STOPPING) return;
  if (current !== watchedTurn)
    poll = watchdog(count, { callLimit: slots[SLOTS.callLimit], deadline: slots[SLOTS.deadline] });
  watchedTurn = current;
  const stop = poll();
  if (!stop || Atomics.compareExchange(turn, 0, current, STOPPING) !== current) return;
  slots[SLOTS.cause] = STOP_CAUSES.indexOf(stop.cause);
  slots[SLOTS.at] = stop.at;
  const session = new Session();
  session.connectToMainThread();
  session.post('Runtime.terminateExecution', () => session.disconnect());
}, POLL_MS);
