import { CATALOGUE } from '../../../checks/claims/registry.js';
import { InputError } from '../../../core/errors.js';
import { auditText } from '../../../report/audit-text.js';
import { plain, table } from '../../../report/terminal.js';
import { audit, verdictOfAudit } from '../../../run/commands/audit.js';
import { loadClaims } from '../../../run/engine/load-claim.js';
import { modelOfClaim } from '../../../run/engine/subject.js';
import { givenInstance } from '../given-instance.js';
import { command, optionsFor } from '../options.js';
import { withPool } from '../pool.js';

export const register = command<[string[]]>({
  usage: 'claims [id-or-plugin...]',
  summary: 'audit the thesis; exit 0 if every verdict is the expected one',
  main: ['list', 'instance'],
  examples: [
    'crs-check claims',
    'crs-check claims lemma-4.2 lemma-4.2-repaired',
    'crs-check claims my-claims.ts',
    'crs-check claims conjecture-4.2 --instance knapsack.json',
  ],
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
    if (flags.instance !== undefined && ids.length === 0) throw new InputError('--instance needs the id of a claim');
    const { problem, items } = await givenInstance(flags, () => loaded.map(({ claim }) => modelOfClaim(claim)));
    const result = await withPool(
      flags,
      (options) => audit(loaded, { ...options, ...optionsFor('audit', flags), problem }),
      items,
    );

    return {
      json: result,
      text: () => auditText(result),
      exit: verdictOfAudit(result),
    };
  },
});
