const ROLES = {
  size: /^(item )?(size|weight)s?$/,
  value: /^(item )?(value|profit)s?$/,
  x: /^x$/,
  capacity: /^capacity$/,
  name: /^(item name|names?|items?|label|id)$/,
};
export type ItemRole = keyof typeof ROLES;

/** Ignores case, quotes, and a unit such as "(kg)". */
export const plainHeading = (heading: string): string =>
  heading
    .slice(0, 100)
    .toLowerCase()
    .replace(/["']|[([].*[)\]]/g, '')
    .replace(/[_\s]+/g, ' ')
    .trim();

export function roleOf(heading: string): ItemRole | undefined {
  const plain = plainHeading(heading);
  return (Object.keys(ROLES) as ItemRole[]).find((role) => ROLES[role].test(plain));
}

/** Whether a heading could name the values where none is "value" or "profit". */
export const suggestsValues = (heading: string): boolean =>
  /\b(value|profit|price|worth|benefit|utility|gain|revenue|reward|payoff|score)s?\b/.test(plainHeading(heading));

const DELIMITERS = ['\t', ';', ',', '|', ' '];
export const HEADER_WITHIN = 50;

export interface Header {
  /** From 0. */
  readonly line: number;
  readonly delimiter: string;
  /** Those that are not empty. */
  readonly cells: readonly string[];
}

/** Each line near the top, split at each delimiter. A title may stand above a header. */
export const possibleHeaders = (text: string): Header[] =>
  text
    .slice(0, 200_000)
    .split('\n', HEADER_WITHIN)
    .flatMap((content, line) =>
      content.trim() === ''
        ? []
        : DELIMITERS.map((delimiter) => ({
            line,
            delimiter,
            cells: content.split(delimiter, 2000).filter((cell) => cell.trim() !== ''),
          })),
    );

/** The line near the top that names the most known columns, `role` among them. */
export function findHeader(text: string, role: ItemRole = 'size'): Header | undefined {
  let [best, most]: [Header | undefined, number] = [undefined, 0];
  for (const header of possibleHeaders(text)) {
    const roles = header.cells.map(roleOf).filter(Boolean);
    // Words of a sentence are not columns.
    const isProse = header.delimiter === ' ' && !header.cells.every((cell) => roleOf(cell) || suggestsValues(cell));
    if (roles.includes(role) && !isProse && roles.length > most) [best, most] = [header, roles.length];
  }
  return best;
}
