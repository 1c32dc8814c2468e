import { groupBy } from '../core/math/arrays.js';
import { decimal } from '../core/notation/digits.js';
import type { ComparedScheme } from '../run/commands/compare.js';
import { intervalText } from './finding-text.js';
import { instanceText } from './instance-text.js';
import { counted, lines, paragraphs, plain } from './terminal.js';

function cellsOf({
  scheme,
  family,
  claim,
  verdict,
  worst,
  claimsMonotone,
  monotonicity,
  counterexample,
}: ComparedScheme): string[] {
  const monotone = {
    refuted: `no (${counted(counterexample?.instance?.x.length ?? 0, 'item')})`,
    passed: claimsMonotone ? 'claimed; passed' : 'not claimed; passed',
    undecided: 'undecided',
  }[monotonicity];
  const found = worst ? intervalText({ lower: worst.lower ?? worst.value, upper: worst.upper ?? worst.value }, 4) : '';
  return [
    `\`${scheme}\``,
    family,
    claim,
    `${found}${verdict === 'passed' || claim === 'none' ? '' : ` (${verdict})`}`,
    worst ? decimal(worst.claim, 4) : '',
    String(worst?.instance?.x.length ?? ''),
    monotone,
  ];
}

/** A Markdown table that also reads well in a terminal. */
function markdownTable(cells: readonly (readonly string[])[]): string {
  const rows = cells.map((row) => row.map((cell) => plain(cell).replace(/[|<]/g, '\\$&')));
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const line = (own: readonly string[]): string =>
    `| ${own.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`;
  return [line(rows[0]), line(widths.map((width) => '-'.repeat(width))), ...rows.slice(1).map(line)].join('\n');
}

/** Each scheme's least balancedness on the closest calls of one family's schemes. */
function sideBySide(owners: readonly ComparedScheme[], all: readonly ComparedScheme[]): string {
  const rivals = all.filter(({ onClosestCalls }) => owners.some(({ scheme }) => Object.hasOwn(onClosestCalls, scheme)));
  if (rivals.length < 2) return '';
  const rows = rivals.map(({ scheme, onClosestCalls }) => [
    `\`${scheme}\``,
    ...owners.map((owner) =>
      Object.hasOwn(onClosestCalls, owner.scheme) ? intervalText(onClosestCalls[owner.scheme], 3) : '',
    ),
  ]);
  return paragraphs(
    `The least balancedness on the same ${owners[0].family} instances; a cell is empty outside the scheme's domain.`,
    markdownTable([['Scheme', ...owners.map((_, index) => String(index + 1))], ...rows]),
    lines(
      ...owners.map(
        ({ scheme, worst }, index) =>
          `${index + 1}. The closest call of \`${plain(scheme)}\`: ${worst?.instance ? instanceText(worst.instance) : 'none'}`,
      ),
    ),
  );
}

export const comparisonText = (schemes: readonly ComparedScheme[]): string =>
  paragraphs(
    markdownTable([
      ['Scheme', 'Family', 'Claim', 'Closest call', 'Claim there', 'Items', 'Monotone'],
      ...schemes.map(cellsOf),
    ]),
    ...groupBy(schemes, ({ family }) => family).map((owners) => sideBySide(owners, schemes)),
  );
