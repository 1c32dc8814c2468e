// The package's index loads every generator and node:crypto; this is the one that is used.
declare module 'seedrandom/lib/tychei.js' {
  export default function tychei(seed: string): { int32: () => number };
}
