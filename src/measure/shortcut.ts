export { isDeclared, type Method } from './measurement.js';
