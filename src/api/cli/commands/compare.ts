import { comparisonText } from '../../../report/comparison-text.js';
import { balanceText } from '../../../report/scheme-list.js';
import { compare } from '../../../run/commands/compare.js';
import { command } from '../options.js';
import { withPool } from '../pool.js';
import { schemesNamed } from '../schemes.js';

export const register = command<[string[]]>({
  usage: 'compare [scheme...]',
  summary:
    "a Markdown table of each scheme's claim, its closest call and whether it is monotone, and one of them all on the same instances",
  main: ['parameters', 'runs'],
  examples: ['crs-check compare', 'crs-check compare knapsack-bins algorithm-8 my-scheme.ts --runs 5000'],
  async run(flags, names) {
    const loaded = await schemesNamed(names);
    const schemes = await withPool(flags, (options) =>
      compare(loaded, balanceText, { ...options, runs: flags.runs, parameters: flags.parameters }),
    );
    const isRefuted = schemes.some(
      ({ verdict, claimsMonotone, monotonicity }) =>
        verdict === 'refuted' || (claimsMonotone && monotonicity === 'refuted'),
    );
    const isUndecided = schemes.some(
      ({ verdict, claim, monotonicity }) =>
        (verdict === 'undecided' && claim !== 'none') || monotonicity === 'undecided',
    );
    return {
      json: { schemes },
      text: () => comparisonText(schemes),
      exit: isRefuted ? 'refuted' : isUndecided ? 'undecided' : 'passed',
    };
  },
});
