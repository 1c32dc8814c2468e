import type { Problem } from '../model/instances/problem.js';
import type { Scheme } from '../schemes/plugin/scheme.js';

/** What a confirmed witness adds, where its instance alone does not say how the items came to be active. */
export interface LawModel {
  readonly activation?: 'pairwise' | 'vertices';
  readonly arrival?: 'random';
}

export const lawModelOf = ({ activation, arrival }: Scheme, { statedLaw }: Problem): LawModel => ({
  ...(activation === 'pairwise' && statedLaw && { activation }),
  ...(activation === 'vertices' && arrival === 'random' && { activation, arrival }),
});
