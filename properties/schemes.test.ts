import { describeScheme } from 'crs-check/vitest';
import { SOUND_SCHEMES } from '../dist/schemes/registry.js';

for (const scheme of SOUND_SCHEMES) describeScheme(scheme);
