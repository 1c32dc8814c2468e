export { balanceOverAllSets as sweepBalance } from './all-sets.js';
