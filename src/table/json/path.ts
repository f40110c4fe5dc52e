import { InputError } from '../../shared/errors';
import { quoted } from '../../shared/format';
import type { JsonPath } from '../places';

/** The step to every entry of a list. */
export const EVERY = -1;

/** A list inside a record gives a column for each of its first values. */
export const LIST_COLUMNS = 16;

/** As the JSON path option takes it: `results.rows`, `pages[0]["a.b"]`, `[*].items`, or `$` for the whole file. */
export function pathText(path: JsonPath): string {
  const steps = path.map((step) => {
    if (typeof step === 'number') return `[${step === EVERY ? '*' : step}]`;
    return /^[^.[\]$]+$/.test(step) ? `.${step}` : `[${JSON.stringify(step)}]`;
  });
  // A last [*] stands for the rows themselves, and is not read as a step.
  if (path.at(-1) === EVERY) steps.push('[*]');
  return steps.join('').replace(/^\./, '') || '$';
}

export function parsePath(text: string): JsonPath {
  const rest = text.replace(/^\$(?=$|[.[])/, '').replace(/\[\*?\]$/, '');
  const steps = [
    ...rest.matchAll(/\[(\d+|\*?)\]|\[("(?:[^"\\\p{Cc}]|\\["\\/bfnrt]|\\u[\da-fA-F]{4})*")\]|\.?([^.[\]]+)/guy),
  ];
  if (steps.map(([step]) => step).join('') !== rest) {
    throw new InputError(`The JSON path must look like results.rows or pages[0].items, not ${quoted(text)}.`);
  }
  return steps.map(([, index, inQuotes, bare]) => {
    if (index !== undefined) return /\d/.test(index) ? Number(index) : EVERY;
    return bare ?? (JSON.parse(inQuotes) as string);
  });
}

/** The name of the column at a path within a record: `address.city`, `position[0]`. */
export function columnName(path: JsonPath): string {
  return path
    .map((step, depth) => (typeof step === 'number' ? `[${step}]` : `${depth > 0 ? '.' : ''}${step}`))
    .join('');
}
