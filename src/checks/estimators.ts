export { isBeyondTables } from '../measure/methods/table.js';
