import type { FileKind } from '../evidence/files.js';
import { LEAN_ENDS } from '../evidence/lean/export.js';

// Each is known by how it begins and ends, so that a paper into which an export was pasted is not taken for one.
// The second form of LaTeX and of SVG is that of the first releases.

export const LATEX_ENDS = ['% A statement by crs-check. It needs no package.', '% End of the statement.'] as const;
export const TIKZ_ENDS = ['% A figure by crs-check. It needs \\usepackage{tikz}.', '\\end{tikzpicture}'] as const;

const isBetween = (text: string, [first, last]: readonly [string, string]): boolean =>
  text.startsWith(first) && text.indexOf(last) === text.trimEnd().length - last.length;

export const PAGE: FileKind = {
  name: 'a report',
  holds: (text) => text.startsWith('<!doctype html>') && text.includes('<title>crs-check report</title>'),
};

export const LATEX: FileKind = {
  name: 'a statement in LaTeX',
  holds: (text) =>
    isBetween(text, LATEX_ENDS) || /^\\paragraph\{\\texttt\{.*\n(Take .*\nand the point .*\n)?Then .*\s*$/.test(text),
};

export const TIKZ: FileKind = { name: 'a figure in TikZ', holds: (text) => isBetween(text, TIKZ_ENDS) };

export const LEAN: FileKind = { name: 'a theorem in Lean', holds: (text) => isBetween(text, LEAN_ENDS) };

export const SVG: FileKind = {
  name: 'a picture in SVG',
  holds: (text) => /^<svg [^>]*class="(crs-check|plot-\w+)"/.test(text),
};
