import { listOf, quoted } from '../../shared/format';

/** The name of the unnamed first column that R and pandas write. */
export const ROW_NAME = 'row name';

export function numberedName(index: number): string {
  return `column ${index + 1}`;
}

/** Makes names unique, on one line and never empty, and says which it changed. */
export function uniqueNames(given: readonly string[], notes: string[]): string[] {
  const tidy = given.map((name) => name.trim().replace(/\r\n|[\r\n\t\u00a0]/g, ' '));
  const taken = new Set(tidy);
  const copies = new Map<string, number>();
  const repeated: string[] = [];
  const unnamed: string[] = [];
  const names = tidy.map((written, index) => {
    const base = written === '' ? numberedName(index) : written;
    let copy = copies.get(base) ?? (written === '' && taken.has(base) ? 1 : 0);
    let name = base;
    if (copy++ > 0) while (taken.has((name = `${base} (${copy})`))) copy++;
    copies.set(base, copy);
    taken.add(name);
    if (name !== written) (written === '' ? unnamed : repeated).push(quoted(name));
    return name;
  });
  if (unnamed.length > 0) notes.push(`Columns without a name go by their place: ${listOf(unnamed)}.`);
  if (repeated.length > 0) notes.push(`Columns that repeat an earlier name were numbered: ${listOf(repeated)}.`);
  return names;
}
