import { withRuns } from '../../families/common/wording.js';
import type { InstanceFile } from '../../families/instance-file.js';
import { isSmall, itemByItem, patternOf } from '../repeats/pattern.js';
import { bars } from './bars.js';
import { graph, isDrawableGraph } from './graph.js';
import { matrix } from './matrix.js';
import { boundsOf, LINE_HEIGHT, type Shape } from './picture.js';

const MOST_ORDER_WORDS = 14;

/** An instance with each repeated part drawn once, and the items of `focus` in red. */
export function draw(file: InstanceFile, focus: readonly number[] = []): Shape[] {
  const merged = patternOf(file);
  const pattern = isSmall(merged) ? itemByItem(file) : merged;
  const isGraph = ['hypergraph', 'graphic'].includes(pattern.structure) && isDrawableGraph(pattern);
  const shapes = (isGraph ? graph : pattern.structure === 'knapsack' ? bars : matrix)({
    pattern,
    focus: new Set(focus),
  });
  if (!file.order) return shapes;
  const { from, to } = boundsOf(shapes);
  const words = withRuns(file.order);
  const shown = words.length > MOST_ORDER_WORDS ? [...words.slice(0, MOST_ORDER_WORDS), 'and the rest'] : words;
  const at = { x: (from.x + to.x) / 2, y: to.y + 1.2 * LINE_HEIGHT };
  return [...shapes, { kind: 'text', at, text: `order of arrival: ${shown.join(' → ')}` }];
}
