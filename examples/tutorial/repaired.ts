import { defineScheme } from 'crs-check';
import secondTry from './second-try.ts';

export default defineScheme({ ...secondTry, name: 'repaired', claims: { balance: 1 / 4, monotone: true } });
