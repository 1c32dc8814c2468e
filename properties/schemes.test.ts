import { describeScheme, environmentOptions } from 'crs-check/vitest';
import { TOUR_ROUNDS } from '../dist/cli/commands/check.js';
import { SOUND_SCHEMES } from '../dist/schemes/registry.js';

// As in `npm start`, the climbs are short unless a longer run is asked for.
const directed = environmentOptions().runs === undefined ? TOUR_ROUNDS : 1;

for (const scheme of SOUND_SCHEMES) describeScheme(scheme, { directed });
