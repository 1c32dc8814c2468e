import { defineNotation } from './notation.js';
import { PLAIN } from './plain.js';

export const escapeHtml = (text: string): string =>
  text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

const math = (formula: string): string => `<span class="math">${escapeHtml(formula)}</span>`;

export const HTML = defineNotation({
  ...PLAIN,
  text: escapeHtml,
  name: escapeHtml,
  setting: (name, value) => math(PLAIN.setting(name, value)),
  math,
});
