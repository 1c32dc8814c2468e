import { withRuns } from '../../core/notation/notation.js';
import type { InstanceFile } from '../../model/families/instance-file.js';
import { isSmall, itemByItem, patternOf } from '../../model/repeats/pattern.js';
import { bars } from './bars.js';
import { graph } from './graph.js';
import { matrix } from './matrix.js';
import { boundsOf, COLUMN_WIDTH, LINE_HEIGHT, type Shape, short, wrapped } from './picture.js';

const MOST_NUMBERS = 14;
const MOST_SETS = 10;

function listLines(title: string, items: readonly number[], joint: string): string[] {
  const numbers = withRuns(items);
  const shown = numbers.length > MOST_NUMBERS ? [...numbers.slice(0, MOST_NUMBERS), 'and the rest'] : numbers;
  const words = shown.map((number, place) => (place < shown.length - 1 ? number + joint : number));
  return wrapped([`${title}:`, ...(items.length > 0 ? words : ['none'])], COLUMN_WIDTH);
}

const captionsOf = ({ order, vertexOrder, law = [] }: InstanceFile): string[] => [
  ...(vertexOrder ? listLines('order of the vertices', vertexOrder, ' →') : []),
  ...(order ? listLines('order of arrival', order, ' →') : []),
  ...law
    .slice(0, MOST_SETS)
    .flatMap(({ active, chance }) => listLines(`active with chance $${short(chance)}$`, active, ',')),
  ...(law.length > MOST_SETS ? [`and ${law.length - MOST_SETS} more sets`] : []),
];

/** An instance with each repeated part drawn once, and the items of `focus` in red. */
export function draw(file: InstanceFile, focus: readonly number[] = []): Shape[] {
  const merged = patternOf(file);
  const pattern = isSmall(merged) ? itemByItem(file) : merged;
  const subject = { pattern, focus: new Set(focus) };
  const isGraph = pattern.structure === 'hypergraph' || pattern.structure === 'graphic';
  const shapes =
    pattern.structure === 'knapsack' && !file.batches?.length
      ? bars(subject)
      : (isGraph && graph(subject)) || matrix(subject);
  const { from, to } = boundsOf(shapes);
  const captions = captionsOf(file).map(
    (text, line): Shape => ({
      kind: 'text',
      at: { x: from.x, y: to.y + LINE_HEIGHT * (line + 1) },
      text,
      anchor: 'start',
    }),
  );
  return [...shapes, ...captions];
}
