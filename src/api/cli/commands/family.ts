import { InputError, quote } from '../../../core/errors.js';
import { jsonText } from '../../../evidence/files.js';
import { toInstanceFile } from '../../../model/families/instance-file.js';
import { NAMED_FAMILIES, namedProblem } from '../../../model/families/named.js';
import { table } from '../../../report/terminal.js';
import { command } from '../options.js';

function parameterOf(text: string): [string, string] {
  const [, name, value] = /^([^=]+)=(.+)$/.exec(text) ?? [];
  if (!name) throw new InputError(`${quote(text)} is no parameter; write name=value, as in k=2`);
  return [name, value];
}

export const register = command<[string | undefined, string[]]>({
  usage: 'family [name] [parameter=value...]',
  summary: "print a named instance, such as a projective plane or one of the thesis's examples",
  examples: [
    'crs-check family',
    'crs-check family projective-plane order=4 > plane.json',
    'crs-check family tight-4.6 eps=1/1000 | crs-check eval algorithm-7 -',
  ],
  async run(_, name, parameters) {
    if (name !== undefined) {
      const file = toInstanceFile(namedProblem(name, Object.fromEntries(parameters.map(parameterOf))));
      return { json: file, text: () => jsonText(file) };
    }
    const rows = NAMED_FAMILIES.map((family) => [
      family.name,
      Object.entries(family.defaults)
        .map((entry) => entry.join('='))
        .join(' '),
      family.summary,
    ]);
    return { json: { families: NAMED_FAMILIES }, text: () => table(['family', 'parameters', ''], rows) };
  },
});
