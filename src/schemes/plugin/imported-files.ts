import { createHash } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { loaderFor } from './import.js';

const SPECIFIER = /(?:\bfrom|\bimport|\brequire)\s*\(?\s*['"`]([^'"`\n]+)['"`]/g;

/** A hash of the files that a plug-in imports, however indirectly, outside of installed packages. Null if there are none. */
export async function hashOfImports(path: string): Promise<string | null> {
  const files = new Set([resolve(path)]);
  const hash = createHash('sha256');
  for (const file of files) {
    const text = readFileSync(file, 'utf8');
    if (file !== resolve(path)) hash.update(text);
    const jiti = await loaderFor(file);
    for (const [, specifier] of text.matchAll(SPECIFIER)) {
      const url = specifier.startsWith('crs-check') ? undefined : jiti.esmResolve(specifier, { try: true });
      const imported = url?.startsWith('file:') && !url.includes('/node_modules/') ? fileURLToPath(url) : undefined;
      if (imported && statSync(imported, { throwIfNoEntry: false })?.isFile()) files.add(imported);
    }
  }
  return files.size > 1 ? hash.digest('hex').slice(0, 16) : null;
}
