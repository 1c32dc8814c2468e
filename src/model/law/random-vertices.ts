import { sortedBy } from '../../core/math/arrays.js';
import type { Random } from '../../core/random/random.js';
import { graphOf } from '../instances/model.js';
import type { Problem } from '../instances/problem.js';
import type { DrawnSet, Draws } from './law.js';

/** The end of an edge that comes last; undefined if it has no end. */
export const lastEnd = (ends: readonly number[], times: readonly number[]): number | undefined =>
  ends.length === 0 ? undefined : ends.reduce((last, end) => (times[end] > times[last] ? end : last));

/**
 * Vertices come at random times, and each brings at most one of its edges to earlier ones. The batches depend on the
 * times, so a set means something only together with them. It can be drawn, and not listed.
 */
export function randomVertexDraws({ instance, x, support }: Problem): Draws {
  const { rows, columns } = graphOf(instance);
  const endless = support.filter((edge) => columns[edge].rows.length === 0);
  return {
    drawWork: 2 * (support.length + rows.length),
    draw(random: Random, given?: number): DrawnSet {
      const vertexTimes = rows.map(() => random.uniform());
      const active = endless.filter((edge) => edge === given || random.bernoulli(x[edge]));
      for (const [vertex, { items }] of rows.entries()) {
        const batch = items.filter((edge) => lastEnd(columns[edge].rows, vertexTimes) === vertex);
        if (batch.length === 0) continue;
        let rest = random.uniform();
        const isDrawn = (edge: number): boolean => {
          rest -= x[edge];
          return rest < 0;
        };
        const edge = given !== undefined && batch.includes(given) ? given : batch.find(isDrawn);
        if (edge !== undefined) active.push(edge);
      }
      return Object.assign(sortedBy(active), { vertexTimes });
    },
  };
}
