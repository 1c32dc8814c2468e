import { type Counterexample, headlineOf } from '../evidence/counterexample.js';
import { latexFraction, latexTuple } from '../families/common/wording.js';
import { familyNamed } from '../families/registry.js';

const SYMBOLS: Readonly<Record<string, string>> = {
  '\\': '\\textbackslash{}',
  '~': '\\textasciitilde{}',
  '^': '\\textasciicircum{}',
  '<': '$<$',
  '>': '$>$',
  '|': '$|$',
  '≤': '$\\le$',
  '≥': '$\\ge$',
  '·': '$\\cdot$',
  '−': '$-$',
  '⁻': '$^{-}$',
  '²': '$^{2}$',
  λ: '$\\lambda$',
};

/** Any text as text: no user's name can open a command or a comment. */
const escaped = (text: string): string =>
  text.replace(
    /[\\~^<>|≤≥·−⁻²λ{}$&#_%]|\p{Cc}/gu,
    (character) => SYMBOLS[character] ?? (character < ' ' || character > '}' ? ' ' : `\\${character}`),
  );

/** A paragraph that needs no package. */
export function latexOf(counterexample: Counterexample): string {
  const { subject, instance, sentence } = counterexample;
  const values = instance?.values ? `, values $v = ${latexTuple(instance.values.map(latexFraction))}$` : '';
  return [
    `\\paragraph{\\texttt{${escaped(subject)}} ${escaped(headlineOf(counterexample))}.}`,
    ...(instance
      ? [
          `Take ${familyNamed(instance.family).wording.latex(instance)}${values}`,
          `and the point $x = ${latexTuple(instance.x.map(latexFraction))}$, with items numbered from $0$.`,
        ]
      : []),
    `Then ${escaped(sentence)}.`,
  ].join('\n');
}
