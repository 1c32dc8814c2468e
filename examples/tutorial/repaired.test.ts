import { describeScheme } from 'crs-check/vitest';
import repaired from './repaired.ts';

describeScheme(repaired);
