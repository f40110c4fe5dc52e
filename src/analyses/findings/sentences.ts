/** Each finding in plain words, with its size. */
import { formatCount, formatNumber, formatPercent, formatValue, listOf, plural, quoted } from '../../shared/format';
import type { Pile } from '../../stats/column/piles';
import { strengthWord } from '../wording/skew';
import type { FarCounts, FarRow, Finding, JudgedColumn, Judgement, Sizes } from './result';

export interface FindingWords {
  readonly finding: Finding;
  /** A word or two, for a table. */
  readonly label: string;
  /** To follow the column's name in a headline: "is strongly skewed to the right". */
  readonly brief: string;
  /** The same with its size, to follow the column's name in a full sentence. */
  readonly clause: string;
}

type Phrases = Pick<FindingWords, 'brief' | 'clause'>;

export const FINDING_LABELS: Record<Finding, string> = {
  'missing-code': 'code for missing',
  'piled-up': 'piled up',
  clusters: 'clusters',
  'skewed-right': 'skewed right',
  'skewed-left': 'skewed left',
  'looks-skewed': 'looks skewed',
  outliers: 'outliers',
  'heavy-tails': 'heavy tails',
  serial: 'serial',
};

/** Two decimals at most, so that rounding error reads as 0. */
export function formatSkewness(skewness: number | null | undefined): string {
  return formatNumber(typeof skewness === 'number' ? Math.round(100 * skewness) / 100 || 0 : null, 2);
}

/** With the digits that tell places in a column apart, however far it lies from 0. */
export function formatPlace(value: number, spread: number): string {
  if (!(spread > 0)) return formatValue(value);
  const unit = 10 ** (Math.floor(Math.log10(spread)) - 1);
  return formatNumber(Math.round(value / unit) * unit || 0, 12);
}

/** So few far values may as well be slips as a tail. */
const FEW = 2;

/** The few far values on one side that make up a finding of heavy tails, if that is all there is to it. */
export function loneFarRows({ sizes, figures }: Judgement): FarRow[] {
  const { low = 0, high = 0 } = sizes?.tails ?? {};
  return low * high === 0 && low + high > 0 && low + high <= FEW
    ? figures.farRows.filter(({ cause }) => cause === 'tail')
    : [];
}

/** Whether serial rows are in order of time, by a column of times or by a likeness too close for anything else. */
export function isSeries(judgement: Judgement & Pick<JudgedColumn, 'groups'>): boolean {
  return (judgement.groups ?? [judgement]).some(
    ({ sizes }) => sizes?.serial && (sizes.serial.timed || sizes.serial.autocorrelation >= 0.9),
  );
}

function sharePercent(share: number): string {
  return share > 0.99 ? 'over 99%' : formatPercent(share);
}

function pileWords({ end, value, share }: Pile): string {
  const place = value === 0 ? 'zero' : `its ${end === 'lowest' ? 'floor' : 'ceiling'} of ${formatValue(value)}`;
  return `${sharePercent(share)} of its values at ${place}`;
}

/** "the pile and the outliers", where leaving those out changes the skewness; else empty. */
export function leftOutOfBody({ skewness, sizes }: Pick<Judgement, 'skewness' | 'sizes'>): string {
  if (!sizes || formatSkewness(sizes.body.skewness) === formatSkewness(skewness)) return '';
  const parts = [sizes.codes && 'the code', sizes.piles && 'the pile', sizes.outliers && 'the outliers'];
  return listOf(parts.filter((part) => part !== undefined));
}

function skewWords(finding: Finding, { count, skewness, rawP }: Judgement, sizes: Sizes): Phrases {
  const { body, serial } = sizes;
  const right = finding === 'looks-skewed' ? body.skewness > 0 : finding === 'skewed-right';
  const side = `to the ${right ? 'right' : 'left'}`;
  const without = leftOutOfBody({ skewness, sizes });
  // Far values on the short side can turn the skewness against the lean of nearly all the others.
  const size =
    body.skewness > 0 === right
      ? `skewness ${formatSkewness(body.skewness)}${without && ` without ${without}`}`
      : `although far values on the other side make its skewness ${formatSkewness(body.skewness)}`;
  if (finding === 'looks-skewed') {
    const rows = serial === undefined ? `${plural(count, 'value')} are too few` : 'its rows are too alike';
    return {
      brief: `looks skewed ${side}`,
      clause: `looks skewed ${side} (${size}), but ${rows} to confirm it${serial === undefined && (rawP ?? 1) < 0.01 ? ' among so many tests' : ''}`,
    };
  }
  const strength =
    body.skewness > 0 === right && Math.abs(body.skewness) >= 0.5 ? `${strengthWord(body.skewness)} ` : '';
  return { brief: `is ${strength}skewed ${side}`, clause: `is ${strength}skewed ${side} (${size})` };
}

function farthest(rows: readonly FarRow[], cause: FarRow['cause']): FarRow | undefined {
  return rows.find((row) => row.cause === cause);
}

function sideOf({ low, high }: FarCounts): string {
  return low === 0 ? 'above' : high === 0 ? 'below' : 'from';
}

function outlierWords({ figures }: Judgement, counts: FarCounts, { range }: Sizes['body']): Phrases {
  const count = counts.low + counts.high;
  const value = formatValue(farthest(figures.farRows, 'outlier')?.value ?? NaN);
  const which = count === 1 ? `a value of ${value}, far` : `${formatCount(count)} values, as far out as ${value}, well`;
  return {
    brief: count === 1 ? `has an outlier (${value})` : `has ${formatCount(count)} outliers`,
    clause: `has ${which} ${sideOf(counts)} the rest, which run from ${formatValue(range[0])} to ${formatValue(range[1])}`,
  };
}

