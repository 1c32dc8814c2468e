// Rules whose sets overflow only if several sizes are each nearly as large as the rule allows. Chance does not find those.
import { check, verifyCounterexample } from 'crs-check';
import { expect, it } from 'vitest';

/** Keeps the first item of each class of sizes between top/2ⁱ⁺¹ and top/2ⁱ. Those total nearly 2·top. */
const oneOfEachClass = (top) => ({
  name: 'one-of-each-class',
  family: 'knapsack',
  domain: { sizeAbove: 0, sizeAtMost: top },
  output: 'set',
  claims: {},
  prepare: ({ sizes }) => {
    const classes = sizes.map((size) => Math.floor(Math.log2(top / size)));
    return (active) => active.filter((item) => active.find((other) => classes[other] === classes[item]) === item);
  },
});

it('climbs on the load of the kept set until it overflows', async () => {
  const [{ counterexample }] = (await check(oneOfEachClass(0.51))).results;
  expect([counterexample.certificate.kind, verifyCounterexample(counterexample).valid]).toEqual(['overfull-row', true]);
  expect(counterexample.instance.x).toHaveLength(6);
});

it('accuses no rule whose sets only come near the capacity', async () => {
  expect((await check(oneOfEachClass(0.5))).verdict).toBe('passed');
});
