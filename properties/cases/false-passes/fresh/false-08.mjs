// Any matroid, known order: take an unspanned active item with chance (1/2) / Pr[it is unspanned].
// Theorem: as at rank one, this is 1/2-selectable.
export default {
  name: 'matroid-magician',
  family: 'matroid',
  claims: { balance: 1 / 2 },
  online: { arrival: 'known', rule: () => ({ free }) => 0.5 / free },
};
