import type { Table } from '../table/table';

/** Each column's name as other programs will find it in the file, line breaks and all. Empty and repeated ones get ours. */
export function writtenNamesOf({ columns, writtenNames = [] }: Table): string[] {
  const seen = new Set(['']);
  return columns.map(({ name }, i) => {
    const written = writtenNames.at(i) ?? name;
    const usable = !seen.has(written);
    seen.add(written);
    return usable ? written : name;
  });
}
