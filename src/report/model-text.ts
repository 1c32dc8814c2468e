// A scheme's model in words. It shares its phrases with the theorems about that model.

import type { Notation } from '../core/notation/notation.js';
import { PLAIN } from '../core/notation/plain.js';
import { ACTIVATIONS, problemsInWords, relaxationInWords } from '../evidence/verifier/theorem.js';
import type { SchemeModel } from '../measure/bounds/model.js';
import type { Arrival } from '../schemes/plugin/scheme.js';

const ORDERS: Record<Arrival, string> = {
  known: 'a fixed order that the scheme is told',
  unknown: 'a fixed order that the scheme is not told',
  random: 'a uniformly random order',
  chosen: 'an order that the scheme chooses',
  adaptive: 'an order that an adaptive adversary chooses as it watches the run',
  almighty: "an order that an almighty adversary chooses, who knows the active set and the scheme's coins",
};

export const activationInWords = (activation: SchemeModel['activation']): { active: string; arriving: string } =>
  activation === 'pairwise'
    ? { active: 'items are active under any pairwise-independent law', arriving: 'they' }
    : ACTIVATIONS[activation];

/** `an online scheme for knapsacks, where x lies in the natural LP, items are active independently, and they arrive in …` */
export function modelInWords(model: SchemeModel, notation: Notation): string {
  const { arrival, online } = model;
  const { active, arriving } = activationInWords(model.activation);
  const subject = `for ${problemsInWords(model, notation)}, where ${relaxationInWords(model, notation)}`;
  if (arrival === 'offline') return `an offline scheme ${subject}, and ${active}`;
  const order = `${arriving} arrive in ${ORDERS[arrival]}`;
  return online
    ? `an online scheme ${subject}, ${active}, and ${order}`
    : `a combination of schemes ${subject}, ${active}, and for its online parts ${order}`;
}

const BRIEF_ORDERS: Record<SchemeModel['arrival'], string> = {
  offline: 'offline',
  known: 'known order',
  unknown: 'unknown order',
  random: 'random order',
  chosen: 'an order of its own choice',
  adaptive: 'adaptive adversary',
  almighty: 'almighty adversary',
};

/** `matchings in graphs, offline; items are active independently` */
export function modelInBrief(model: SchemeModel): string {
  const { arrival, online, relaxation, activation } = model;
  const order = `${BRIEF_ORDERS[arrival]}${online || arrival === 'offline' ? '' : ' for its online parts'}`;
  return [
    `${problemsInWords(model, PLAIN)}, ${order}`,
    ...(relaxation === 'natural' ? [] : [relaxationInWords(model, PLAIN)]),
    activationInWords(activation).active,
  ].join('; ');
}
