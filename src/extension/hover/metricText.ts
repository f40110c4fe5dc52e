/** The hovers of a long table: of a metric, and of a column that pools several. */
import type { ColumnAnswer } from '../../analyses/hover/columnAnswers';
import type { MetricFacts, MetricIndex } from '../../analyses/hover/metricFacts';
import { formatCount, plural } from '../../shared/format';
import { aboutNumbers } from './headerText';
import { plain, viewLink } from './markdown';

const MOST_LISTED = 6;

/** The metric of a row, counted from 1, in a pooled column. For the key's column, that of the main one. */
export function metricAt({ key, levelIds, names }: MetricIndex, column: string, row: number): string | undefined {
  return (column === key ? [...names.values()][0] : names.get(column))?.[levelIds[row - 1]];
}

export function metricText(file: string, name: string, facts: MetricFacts, answer?: ColumnAnswer): string {
  const links = [
    viewLink('distribution', file, { columns: [name] }, 'Look at this metric'),
    viewLink('remedies', file, { columns: [name] }),
  ];
  const shaped = typeof facts.summary?.skewness === 'number';
  return [
    ...aboutNumbers({ name, missing: facts.missing, infinite: 0, stray: 0 }, facts, answer),
    shaped ? links.join(' · ') : viewLink('overview', file, {}, 'See every metric'),
  ].join('\n\n');
}

/** `answers` come worst first. No figure of the whole column is given, since none would mean anything. */
export function pooledText(
  file: string,
  column: string,
  { key, names }: MetricIndex,
  answers: ReadonlyMap<string, ColumnAnswer>,
): string {
  const own = new Set(names.get(column));
  const listed = [...answers].filter(([name]) => own.has(name));
  const lines = listed
    .slice(0, MOST_LISTED)
    .map(
      ([name, { labels }]) =>
        `- ${viewLink('distribution', file, { columns: [name] }, plain(name))}: ${plain(labels.join(', '), Infinity)}`,
    );
  const more = listed.length > MOST_LISTED ? [`- and ${formatCount(listed.length - MOST_LISTED)} more`] : [];
  return [
    `**${plain(column)}** holds ${plural(listed.length, 'metric')}, named in **${plain(key)}**. Each is judged on its own.`,
    [...lines, ...more].join('\n'),
    viewLink('overview', file, {}, 'See every metric'),
  ].join('\n\n');
}
