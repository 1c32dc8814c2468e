import { literal } from '../../core/notation/latex-escape.js';
import { TIKZ_ENDS } from '../file-kinds.js';
import { boundsOf, COLUMN_HEIGHT, INK, type Ink, type Point, type Shape, type Text, tenths } from './picture.js';

const POINTS_A_PIXEL = 0.75;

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
      return `\\node[anchor=${ANCHORS[shape.anchor ?? 'middle']}, text=${colour(shape.ink ?? 'text')}${shape.isOpaque ? ', fill=white, inner sep=1pt' : ''}] at ${pair(shape.at)} {${contentOf(shape)}};`;
    case 'circle':
      return `\\draw[fill=white] ${pair(shape.at)} circle[radius=${shape.radius}];`;
    case 'line': {
      const [a, b, c, d] = shape.points.map(pair);
      return `\\draw[${colour(shape.ink)}, ${shape.dashes ? `thick, ${shape.dashes}` : 'very thick'}] ${c ? `${a} .. controls ${b} and ${c} .. ${d}` : `${a} -- ${b}`};`;
    }
    case 'box': {
      const outline = `${pair(shape.from)} rectangle ${pair(shape.to)};`;
      return shape.opacity === undefined
        ? `\\draw[${colour(shape.ink)}, dashed, rounded corners] ${outline}`
        : `\\fill[${colour(shape.ink)}!${Math.round(100 * shape.opacity)}] ${outline}`;
    }
  }
}

/** A `tikzpicture` that needs no library of TikZ, scaled down if the line that it is set on is narrower than a column. */
export function pictureTikz(shapes: readonly Shape[]): string {
  const { from, to } = boundsOf(shapes, 1);
  const width = Math.max(1, Math.ceil(POINTS_A_PIXEL * (to.x - from.x)));
  const scale = Math.min(1, COLUMN_HEIGHT / (to.y - from.y));
  const fitting = `, scale={min(${Number(scale.toFixed(3))}, \\linewidth/${width}pt)}, transform shape`;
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
