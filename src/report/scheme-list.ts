import { nearbyRational, toText } from '../math/rational.js';
import type { Scheme } from '../plugin/scheme.js';
import { plain, table } from './terminal.js';

export function balanceText({ claims: { balance, formula } }: Scheme): string {
  if (typeof balance !== 'number') return balance ? (formula ?? 'a function') : 'none';
  const fraction = nearbyRational(balance);
  return formula ?? (fraction.d <= 64n ? toText(fraction) : String(balance));
}

export const schemeEntry = (scheme: Scheme, expectedToFail: boolean) => ({
  name: scheme.name,
  family: scheme.family,
  aliases: scheme.aliases ?? [],
  summary: scheme.summary,
  output: scheme.output,
  relaxation: scheme.relaxation ?? 'natural',
  claims: { balance: balanceText(scheme), monotone: scheme.claims.monotone ?? false },
  expectedToFail,
});

export const schemeTable = (entries: readonly ReturnType<typeof schemeEntry>[]): string =>
  table(
    ['scheme', 'alias', 'family', 'monotone', 'balance'],
    entries.map(({ name, aliases, family, claims, expectedToFail }) =>
      [
        name,
        aliases.join(', '),
        family,
        claims.monotone ? 'claimed' : '',
        `${claims.balance}${expectedToFail ? ' (expected to fail)' : ''}`,
      ].map(plain),
    ),
  );
