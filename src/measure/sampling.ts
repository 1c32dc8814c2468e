import type { Problem } from '../instances/problem.js';
import { lawOf } from '../law/law-of.js';
import type { Random } from '../random/random.js';

export const drawActive = (problem: Problem, random: Random): number[] => lawOf(problem).draw(random);
