// One item of size above 1/2, known order: take with chance c/(1 - c * earlier mass), c = 0.336.
// False: the mass can approach 2, and a last rare item then gets only 1 - 2c = 0.328.
export default {
  name: 'false-01',
  family: 'knapsack',
  domain: { sizeAbove: 1 / 2 },
  claims: { balance: 0.336 },
  online: {
    arrival: 'known',
    start(_, x, { order }) {
      const c = 0.336;
      const chance = [];
      let mass = 0;
      for (const item of order) {
        chance[item] = Math.min(1, c / (1 - c * mass));
        mass += x[item];
      }
      return (random) => {
        let taken = false;
        return ({ item, active }) => {
          if (!active || taken) return false;
          taken = random.bernoulli(chance[item]);
          return taken;
        };
      };
    },
  },
};
