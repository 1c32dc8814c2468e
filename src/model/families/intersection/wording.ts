import { hasPositiveSize } from '../../instances/exact-rows.js';
import type { Wording } from '../family.js';
import type { InstanceFile } from '../file-fields.js';
import type { Columns } from '../shown.js';
import { familyOfPart } from '../single-families.js';
import { constraintFiles } from './json.js';

/** The resources of all constraints in turn. */
function columnsOf(file: InstanceFile): Columns {
  const parts = constraintFiles(file).map((own) => familyOfPart(own).wording.columns(own));
  const resources = parts.flatMap((part, constraint) =>
    part.resources.map((resource) => ({ ...resource, constraint })),
  );
  const firsts = parts.map((_, place) => resources.findIndex(({ constraint }) => constraint === place));
  return {
    structure: 'intersection',
    detail: parts.map(({ structure, detail }) => detail ?? structure).join(' and '),
    latex: `intersection of ${parts.map(({ latex }) => `a ${latex}`).join(' and ')},`,
    constraints: parts.map(({ structure }) => structure),
    resources,
    columns: file.x.map((_, item) =>
      parts.flatMap(({ columns }, place) =>
        columns[item].map(({ resource, amount }) => ({ resource: firsts[place] + resource, amount })),
      ),
    ),
  };
}

export const intersectionWording: Wording = {
  structure: (file) =>
    constraintFiles(file)
      .map((own) => `${own.family} (${familyOfPart(own).wording.structure(own)})`)
      .join(' and '),
  latex: (file) =>
    `the intersection of ${constraintFiles(file)
      .map((own) => familyOfPart(own).wording.latex(own))
      .join(', and ')}`,
  columns: columnsOf,
  overfull(row, total, file, notation) {
    const rows = constraintFiles(file).flatMap((own, place) =>
      familyOfPart(own)
        .json.restore(own, {})
        .exact.flatMap((exact, number) => (hasPositiveSize(exact) ? [{ own, place, number }] : [])),
    );
    const { own, place, number } = rows[row];
    return `${familyOfPart(own).wording.overfull(number, total, own, notation)}, in constraint ${place}`;
  },
  synonyms: () => [],
  needs: () => 'a constraint of each of its families, in their order',
  oddities: ({ n, constraints = [] }) =>
    n === 0
      ? ['the instance has no items']
      : constraints.flatMap((part, place) =>
          familyOfPart(part)
            .wording.oddities(part)
            .map((note) => `constraints[${place}]: ${note}`),
        ),
};
