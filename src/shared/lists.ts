/** Lists typed into a flag or a field: `a,b,"c, with a comma"`. */

export function splitList(text: string): string[] {
  const items = `,${text}`.matchAll(/,\s*(?:"((?:[^"]|"")*)"\s*(?=,|$)|([^,]*))/g);
  return [...items].map(([, inQuotes, bare]) => inQuotes?.replaceAll('""', '"') ?? bare.trim());
}

export function joinList(items: readonly string[]): string {
  return items.map((item) => (/[,"]|^\s|\s$/.test(item) ? `"${item.replaceAll('"', '""')}"` : item)).join(',');
}
