import { hardestText } from '../../../report/hardest-text.js';
import { searchText } from '../../../report/search-text.js';
import { merge } from '../../../run/commands/merge.js';
import { HARDEST } from '../../../run/commands/search-state.js';
import { command } from '../options.js';

export const register = command<[string[]]>({
  usage: 'merge <path...>',
  summary: 'join the results of shards, and name any that is missing or mismatched',
  examples: ['crs-check merge shards', 'crs-check merge first.json second.json --json'],
  async run(_, paths) {
    const result = merge(paths);
    return {
      json: result,
      text: () => (result.campaign.property === HARDEST ? hardestText : searchText)(result),
      exit: result.verdict,
    };
  },
});
