import { overall } from '../../../checks/verdict.js';
import { BUDGETS } from '../../../core/budgets.js';
import { InputError } from '../../../core/errors.js';
import { ceilingsFor } from '../../../evidence/ceilings.js';
import { assertReplaceable, writeOutput } from '../../../evidence/files.js';
import { PAGE } from '../../../report/file-kinds.js';
import { readSavedResults } from '../../../report/saved-results.js';
import { plain } from '../../../report/terminal.js';
import { audit, verdictOfAudit } from '../../../run/commands/audit.js';
import { check } from '../../../run/commands/check.js';
import { parametersFor, varied } from '../../../run/engine/subject.js';
import type { Scheme } from '../../../schemes/plugin/scheme.js';
import { command, type Flags, noteIgnored, optionsFor } from '../options.js';
import { withPool } from '../pool.js';
import { schemesNamed } from '../schemes.js';

function asChecked(schemes: readonly Scheme[], { claim, parameters: settings }: Flags): Scheme[] {
  const parameters = parametersFor(schemes, settings);
  return schemes.map((scheme, index) => varied(scheme, { claim, parameters: parameters[index] }));
}

export const register = command<[string[]], { html: string; out: string }>({
  usage: 'report [scheme...]',
  summary: 'one offline page of results and plots; with no scheme, the audit of the thesis too',
  main: ['html', 'from'],
  required: 'html',
  examples: [
    'crs-check report --html report.html',
    'crs-check report my-scheme.ts --html mine.html',
    'crs-check report --from results.json counterexamples --html report.html',
  ],
  async run(flags, names) {
    const { html: file, from, runs } = flags;
    if (from && names.length > 0)
      throw new InputError('--from takes the place of a fresh run, so name no scheme with it');
    if (from) noteIgnored(flags, ['property', 'claim', 'parameters', 'runs', 'seed'], '--from runs nothing');
    assertReplaceable(file, PAGE);
    const schemes = await schemesNamed(names);
    const content = from
      ? readSavedResults(from)
      : await withPool(flags, async ({ time, ...options }) => {
          const share = (part: number): number | undefined => time && Math.max(0.05, part * (time - 1));
          const checks = [
            await check(schemes, {
              ...options,
              ...optionsFor('check', flags),
              directed: names.length > 0 ? 1 : BUDGETS.rounds.allBuiltIns,
              time: share(names.length > 0 ? 1 : 0.6),
            }),
          ];
          return {
            checks,
            audits: names.length > 0 ? [] : [await audit(undefined, { ...options, runs, time: share(0.4) })],
            findings: [],
            ceilings: ceilingsFor(
              asChecked(
                schemes.map(({ scheme }) => scheme),
                flags,
              ),
              flags.out,
            ),
          };
        });
    const { reportPage } = await import('../../../report/html/page.js');
    writeOutput(file, PAGE, reportPage(content));
    const verdict = overall([...content.checks.map((result) => result.verdict), ...content.audits.map(verdictOfAudit)]);
    return {
      json: { file, verdict: from ? undefined : verdict },
      text: () => `wrote ${plain(file)}`,
      exit: from ? 'passed' : verdict,
    };
  },
});
