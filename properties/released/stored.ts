import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, workspace } from '../cli/workspace.ts';

/** A workspace that holds a copy of the files that a release stored. */
export function storedBy(commit) {
  const place = workspace();
  cpSync(join(ROOT, 'properties/released', commit, 'stored'), place.cwd, { recursive: true });
  const stored = (folder, ending) =>
    place
      .list()
      .filter((name) => name.startsWith(`${folder}/`) && name.endsWith(ending))
      .map((name) => JSON.parse(place.read(name)));
  return { ...place, stored };
}
