import { isFixedOrder, type Scheme } from '../plugin/scheme.js';
import type { BoundArrival } from './arrival-graph.js';

/** The arrival whose best scheme is at least as good as any with this one's. None for an offline scheme. */
export const boundArrivalOf = ({ arrival }: Pick<Scheme, 'arrival'>): BoundArrival | undefined =>
  arrival === 'random' ? arrival : isFixedOrder(arrival) ? 'known' : undefined;
