import { withRuns } from '../../core/notation/notation.js';
import { itemsText } from '../../model/families/common/wording.js';
import type { InstanceFile } from '../../model/families/instance-file.js';
import { isSmall, itemByItem, patternOf } from '../../model/repeats/pattern.js';
import { bars } from './bars.js';
import { graph, isDrawableGraph } from './graph.js';
import { matrix } from './matrix.js';
import { boundsOf, LINE_HEIGHT, type Shape, short } from './picture.js';

const MOST_ORDER_WORDS = 14;

const MOST_SETS = 10;

function orderText(title: string, order: readonly number[]): string {
  const words = withRuns(order);
  const shown = words.length > MOST_ORDER_WORDS ? [...words.slice(0, MOST_ORDER_WORDS), 'and the rest'] : words;
  return `${title}: ${shown.join(' → ')}`;
}

const captionsOf = ({ order, vertexOrder, law = [] }: InstanceFile): string[] => [
  ...(vertexOrder ? [orderText('order of the vertices', vertexOrder)] : []),
  ...(order ? [orderText('order of arrival', order)] : []),
  ...law
    .slice(0, MOST_SETS)
    .map(({ active, chance }) => `active with chance $${short(chance)}$: ${itemsText(active) || 'none'}`),
  ...(law.length > MOST_SETS ? [`and ${law.length - MOST_SETS} more sets`] : []),
];

/** An instance with each repeated part drawn once, and the items of `focus` in red. */
export function draw(file: InstanceFile, focus: readonly number[] = []): Shape[] {
  const merged = patternOf(file);
  const pattern = isSmall(merged) ? itemByItem(file) : merged;
  const isGraph = ['hypergraph', 'graphic'].includes(pattern.structure) && isDrawableGraph(pattern);
  const shapes = (isGraph ? graph : pattern.structure === 'knapsack' && !file.batches?.length ? bars : matrix)({
    pattern,
    focus: new Set(focus),
  });
  const { from, to } = boundsOf(shapes);
  const captions = captionsOf(file).map(
    (text, line): Shape => ({
      kind: 'text',
      at: { x: (from.x + to.x) / 2, y: to.y + 1.2 * LINE_HEIGHT * (line + 1) },
      text,
    }),
  );
  return [...shapes, ...captions];
}
