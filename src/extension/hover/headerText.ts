import type { ColumnAnswer } from '../../analyses/hover/columnAnswers';
import type { ColumnFacts, NumberFacts, TextFacts } from '../../analyses/hover/columnFacts';
import { beyondWords } from '../../shared/beyond';
import { formatAmount, formatAmountWithin, formatCount, formatValue, plural, pPhrase } from '../../shared/format';
import { levelCount, type NumberColumn, type Table, type TextColumn } from '../../table/table';
import { plain, viewLink } from './markdown';
import { curveImage, histogramImage } from './sparkline';

/** The Markdown for a column's header or JSON key. `file` is the URI that its links open. */
export function headerText(
  file: string,
  table: Table,
  index: number,
  facts: ColumnFacts,
  answer?: ColumnAnswer,
): string {
  const column = table.columns[index];
  const paragraphs =
    column.kind === 'number' && facts.kind === 'number'
      ? aboutNumbers(column, facts, answer)
      : aboutText(column as TextColumn, facts as TextFacts);
  return [...paragraphs, links(file, table, index, facts).join(' · ')].join('\n\n');
}

export function aboutNumbers(
  column: Pick<NumberColumn, 'name' | 'missing' | 'infinite' | 'stray'>,
  { count, summary }: NumberFacts,
  answer?: ColumnAnswer,
): string[] {
  const name = `**${plain(column.name)}**`;
  const counts = [
    ...(answer?.kind ? [`Kind: ${answer.kind}`] : []),
    plural(count, 'value'),
    `${formatCount(column.missing)} missing`,
    ...(column.infinite > 0 ? [`${formatCount(column.infinite)} infinite`] : []),
    ...(column.stray > 0 ? [plural(column.stray, 'stray word')] : []),
  ].join(' · ');
  if (!summary) return [`${name} holds no numbers`, counts];
  const { mean, median, deviation, skewness, histogram } = summary;
  if (skewness === null) return [`${name} is constant: every value is ${formatValue(median)}`, counts];
  if (answer?.line) {
    const title = `${name}: ${plain(answer.labels.join(', '), Infinity)}`;
    return [title, curveImage(answer.line), plain(answer.sentence ?? '', Infinity), counts];
  }
  const beyond = beyondWords(histogram);
  return [
    answer ? `${name}: ${plain(answer.labels.join(', '), Infinity)}` : name,
    histogramImage(histogram),
    ...(beyond ? [beyond] : []),
    ...(answer?.sentence ? [plain(answer.sentence, Infinity)] : []),
    [
      counts,
      `Mean ${formatAmountWithin(mean, deviation)} · median ${formatAmountWithin(median, deviation)} · standard deviation ${formatAmount(deviation)}`,
      ...(typeof answer?.p === 'number' ? [`Skewness ${answer.skewness} · corrected ${pPhrase(answer.p)}`] : []),
    ].join('  \n'),
  ];
}

function aboutText(column: TextColumn, { count, commonest }: TextFacts): string[] {
  const repeated = commonest.filter((level) => level.count > 1);
  return [
    `**${plain(column.name)}** holds ${column.holds ?? 'text'}`,
    `${plural(count, 'value')} · ${formatCount(column.missing)} missing · ${formatCount(levelCount(column))} distinct`,
    ...(repeated.length > 0
      ? [repeated.map((level) => `${plain(level.text, 30)} (${formatCount(level.count)})`).join(' · ')]
      : []),
  ];
}

function links(file: string, table: Table, index: number, facts: ColumnFacts): string[] {
  const { name } = table.columns[index];
  if (facts.kind === 'text' && facts.groupable) {
    return [
      viewLink('compare', file, { group: name }, 'Compare the groups'),
      viewLink('overview', file, { group: name }, 'Judge within the groups'),
    ];
  }
  if (facts.kind === 'text' || typeof facts.summary?.skewness !== 'number')
    return [viewLink('columns', file, {}, 'How the file was read')];
  const others = [...table.columns.slice(index + 1), ...table.columns.slice(0, index).reverse()];
  const partner = others.find((other) => other.kind === 'number' && !other.identifier);
  return [
    viewLink('distribution', file, { columns: [name] }, 'Look at this column'),
    viewLink('remedies', file, {}),
    ...(partner ? ['spider-web', 'normal-qq'].map((id) => viewLink(id, file, { columns: [name, partner.name] })) : []),
  ];
}
