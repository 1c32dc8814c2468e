import { LATEX as PAPER } from '../../core/notation/latex.js';
import { latexSet, latexTuple } from '../../model/families/common/wording.js';
import type { ConstraintFile } from '../../model/families/file-fields.js';
import type { InstanceFile } from '../../model/families/instance-file.js';
import { numbered } from '../../model/families/matroid/kinds/labels.js';
import { familyNamed } from '../../model/families/registry.js';
import type { Label } from '../../model/instances/model.js';
import { classesOf, type ItemClass, isSmall, type Pattern, patternOf } from '../../model/repeats/pattern.js';
import { batchText, copiesText, itemText, type PatternNotation } from '../../model/repeats/words.js';

const { fraction, items: latexItems } = PAPER.symbols;

const LATEX: PatternNotation = {
  math: (formula) => `$${formula}$`,
  fraction,
  set: (members) => PAPER.symbols.braces(PAPER.symbols.list(members)),
  label: String,
  unit: (coordinate) => `\\mathbf{e}_{${coordinate}}`,
  ofEachCopy: '\\mbox{ of each copy}',
};

/** Names of vertices and slots give way to numbers, the same in a statement and in its figure. */
export function withNumbers(file: InstanceFile): InstanceFile {
  const renamed = (lists: readonly (readonly Label[])[]): readonly (readonly Label[])[] =>
    lists.flat().every((label) => typeof label === 'number') ? lists : numbered(lists).lists;
  const numbers = <Fields extends ConstraintFile>(own: Fields): Fields => ({
    ...own,
    graphic: own.graphic && renamed(own.graphic),
    transversal: own.transversal && renamed(own.transversal),
    constraints: own.constraints?.map(numbers),
  });
  return numbers(file);
}

function classItem(pattern: Pattern, entry: ItemClass, isLast: boolean): string {
  const { items, x, value } = entry;
  const index = items.length === 1 ? items[0] : 'j';
  const who = items.length === 1 ? `item $${index}$` : `the $${items.length}$ items $j = ${latexItems(items)}$`;
  const facts = [
    itemText(pattern, entry, LATEX),
    value && `$v_{${index}} = ${fraction(value)}$`,
    `$x_{${index}} = ${fraction(x)}$`,
    batchText(pattern, entry, LATEX),
  ];
  return `\\item ${who}: ${facts.filter(Boolean).join(', ')}${isLast ? '.' : ';'}`;
}

const list = (items: readonly string[]): string[] => [
  '\\begin{itemize}',
  ...items.map((item) => `  ${item}`),
  '\\end{itemize}',
];

/** The sentences that set out an instance and its x, in full. */
export function instanceLatex(file: InstanceFile): string {
  const pattern = patternOf(file);
  const { family, values, x, order, batches = [], vertexOrder, law } = file;
  const sets = law?.map(({ active, chance }) => `$${latexSet(active)}$ with probability $${fraction(chance)}$`);
  const arrival = [
    ...(vertexOrder
      ? [
          `Let the vertices arrive in the order $${latexItems(vertexOrder)}$, each with its edges to those before it as one batch.`,
        ]
      : []),
    ...(order ? [`Let the items arrive in the order $${latexItems(order)}$.`] : []),
    ...(sets ? [`Let the active set be ${sets.join(', ')}.`] : []),
  ];
  if (isSmall(pattern)) {
    const worth = values ? `, the values $v = ${latexTuple(values.map(fraction))}$` : '';
    return [
      `Take ${familyNamed(family).wording.latex(file)}${worth}`,
      `and the point $x = ${latexTuple(x.map(fraction))}$, with the items numbered from~$0$.`,
      ...(batches.length > 0
        ? [
            `The batches are ${batches.map((items) => `$${latexSet(items)}$`).join(', ')}${batches.flat().length < x.length ? ', and each other item stands alone' : ''}.`,
          ]
        : []),
      ...arrival,
    ].join('\n');
  }
  const last = classesOf(pattern).at(-1);
  const items = [
    ...pattern.fixed.map((entry) => classItem(pattern, entry, entry === last)),
    ...pattern.parts.flatMap((part) => [
      `\\item ${copiesText(pattern, part, LATEX)}:`,
      ...list(part.classes.map((entry) => classItem(pattern, entry, entry === last))),
    ]),
  ];
  return [
    `Take the ${pattern.latex} and the point $x$ given by these $${pattern.n}$ items:`,
    ...list(items),
    ...arrival,
  ].join('\n');
}
