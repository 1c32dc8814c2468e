// Every sound built-in as a plug-in that declares nothing, and claims 1% more.
import { SOUND_SCHEMES } from '../dist/schemes/registry.js';

export default SOUND_SCHEMES.filter(({ claims }) => claims.balance !== undefined).map(
  ({ marginals: _, structure: __, claims: { balance, monotone }, ...scheme }) => ({
    ...scheme,
    name: `raised-${scheme.name}`,
    aliases: [],
    claims: { monotone, balance: (context) => 1.01 * (typeof balance === 'function' ? balance(context) : balance) },
  }),
);
