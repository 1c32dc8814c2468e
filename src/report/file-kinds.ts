import type { FileKind } from '../evidence/files.js';

// Each is known by how it begins and ends, so that a paper into which an export was pasted is not taken for one.

export const PAGE: FileKind = {
  name: 'a report',
  holds: (text) => text.startsWith('<!doctype html>') && text.includes('<title>crs-check report</title>'),
};

export const LATEX: FileKind = {
  name: 'a statement in LaTeX',
  holds: (text) => /^\\paragraph\{\\texttt\{.*\n(Take .*\nand the point .*\n)?Then .*\s*$/.test(text),
};

export const SVG: FileKind = { name: 'a picture in SVG', holds: (text) => /^<svg [^>]*class="plot-/.test(text) };
