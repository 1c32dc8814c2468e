import { type Counterexample, headlineOf } from '../evidence/counterexample.js';
import type { InstanceFile } from '../families/instance-file.js';
import { fromText, toText } from '../math/rational.js';

const SYMBOLS: Readonly<Record<string, string>> = {
  '\\': '\\textbackslash{}',
  '~': '\\textasciitilde{}',
  '^': '\\textasciicircum{}',
  '<': '$<$',
  '>': '$>$',
  '|': '$|$',
  '≤': '$\\le$',
  '≥': '$\\ge$',
  '·': '$\\cdot$',
  '−': '$-$',
  '⁻': '$^{-}$',
  '²': '$^{2}$',
  λ: '$\\lambda$',
};

/** Any text as text: no user's name can open a command or a comment. */
const escaped = (text: string): string =>
  text.replace(
    /[\\~^<>|≤≥·−⁻²λ{}$&#_%]|\p{Cc}/gu,
    (character) => SYMBOLS[character] ?? (character < ' ' || character > '}' ? ' ' : `\\${character}`),
  );

const fraction = (text: string): string => toText(fromText(text)).replace(/^(\d+)\/(\d+)$/, '\\frac{$1}{$2}');
const tuple = (entries: readonly string[]): string => `(${entries.join(',\\allowbreak ')})`;
const set = (members: readonly number[]): string => `\\{${members.join(', ')}\\}`;

function structureOf({ sizes, edges, rows = [] }: InstanceFile): string {
  if (sizes) return `the knapsack of capacity $1$ with sizes $a = ${tuple(sizes.map(fraction))}$`;
  if (edges) return `the hypergraph with edges ${edges.map((edge, item) => `$e_{${item}} = ${set(edge)}$`).join(', ')}`;
  const inequality = (row: (typeof rows)[number]): string =>
    row.items
      .map((item, position) => `${row.sizes[position] === '1' ? '' : fraction(row.sizes[position])} y_{${item}}`.trim())
      .join(' + ') || '0';
  return `the packing problem with rows ${rows.map((row) => `$${inequality(row)} \\le 1$`).join(', ')}`;
}

/** A paragraph that needs no package. */
export function latexOf(counterexample: Counterexample): string {
  const { subject, instance, sentence } = counterexample;
  const values = instance?.values ? `, values $v = ${tuple(instance.values.map(fraction))}$` : '';
  return [
    `\\paragraph{\\texttt{${escaped(subject)}} ${escaped(headlineOf(counterexample))}.}`,
    ...(instance
      ? [
          `Take ${structureOf(instance)}${values}`,
          `and the point $x = ${tuple(instance.x.map(fraction))}$, with items numbered from $0$.`,
        ]
      : []),
    `Then ${escaped(sentence)}.`,
  ].join('\n');
}
