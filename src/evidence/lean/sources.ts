import { readFileSync } from 'node:fs';

/** The release that the files under lean/ are checked with. */
export const leanVersion = (): string => read('lean-toolchain').trim().replace(/^.*:v/, '');

const read = (name: string): string => readFileSync(new URL(`../../../lean/${name}`, import.meta.url), 'utf8');

const IMPORT = /^import (\S+)\r?\n/gm;

export interface Source {
  /** Such as `Proof.Online`. */
  readonly module: string;
  /** The file without its imports. */
  readonly text: string;
}

/** These modules of lean/ and all that they import, each after its imports. */
export function sourcesOf(modules: readonly string[]): Source[] {
  const found = new Map<string, Source>();
  const visit = (module: string): void => {
    if (found.has(module)) return;
    const text = read(`${module.replaceAll('.', '/')}.lean`);
    for (const [, imported] of text.matchAll(IMPORT)) visit(imported);
    found.set(module, { module, text: text.replace(IMPORT, '').trim() });
  };
  for (const module of modules) visit(module);
  return [...found.values()];
}
