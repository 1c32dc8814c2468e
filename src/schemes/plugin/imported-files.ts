import { createHash } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { loaderFor } from './import.js';

const SPECIFIER = /(?:\bfrom|\bimport|\brequire)\s*\(?\s*['"`]([^'"`\n]+)['"`]/g;

/** The files that a file imports, however indirectly, outside of installed packages. */
export async function importedFiles(path: string): Promise<string[]> {
  const files = new Set([resolve(path)]);
  for (const file of files) {
    const jiti = await loaderFor(file);
    for (const [, specifier] of readFileSync(file, 'utf8').matchAll(SPECIFIER)) {
      const url = specifier.startsWith('crs-check') ? undefined : jiti.esmResolve(specifier, { try: true });
      const imported = url?.startsWith('file:') && !url.includes('/node_modules/') ? fileURLToPath(url) : undefined;
      if (imported && statSync(imported, { throwIfNoEntry: false })?.isFile()) files.add(imported);
    }
  }
  return [...files].slice(1);
}

/** Null if the plug-in imports no file of its own. */
export async function hashOfImports(path: string): Promise<string | null> {
  const texts = (await importedFiles(path)).map((file) => readFileSync(file, 'utf8'));
  return texts.length > 0 ? createHash('sha256').update(texts.join('')).digest('hex').slice(0, 16) : null;
}
