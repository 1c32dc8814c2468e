// By induction each earlier item is kept with chance x/2, so E|kept| <= r/2, and by Markov an item fits with
// chance at least 1/2. So the rule's chance is at most 1, and every item gets exactly 1/2. Tight.
export default {
  name: 'uniform-magician',
  family: 'matroid',
  domain: { kind: 'uniform' },
  claims: { balance: 1 / 2 },
  online: { arrival: 'known', rule: () => ({ free }) => 0.5 / free },
};
