import type { MatroidDefinition } from '../../instances/model.js';
import type { InstanceFile } from '../file-fields.js';
import { graphic } from './kinds/graphic.js';
import { laminar } from './kinds/laminar.js';
import { linear } from './kinds/linear.js';
import { transversal } from './kinds/transversal.js';
import { uniform } from './kinds/uniform.js';

export function fieldsOf(definition: MatroidDefinition): Partial<InstanceFile> {
  switch (definition.kind) {
    case 'uniform':
      return { uniform: { n: definition.n, rank: definition.rank } };
    case 'laminar':
      return { laminar: definition.sets };
    case 'graphic':
      return { graphic: definition.edges };
    case 'transversal':
      return { transversal: definition.slots };
    case 'linear':
      return { linear: { prime: definition.prime, vectors: definition.vectors } };
  }
}

/** The inverse of `fieldsOf`, with no checks. */
export function definitionIn(file: InstanceFile): MatroidDefinition {
  if (file.uniform) return uniform(file.uniform.n, file.uniform.rank);
  if (file.graphic) return graphic(file.graphic);
  if (file.transversal) return transversal(file.transversal);
  if (file.linear) return linear(file.linear.prime, file.linear.vectors);
  return laminar(file.x.length, file.laminar ?? []);
}
