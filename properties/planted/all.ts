import hypergraph from './hypergraph.ts';
import knapsack from './knapsack.ts';
import matroid from './matroid.ts';
import packing from './packing.ts';

export default [...knapsack, ...hypergraph, ...packing, ...matroid];
