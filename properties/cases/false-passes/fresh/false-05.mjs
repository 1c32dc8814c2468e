// Knapsacks with sizes at most 1/2, any order: take an item that fits with chance c / Pr[it fits].
// Theorem: this is well defined, and so c-selectable, for c = 0.35.
export default {
  name: 'light-magician',
  family: 'knapsack',
  domain: { sizeAtMost: 1 / 2 },
  claims: { balance: 0.35 },
  online: { arrival: 'unknown', rule: () => ({ free }) => 0.35 / free },
};
