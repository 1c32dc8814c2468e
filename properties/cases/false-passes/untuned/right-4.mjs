// Two slots, adversarial order: take an item that fits with chance 1/2.
// True: the earlier successes have mean at most 1, so there is at most one with chance at least 2/e (Hoeffding). Tight for rare items.
export default {
  name: 'right-4',
  family: 'matroid',
  domain: { kind: 'uniform', rank: [2, 2] },
  claims: { balance: 1 / Math.E },
  online: { arrival: 'unknown', rule: () => () => 1 / 2 },
};
