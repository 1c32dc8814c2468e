export { leastDropOverAllSets as sweepMonotonicity } from './least-drop.js';
