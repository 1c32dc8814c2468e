import { expect, it, onTestFinished, vi } from 'vitest';

it('moves on under fake timers, even those that were set before it was imported', async () => {
  vi.useFakeTimers({ toFake: ['Date', 'performance', 'hrtime'] });
  onTestFinished(() => vi.useRealTimers());
  const { now } = await import('./clock.js');
  const readings = Array.from({ length: 100_000 }, now);
  expect(readings.at(-1)).toBeGreaterThan(readings[0]);
});
