import { comparisonText } from '../../report/comparison-text.js';
import { balanceText } from '../../report/scheme-list.js';
import { compare } from '../../run/compare.js';
import { command, RUN_OPTIONS } from '../options.js';
import { withPool } from '../pool.js';
import { schemesNamed } from '../schemes.js';

export const register = command<[string[]]>({
  usage: 'compare [scheme...]',
  summary: "a Markdown table of each scheme's claim, its worst case found, and whether it is monotone",
  shared: ['runs', 'out', ...RUN_OPTIONS],
  examples: ['crs-check compare', 'crs-check compare knapsack-bins algorithm-8 my-scheme.ts --runs 5000'],
  async run(flags, names) {
    const loaded = await schemesNamed(names);
    const schemes = await withPool(flags, (options) =>
      compare(loaded, ({ scheme }) => balanceText(scheme), { ...options, runs: flags.runs }),
    );
    const isRefuted = schemes.some(
      ({ verdict, claimsMonotone, monotonicity }) =>
        verdict === 'refuted' || (claimsMonotone && monotonicity === 'refuted'),
    );
    const isUndecided = schemes.some(
      ({ verdict, monotonicity }) => verdict === 'undecided' || monotonicity === 'undecided',
    );
    return {
      json: { schemes },
      text: () => comparisonText(schemes),
      exit: isRefuted ? 'refuted' : isUndecided ? 'undecided' : 'passed',
    };
  },
});
