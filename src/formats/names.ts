/** Apart from the readers, so that the CLI's help loads none of them. */
export const FORMATS = [
  'json',
  'csv',
  'pisinger',
  'pisinger-csv',
  'kplib',
  'jooken',
  'mknap',
  'mknap2',
  'set-packing',
  'mps',
  'hmetis',
  'hif',
  'edge-list',
  'weighted-edges',
  'counted-edges',
  'edge-table',
  'konect',
  'dimacs',
  'matrix-market',
  'metis',
] as const;
export type Format = (typeof FORMATS)[number];
