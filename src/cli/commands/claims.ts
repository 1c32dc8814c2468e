import { Option } from 'commander';
import { CATALOGUE } from '../../claims/registry.js';
import { auditText } from '../../report/audit-text.js';
import { plain, table } from '../../report/terminal.js';
import { audit, verdictOfAudit } from '../../run/audit.js';
import { loadClaims } from '../../run/load-claim.js';
import { command, RUN_OPTIONS } from '../options.js';
import { withPool } from '../pool.js';

export const register = command<[string[]], { list?: boolean }>({
  usage: 'claims [id-or-plugin...]',
  summary: 'audit the thesis; exit 0 if every verdict is the expected one',
  own: [new Option('--list', 'show the statements, and run none')],
  shared: ['set', 'runs', 'out', ...RUN_OPTIONS],
  examples: ['crs-check claims', 'crs-check claims lemma-4.2 lemma-4.2-repaired', 'crs-check claims my-claims.ts'],
  async run(flags, ids) {
    const loaded =
      ids.length > 0 ? (await Promise.all(ids.map(loadClaims))).flat() : CATALOGUE.map((claim) => ({ claim }));
    if (flags.list) {
      const claims = loaded.map(({ claim: { id, statement, expected = 'passed', open = false } }) => ({
        id,
        statement,
        expected,
        open,
      }));
      return {
        json: { claims },
        text: () =>
          table(
            ['claim', 'expected', 'statement'],
            claims.map(({ id, statement, expected, open }) => [id, open ? 'open' : expected, statement].map(plain)),
          ),
      };
    }
    const result = await withPool(flags, (options) =>
      audit(loaded, { ...options, runs: flags.runs, parameters: flags.set }),
    );

    return {
      json: result,
      text: () => auditText(result),
      exit: verdictOfAudit(result),
    };
  },
});
