import { setImmediate } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { inOrder } from './in-order.js';

/** Steps that end only when the test ends them. */
function heldSteps() {
  const begun = [];
  const start = (step) => new Promise((resolve, reject) => begun.push({ end: () => resolve(step), fail: reject }));
  const end = async (...steps) => {
    for (const step of steps) {
      begun[step].end();
      await setImmediate();
    }
  };
  return { begun, start, end };
}

it('goes on past a slow step, within both limits, and still yields in order', async () => {
  const { begun, start, end } = heldSteps();
  const results = inOrder(2, start, 4);
  const first = results.next();
  expect(begun).toHaveLength(2);
  await end(1);
  expect(begun).toHaveLength(3);
  await end(2, 3);
  expect(begun).toHaveLength(4);
  await end(0);
  expect([(await first).value, (await results.next()).value, (await results.next()).value]).toEqual([0, 1, 2]);
});

it('begins nothing once its reader has stopped', async () => {
  const { begun, start, end } = heldSteps();
  const results = inOrder(2, start, 10);
  const first = results.next();
  await end(0);
  await first;
  await results.return(undefined);
  await end(1, 2);
  expect(begun).toHaveLength(3);
});

it('yields the steps before one that failed, and then its error', async () => {
  const { begun, start, end } = heldSteps();
  const results = inOrder(2, start, 10);
  const first = results.next();
  begun[1].fail(new Error('step 1'));
  await end(0);
  expect((await first).value).toBe(0);
  await expect(results.next()).rejects.toThrow('step 1');
});
