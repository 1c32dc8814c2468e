import { performance } from 'node:perf_hooks';

const uptime = process.uptime.bind(process);
const startedAt = performance.timeOrigin + performance.now() - 1000 * uptime();

/**
 * The time in epoch milliseconds, for every deadline. It follows the process's uptime, which all threads share. Unlike
 * `Date.now`, that is not frozen by a test's fake timers, and does not jump when the system's clock is set.
 */
export const now = (): number => startedAt + 1000 * uptime();
