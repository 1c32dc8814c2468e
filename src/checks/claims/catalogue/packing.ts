import { maximum, range } from '../../../core/math/arrays.js';
import { colorByDegeneracy } from '../../../schemes/parts/coloring.js';
import { atMost, type Claim, equal, whole } from '../../../schemes/plugin/claim.js';
import { packingColoring } from '../../../schemes/thesis/packing-coloring.js';
import { COLORING_CLAIMS } from './coloring.js';

export const PACKING_CLAIMS: readonly Claim[] = [
  ...COLORING_CLAIMS,
  {
    id: 'algorithm-9-monotone',
    statement: 'Algorithm 9 is monotone. The thesis doubts it, and gives no example.',
    expected: 'refuted',
    scheme: packingColoring,
    property: 'monotonicity',
    limits: { maxItems: 7, maxK: 3 },
  },
  {
    id: 'lemma-5.3',
    statement: 'A digraph of out-degree at most d can be coloured with 2d + 1 colours, and some need them all.',
    parameters: { d: whole(1, 8), vertices: whole(2, 60) },
    runs: 200,
    test({ parameters: { d, vertices }, random }) {
      const someDigraph = range(vertices).map((tail) =>
        random.shuffle(range(vertices).filter((head) => head !== tail)).slice(0, d),
      );
      const tournament = range(2 * d + 1).map((tail) => range(d).map((step) => (tail + step + 1) % (2 * d + 1)));
      const checks = [someDigraph, tournament].flatMap((arcs) => {
        const colors = colorByDegeneracy(arcs, d);
        const faults = arcs.filter(
          (heads, tail) => colors[tail] < 0 || heads.some((head) => colors[head] === colors[tail]),
        );
        return [equal(faults.length, 0), atMost(maximum(colors) + 1, 2 * d + 1)];
      });
      // Every two vertices of the tournament are adjacent, so each needs a colour of its own.
      const adjacentPairs = new Set(
        tournament.flatMap((heads, tail) => heads.map((head) => String([Math.min(tail, head), Math.max(tail, head)]))),
      );
      return [...checks, equal(adjacentPairs.size, d * (2 * d + 1))];
    },
  },
];
