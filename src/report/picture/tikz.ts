import { literal } from '../../core/notation/latex-escape.js';
import { TIKZ_ENDS } from '../file-kinds.js';
import { boundsOf, INK, type Ink, type Point, type Shape, type Text, tenths } from './picture.js';

const POINTS_A_PIXEL = 0.75;
/** What the text of the plain `article` class has room for, in pixels. */
const [MOST_WIDTH, MOST_HEIGHT] = [450, 680];

const SYMBOLS: Readonly<Record<string, string>> = {
  '×': '\\times ',
  '≈': '\\approx ',
  '→': '\\to ',
  '•': '\\bullet ',
  '...': '\\dots ',
};
const ANCHORS = { start: 'west', middle: 'center', end: 'east' };

const pair = ({ x, y }: Point): string => `(${tenths(x)},${tenths(y)})`;
const colour = (ink: Ink): string => `crs${ink}`;

const contentOf = ({ text, isName }: Text): string =>
  isName
    ? literal(text)
    : text
        .replace(/(\d)e\+?(-?\d+)/g, '$1 \\cdot 10^{$2}')
        .split('$')
        .map((piece, index) =>
          piece.replace(/[×≈→•]|\.\.\./g, (symbol) => (index % 2 ? SYMBOLS[symbol] : `$${SYMBOLS[symbol]}$`)),
        )
        .join('$');

function commandOf(shape: Shape): string {
  switch (shape.kind) {
    case 'text':
      return `\\node[anchor=${ANCHORS[shape.anchor ?? 'middle']}, text=${colour(shape.ink ?? 'text')}] at ${pair(shape.at)} {${contentOf(shape)}};`;
    case 'circle':
      return `\\draw[fill=white] ${pair(shape.at)} circle[radius=${shape.radius}];`;
    case 'line': {
      const [a, b, c, d] = shape.points.map(pair);
      return `\\draw[${colour(shape.ink)}, ${shape.isDashed ? 'dashed' : 'very thick'}] ${c ? `${a} .. controls ${b} and ${c} .. ${d}` : `${a} -- ${b}`};`;
    }
    case 'box': {
      const outline = `${pair(shape.from)} rectangle ${pair(shape.to)};`;
      return shape.opacity === undefined
        ? `\\draw[${colour(shape.ink)}, dashed, rounded corners] ${outline}`
        : `\\fill[${colour(shape.ink)}!${Math.round(100 * shape.opacity)}] ${outline}`;
    }
  }
}

/** A `tikzpicture` that needs no library of TikZ, scaled down to fit a page. */
export function pictureTikz(shapes: readonly Shape[]): string {
  const { from, to } = boundsOf(shapes);
  const scale = Math.min(1, MOST_WIDTH / (to.x - from.x), MOST_HEIGHT / (to.y - from.y));
  const fitting = scale < 1 ? `, scale=${scale.toFixed(3)}, transform shape` : '';
  return [
    TIKZ_ENDS[0],
    `\\begin{tikzpicture}[x=${POINTS_A_PIXEL}pt, y=-${POINTS_A_PIXEL}pt, font=\\small, inner sep=0pt${fitting}]`,
    ...Object.entries(INK).map(
      ([ink, code]) => `  \\definecolor{${colour(ink as Ink)}}{HTML}{${code.slice(1).toUpperCase()}}`,
    ),
    ...shapes.map((shape) => `  ${commandOf(shape)}`),
    TIKZ_ENDS[1],
  ].join('\n');
}
