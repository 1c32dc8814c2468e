export { describeViolation } from './registry.js';
