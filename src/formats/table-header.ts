const ROLES = {
  size: /^(item )?(size|weight)s?$/,
  value: /^(item )?(value|profit)s?$/,
  x: /^x$/,
  capacity: /^capacity$/,
  name: /^(item name|names?|items?|label|id)$/,
};
export type Role = keyof typeof ROLES;

/** Ignores case, quotes, and a unit such as "(kg)". */
export function roleOf(heading: string): Role | undefined {
  const plain = heading
    .toLowerCase()
    .replace(/["']|[([].*[)\]]/g, '')
    .replace(/[_\s]+/g, ' ')
    .trim();
  return (Object.keys(ROLES) as Role[]).find((role) => ROLES[role].test(plain));
}

const DELIMITERS = ['\t', ';', ',', '|', ' '];
export const HEADER_WITHIN = 50;

export interface Header {
  /** From 0. */
  readonly line: number;
  readonly delimiter: string;
}

/** The line near the top that names the most known columns, `role` among them. A title may stand above it. */
export function findHeader(text: string, role: Role = 'size'): Header | undefined {
  let best: (Header & { score: number }) | undefined;
  for (const [line, content] of text.slice(0, 200_000).split('\n', HEADER_WITHIN).entries()) {
    for (const delimiter of DELIMITERS) {
      const cells = content.split(delimiter, 2000).filter((cell) => cell.trim() !== '');
      const roles = cells.map((cell) => roleOf(cell.slice(0, 100))).filter(Boolean);
      // Words of a sentence are not columns.
      if (!roles.includes(role) || /^\s*[%#]/.test(content) || (delimiter === ' ' && roles.length < cells.length))
        continue;
      if (roles.length > (best?.score ?? 0)) best = { line, delimiter, score: roles.length };
    }
  }
  return best;
}
