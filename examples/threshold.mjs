/** The expected highest value of an active item. A batch is one random value, of whose items at most one is active. */
function expectedMaximum({ values, batches }, x) {
  const batchOf = (item) => batches.findIndex((batch) => batch.includes(item));
  const higher = batches.map(() => 0); // by batch, the chance that a higher value is active
  let total = 0;
  for (const item of [...values.keys()].sort((left, right) => values[right] - values[left])) {
    const noneHigher = higher.reduce(
      (chance, own, batch) => (batch === batchOf(item) ? chance : chance * (1 - own)),
      1,
    );
    total += values[item] * x[item] * noneHigher;
    higher[batchOf(item)] += x[item];
  }
  return total;
}

// Kleinberg and Weinberg: take the first value that is at least half the expected maximum.
export default {
  name: 'threshold',
  family: 'knapsack',
  domain: { sizeAbove: 1 / 2 }, // no two items fit together
  activation: 'batches',
  relaxation: 'none', // x is any vector of chances
  claims: { value: { ratio: 1 / 2, against: 'prophet' } },
  online: {
    arrival: 'unknown',
    rule(instance, x) {
      const threshold = expectedMaximum(instance, x) / 2;
      return ({ item }) => (instance.values[item] >= threshold ? 1 : 0);
    },
  },
};
