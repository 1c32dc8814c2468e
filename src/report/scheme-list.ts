import { groupBy } from '../core/math/arrays.js';
import { nearbyRational, toText } from '../core/math/rational.js';
import { FAMILIES } from '../model/instances/model.js';
import type { Scheme } from '../schemes/plugin/scheme.js';
import type { SchemeSource } from '../schemes/registry.js';
import { builtInScheme, SOURCES, sourceOf } from '../schemes/registry.js';
import { colors, plain, table } from './terminal.js';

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
  activation: scheme.activation ?? 'independent',
  arrival: scheme.arrival,
  parameters: scheme.parameters,
  source: sourceOf(scheme),
  claims: { balance: balanceText(scheme), monotone: scheme.claims.monotone ?? false },
  expectedToFail,
});

const FEWEST_GROUPED = 6;

/** A table's rows, under headings by source and family if they are many built-ins. The thesis's come first. */
function groupedRows<T>(
  entries: readonly T[],
  nameOf: (entry: T) => string,
  rowOf: (entry: T) => string[],
): string[][] {
  const placed = entries.flatMap((entry) => {
    const scheme = builtInScheme(nameOf(entry));
    return scheme ? [{ entry, source: sourceOf(scheme) as SchemeSource, family: scheme.family }] : [];
  });
  if (placed.length < entries.length || entries.length < FEWEST_GROUPED) return entries.map(rowOf);
  const rank = ({ source, family }: (typeof placed)[number]): number =>
    FAMILIES.length * SOURCES.indexOf(source) + FAMILIES.indexOf(family);
  return groupBy(
    placed.sort((left, right) => rank(left) - rank(right)),
    rank,
  ).flatMap((group) => [
    [colors.bold(`${group[0].family}, from ${group[0].source}`)],
    ...group.map(({ entry }) => rowOf(entry).map((cell, column) => (column === 0 ? `  ${cell}` : cell))),
  ]);
}

export function schemeTable(entries: readonly ReturnType<typeof schemeEntry>[]): string {
  const rowOf = ({
    name,
    aliases,
    family,
    activation,
    arrival,
    claims,
    expectedToFail,
  }: (typeof entries)[number]): string[] =>
    [
      name,
      aliases.join(', '),
      family,
      [activation === 'independent' ? '' : activation, arrival ? `${arrival} order` : ''].filter(Boolean).join(', '),
      claims.monotone ? 'claimed' : '',
      `${claims.balance}${expectedToFail ? ' (expected to fail)' : ''}`,
    ].map(plain);
  return table(
    ['scheme', 'alias', 'family', 'model', 'monotone', 'balance'],
    groupedRows(entries, ({ name }) => name, rowOf),
  );
}