function tailWords({ figures }: Judgement, counts: FarCounts, { excessKurtosis }: Sizes['body']): Phrases {
  const kurtosis = `excess kurtosis ${formatNumber(excessKurtosis, 2)}, where normal data has 0`;
  if (counts.low > 0 && counts.high > 0)
    return { brief: 'has heavy tails', clause: `has heavy tails, with far values on both sides (${kurtosis})` };
  const value = formatValue(farthest(figures.farRows, 'tail')?.value ?? NaN);
  const count = counts.low + counts.high;
  if (count > FEW) return { brief: 'has a heavy tail', clause: `has a heavy tail, reaching ${value} (${kurtosis})` };
  const brief = count === 1 ? `has a far value (${value})` : `has ${count} far values`;
  return {
    brief,
    clause: `${brief}${count === 1 ? '' : `, out to ${value}`}, from a heavy tail or a slip (${kurtosis})`,
  };
}

function wordsOf(finding: Finding, judgement: Judgement, sizes: Sizes): Phrases {
  const { codes = [], piles = [], peaks = [], outliers, tails, body } = sizes;
  const none = { low: 0, high: 0 };
  switch (finding) {
    case 'missing-code': {
      const values = listOf(codes.map(({ value }) => formatValue(value)));
      const rows = plural(
        codes.reduce((sum, { count }) => sum + count, 0),
        'row',
      );
      return {
        brief: `holds ${values}, likely a code for missing`,
        clause: `holds ${values} in ${rows}, far from its other values and likely a code for missing`,
      };
    }
    case 'piled-up':
      return { brief: `has ${listOf(piles.map(pileWords))}`, clause: `has ${listOf(piles.map(pileWords))}` };
    case 'clusters': {
      const spread = (peaks[peaks.length - 1].at - peaks[0].at) / peaks.length;
      const places = listOf(peaks.map(({ at, share }) => `${formatPlace(at, spread)} (${sharePercent(share)})`));
      const count = peaks.length === 2 ? 'two' : peaks.length;
      return { brief: `falls into ${count} clusters`, clause: `falls into ${count} clusters, around ${places}` };
    }
    case 'outliers':
      return outlierWords(judgement, outliers ?? none, body);
    case 'heavy-tails':
      return tailWords(judgement, tails ?? none, body);
    case 'serial': {
      const size = `autocorrelation ${formatNumber(Math.min(0.99, sizes.serial?.autocorrelation ?? 0), 2)}`;
      if (isSeries(judgement))
        return { brief: 'is a series', clause: `is a series: each row follows the one before (${size})` };
      return {
        brief: 'is alike in neighbouring rows',
        clause: `is alike in neighbouring rows (${size}), as in a series or a sorted file`,
      };
    }
    default:
      return skewWords(finding, judgement, sizes);
  }
}

/** A finding of some of the groups, or a skew that they share. */
function groupWords(
  finding: Finding,
  { groups = [], skewnessWithin }: Pick<JudgedColumn, 'groups' | 'skewnessWithin'>,
): Phrases {
  const having = groups.filter(({ findings }) => findings.includes(finding));
  const [first] = having;
  if (!first?.sizes) {
    const brief = `is skewed to the ${finding === 'skewed-right' ? 'right' : 'left'} within its groups`;
    return { brief, clause: `${brief} (skewness ${formatSkewness(skewnessWithin)} on average)` };
  }
  const { brief, clause } = wordsOf(finding, first, first.sizes);
  const [name, ...others] = having.map(({ name }) => quoted(name));
  const likewise = others.length > 0 ? `, and likewise in ${listOf(others, 4)}` : '';
  return {
    brief: `${brief} in ${name}${others.length > 0 ? ` and ${plural(others.length, 'more group')}` : ''}`,
    clause: `${clause}${clause.includes(',') ? ',' : ''} in ${name}${likewise}`,
  };
}

/** A column's or a group's findings, in the order in which to tell them. */
export function findingWords(judgement: Judgement & Pick<JudgedColumn, 'groups' | 'skewnessWithin'>): FindingWords[] {
  return judgement.findings.map((finding) => ({
    finding,
    label: FINDING_LABELS[finding],
    ...(judgement.sizes ? wordsOf(finding, judgement, judgement.sizes) : groupWords(finding, judgement)),
  }));
}

/** All the findings in full, beginning with the `subject`; undefined where there is none. */
export function findingsSentence(subject: string, judgement: Parameters<typeof findingWords>[0]): string | undefined {
  const sentences = findingWords(judgement).map(({ clause }, i) => `${i === 0 ? subject : 'It'} ${clause}.`);
  return sentences.length > 0 ? sentences.join(' ') : undefined;
}

/** Whether its pile is only the low end of a small count. */
export function isSmallCount(column: Judgement & Pick<JudgedColumn, 'groups'>): boolean {
  const piles = (column.groups ?? [column]).flatMap(({ sizes }) => sizes?.piles ?? []);
  return piles.length > 0 && piles.every(({ ofCount }) => ofCount);
}

export function binningNotes(columns: readonly Judgement[]): string[] {
  if (!columns.some(({ figures }) => figures.binned)) return [];
  return [
    'In a column of many different values, the tests count every row but take close values together, which changes no p-value noticeably.',
  ];
}
