import * as Plot from '@observablehq/plot';
import { parseHTML } from 'linkedom';

export const INK = { plain: '#7f9cbf', strong: '#1f5fa8', alarm: '#c0392b', faint: '#d9dee5', text: '#1c2430' };

/** A plot as standalone SVG. Users' text goes in only as text nodes, which the DOM escapes. */
export function svgOf(options: Plot.PlotOptions): string {
  const { document } = parseHTML('<!doctype html><html><body></body></html>') as unknown as {
    document: Plot.PlotOptions['document'];
  };
  const svg = Plot.plot({ ...options, document, style: { background: 'white', color: INK.text, fontSize: '12px' } });
  svg.setAttribute('xmlns', 'http://www.w3.org/2000/svg');
  return String(svg);
}

const CAPTION_HEIGHT = 26;

/** A plot from `svgOf`, with a line of text beneath it. */
export function withCaption(plot: string, caption: string): string {
  const { document } = parseHTML(`<!doctype html><html><body>${plot}</body></html>`);
  const svg = document.querySelector('svg');
  const [width, height] = [Number(svg.getAttribute('width')), Number(svg.getAttribute('height')) + CAPTION_HEIGHT];
  const text = document.createElementNS('http://www.w3.org/2000/svg', 'text');
  text.setAttribute('x', String(width / 2));
  text.setAttribute('y', String(height - CAPTION_HEIGHT / 3));
  text.textContent = caption;
  svg.setAttribute('height', String(height));
  svg.setAttribute('viewBox', `0 0 ${width} ${height}`);
  svg.append(text);
  return String(svg);
}
