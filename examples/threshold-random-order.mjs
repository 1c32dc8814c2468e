/** The expected highest value of an active item, where items are active independently. */
function expectedMaximum(values, x) {
  const rising = [...values.keys()].sort((left, right) => values[left] - values[right]);
  return rising.reduce((lower, item) => x[item] * values[item] + (1 - x[item]) * lower, 0);
}

// Ehsani, Hajiaghayi, Kesselheim and Singla: in a random order, let the threshold fall with the time.
export default {
  name: 'threshold-random-order',
  family: 'knapsack',
  domain: { sizeAbove: 1 / 2 }, // no two items fit together
  relaxation: 'none', // x is any vector of chances
  claims: { value: { ratio: 1 - 1 / Math.E, against: 'prophet' } },
  online: {
    arrival: 'random',
    rule({ values }, x) {
      const prophet = expectedMaximum(values, x);
      return ({ item, time }) => (values[item] >= (1 - Math.exp(time - 1)) * prophet ? 1 : 0);
    },
  },
};
