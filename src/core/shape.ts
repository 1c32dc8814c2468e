import type { z } from 'zod';
import { InputError, quote } from './errors.js';

const pathText = (path: readonly PropertyKey[]): string =>
  path
    .map((step, depth) => (typeof step === 'number' ? `[${step}]` : `${depth > 0 ? '.' : ''}${String(step)}`))
    .join('');

function valueAt(root: unknown, path: readonly PropertyKey[]): unknown {
  return path.reduce((value, step) => (value as Record<PropertyKey, unknown> | null | undefined)?.[step], root);
}

/** Only the first issue is shown, and one for each entry of a long list would fill the heap. */
const FIRST_ISSUE: z.core.ParseContextInternal<z.core.$ZodIssue> = { abortEarly: true };

/** Parses with a zod schema. An error names the first field that is wrong, and its value. */
export function parseShape<Shape extends z.ZodType>(shape: Shape, value: unknown): z.output<Shape> {
  const result = shape.safeParse(value, FIRST_ISSUE);
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  const place = pathText(issue.path);
  if (issue.code === 'unrecognized_keys') {
    throw new InputError(`unknown field ${quote(pathText([...issue.path, issue.keys[0]]))}`);
  }
  const found = valueAt(value, issue.path);
  const wanted = issue.message.replace(/^(Invalid \w+|Too \w+): /, '').replace(/, received \w+$/, '');
  throw new InputError(`${place || 'the content'} is ${found === undefined ? 'missing' : quote(found)}: ${wanted}`);
}
