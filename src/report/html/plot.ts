import * as Plot from '@observablehq/plot';
import { parseHTML } from 'linkedom';
import { INK } from '../picture/picture.js';

/** A plot as standalone SVG. Users' text goes in only as text nodes, which the DOM escapes. */
export function svgOf(options: Plot.PlotOptions): string {
  const { document } = parseHTML('<!doctype html><html><body></body></html>') as unknown as {
    document: Plot.PlotOptions['document'];
  };
  const svg = Plot.plot({ ...options, document, style: { background: 'white', color: INK.text, fontSize: '12px' } });
  svg.setAttribute('xmlns', 'http://www.w3.org/2000/svg');
  return String(svg);
}
