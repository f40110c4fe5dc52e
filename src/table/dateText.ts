/** Dates and times that a file stores as numbers, as ISO 8601 text. */

export const MILLISECONDS_PER_DAY = 86_400_000;

/** `2024-01-31T09:30:00`, with any fraction of a second. The number itself where no calendar reaches. */
export function timestampText(milliseconds: number): string {
  const date = new Date(milliseconds);
  return Number.isNaN(date.getTime()) ? String(milliseconds) : date.toISOString().replace(/(?:\.000)?Z$/, '');
}

/** As `timestampText`, without the time at midnight. */
export function dateText(milliseconds: number): string {
  return timestampText(milliseconds).replace(/T00:00:00$/, '');
}

/** A time of day or a duration: `09:30:00`, `36:00:00.250`. */
export function clockText(milliseconds: number): string {
  const length = Math.abs(milliseconds);
  const hours = String(Math.floor(length / 3_600_000)).padStart(2, '0');
  return `${milliseconds < 0 ? '-' : ''}${hours}${timestampText(length % 3_600_000).slice(13)}`;
}
