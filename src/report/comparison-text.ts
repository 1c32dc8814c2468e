import { decimal } from '../evidence/counterexample.js';
import type { ComparedScheme } from '../run/compare.js';
import { intervalText } from './finding-text.js';
import { counted, plain } from './terminal.js';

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
    `${found}${verdict === 'passed' ? '' : ` (${verdict})`}`,
    worst ? decimal(worst.claim, 4) : '',
    String(worst?.instance?.x.length ?? ''),
    monotone,
  ];
}

/** A Markdown table that also reads well in a terminal. */
export function comparisonText(schemes: readonly ComparedScheme[]): string {
  const rows = [
    ['Scheme', 'Family', 'Claim', 'Worst found', 'Claim there', 'Items', 'Monotone'],
    ...schemes.map(cellsOf),
  ].map((row) => row.map((cell) => plain(cell).replace(/[|<]/g, '\\$&')));
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`;
  return [line(rows[0]), line(widths.map((width) => '-'.repeat(width))), ...rows.slice(1).map(line)].join('\n');
}
