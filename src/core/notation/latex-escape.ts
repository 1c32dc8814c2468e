// Any text as text, in ASCII: no user's name can open a command or a comment, or hold a letter that pdfLaTeX lacks.

const GREEK =
  'alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi - pi rho varsigma sigma tau upsilon varphi chi psi omega';

const FORMULAS: Readonly<Record<string, string>> = {
  ...Object.fromEntries(
    GREEK.split(' ').map((name, index) => [String.fromCodePoint(0x3b1 + index), name === '-' ? 'o' : `\\${name}`]),
  ),
  ...{ '<': '<', '>': '>', '|': '|', '≤': '\\le', '≥': '\\ge', '≈': '\\approx', '·': '\\cdot', '×': '\\times' },
  ...{
    '−': '-',
    '⁻': '{}^{-}',
    '²': '{}^{2}',
    '…': '\\dots',
    '{': '\\{',
    '}': '\\}',
    Γ: '\\Gamma',
    Σ: '\\Sigma',
    ℓ: '\\ell',
  },
};

const ACCENTS: Readonly<Record<string, string>> = {
  ...{ '\u0300': '`', '\u0301': "'", '\u0302': '^', '\u0303': '~', '\u0304': '=', '\u0306': 'u', '\u0308': '"' },
  ...{ '\u030a': 'r', '\u030b': 'H', '\u030c': 'v', '\u0327': 'c' },
};

const LETTERS: Readonly<Record<string, string>> = {
  ß: '\\ss{}',
  ø: '\\o{}',
  Ø: '\\O{}',
  æ: '\\ae{}',
  '–': '--',
  '—': '---',
};

/** The typewriter font has every sign of ASCII in its own place, in any encoding. */
const typed = (character: string): string => `\\texttt{\\upshape\\symbol{${character.charCodeAt(0)}}}`;

function escaped(character: string): string {
  if (FORMULAS[character]) return `$${FORMULAS[character]}$`;
  if (/[\p{Cc}\p{Z}]/u.test(character)) return ' ';
  if (/[&#%_]/.test(character)) return `\\${character}`;
  if (character < '\x7f') return typed(character);
  // The typewriter font lacks some accents.
  const [letter, accent, more] = character.normalize('NFD');
  if (/[a-z]/i.test(letter) && ACCENTS[accent] && !more) return `\\textrm{\\${ACCENTS[accent]}{${letter}}}`;
  return LETTERS[character] ?? `(U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')})`;
}

export const literal = (text: string): string => text.normalize('NFC').replace(/[\\~^<>|{}$&#_%"`]|[^ -~]/gu, escaped);

/** A scheme's or a claim's name, which may break after a hyphen. */
export const nameText = (name: string): string =>
  `\\textup{\\texttt{${name.split('-').map(literal).join('-\\allowbreak{}')}}}`;
