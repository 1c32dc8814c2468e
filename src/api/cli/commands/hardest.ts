import { hardestText } from '../../../report/hardest-text.js';
import { hardest } from '../../../run/commands/hardest.js';
import { loadScheme } from '../../../run/engine/load-scheme.js';
import { command, optionsFor } from '../options.js';
import { withPool } from '../pool.js';

export const register = command<[string]>({
  usage: 'hardest <scheme>',
  summary: "prove a bound that no scheme of this one's model can beat, on the hardest instance found",
  main: ['maxItems', 'time', 'runs', 'resume'],
  examples: [
    'crs-check hardest graph-online --items 9',
    'crs-check hardest my-scheme.ts --time 600 --resume',
    'crs-check hardest my-scheme.ts --shard 3/8 --time 3600 --out shards',
  ],
  async run(flags, name) {
    const loaded = await loadScheme(name);
    const result = await withPool(flags, (options) => hardest(loaded, { ...options, ...optionsFor('hardest', flags) }));
    return { json: result, text: () => hardestText(result), exit: result.verdict };
  },
});
