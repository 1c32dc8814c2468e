import { html, type Markup } from '../html/markup.js';
import { boundsOf, INK, type Point, type Shape, type Text, tenths } from './picture.js';

const pair = ({ x, y }: Point): string => `${tenths(x)},${tenths(y)}`;

const contentOf = ({ text, isName }: Text): (Markup | string)[] =>
  isName
    ? [text]
    : text
        .replaceAll('$', '')
        .split(/_\{(.*?)\}/)
        .map((piece, index) => (index % 2 ? html`<tspan font-size="9" baseline-shift="-2">${piece}</tspan>` : piece));

const HALO = html` stroke="white" stroke-width="7" stroke-linejoin="round" paint-order="stroke"`;
const DASHES = { dashed: '5 4', dotted: '1.5 3' };

function elementOf(shape: Shape): Markup {
  switch (shape.kind) {
    case 'text':
      return html`<text x="${tenths(shape.at.x)}" y="${tenths(shape.at.y + 4)}" text-anchor="${shape.anchor ?? 'middle'}" fill="${INK[shape.ink ?? 'text']}"${shape.isOpaque && HALO}>${contentOf(shape)}</text>`;
    case 'circle':
      return html`<circle cx="${tenths(shape.at.x)}" cy="${tenths(shape.at.y)}" r="${shape.radius}" fill="white" stroke="${INK.text}"/>`;
    case 'line': {
      const [first, ...rest] = shape.points.map(pair);
      const style = shape.dashes
        ? html`stroke-width="1.5" stroke-dasharray="${DASHES[shape.dashes]}"`
        : html`stroke-width="2"`;
      return html`<path d="M${first}${rest.length > 1 ? 'C' : 'L'}${rest.join(' ')}" fill="none" stroke="${INK[shape.ink]}" ${style}/>`;
    }
    case 'box': {
      const { from, to, ink, opacity } = shape;
      const style =
        opacity === undefined
          ? html`rx="6" fill="none" stroke="${INK[ink]}" stroke-dasharray="4 3"`
          : html`fill="${INK[ink]}" fill-opacity="${opacity.toFixed(2)}"`;
      return html`<rect x="${tenths(from.x)}" y="${tenths(from.y)}" width="${tenths(to.x - from.x)}" height="${tenths(to.y - from.y)}" ${style}/>`;
    }
  }
}

/** A narrower picture is enlarged, so that it is not lost on the page. */
const LEAST_WIDTH = 160;

export function pictureSvg(shapes: readonly Shape[]): string {
  const { from, to } = boundsOf(shapes, 8);
  const [drawn, height] = [Math.ceil(to.x - from.x), Math.ceil(to.y - from.y)];
  const width = Math.max(LEAST_WIDTH, drawn);
  return html`<svg xmlns="http://www.w3.org/2000/svg" class="crs-check" viewBox="${Math.floor(from.x)} ${Math.floor(from.y)} ${drawn} ${height}" width="${width}" height="${Math.ceil((height * width) / drawn)}" font-family="system-ui, sans-serif" font-size="12" style="background:white;max-width:100%;height:auto">
${shapes.map((shape) => html`${elementOf(shape)}\n`)}</svg>`.text;
}
