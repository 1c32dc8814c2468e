import { schemeEntry, schemeTable } from '../../../report/scheme-list.js';
import { BUILT_IN_SCHEMES, PRINTED_SCHEMES } from '../../../schemes/registry.js';
import { command } from '../options.js';

export const register = command<[string[]]>({
  usage: 'list [plugin...]',
  summary: 'list the schemes, with their claims',
  examples: ['crs-check list', 'crs-check list my-schemes.ts --json'],
  async run(_, plugins) {
    const listed =
      plugins.length > 0
        ? (await (await import('../schemes.js')).schemesNamed(plugins)).map(({ scheme }) => scheme)
        : BUILT_IN_SCHEMES;
    const schemes = listed.map((scheme) => schemeEntry(scheme, PRINTED_SCHEMES.includes(scheme)));
    return { json: { schemes }, text: () => schemeTable(schemes) };
  },
});
