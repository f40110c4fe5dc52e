import type { ColumnRow, ColumnsBlock, ShapeRow } from '../report/columnTable';
import { beyondWords } from '../shared/beyond';
import { formatAmount, formatCount, formatNumber, formatP, quoted } from '../shared/format';
import { hasQuantity } from '../shared/roles';
import { describedAs, isOnlyDescribed } from './described';
import { isAccepted, newFindings, ownFindings } from './ranking';
import { breaksSymmetry } from './traits';
import { ruleOf } from './registry';
import type { JudgedColumn, Judgement } from './result';
import { VISIBLE_SKEW } from './rule';
import { findingsSentence, tellingOf } from './tell';
import { formatShare, formatSkewness } from './words';

/** A column, or a group with the name and the role of its column. */
type Labelled = Judgement &
  Pick<
    JudgedColumn,
    'name' | 'judged' | 'role' | 'roleReason' | 'quantity' | 'skewnessWithin' | 'groups' | 'accepted' | 'traits'
  >;

/** How many rows there are, in all and in each group. Those without a value are missing. */
export interface RowCounts {
  readonly all: number;
  readonly groups?: readonly number[];
  /** By name, for the metrics of a long table. */
  readonly metrics?: ReadonlyMap<string, RowCounts>;
}

/** A reader takes a p up to this for a skew, so "no visible skew" may not stand beside it. */
const TELLING_P = 0.05;

/** What to say of a judged column without findings. */
export function quietLabel(sample: Labelled): string {
  const { skewness, skewnessWithin, p, groups = [sample] } = sample;
  const described = describedAs(sample);
  if (described) return described.chip;
  if (groups.every(({ rawP }) => rawP === null)) return skewness === null ? 'no spread' : 'too few values';
  const visible = Math.abs(skewnessWithin ?? skewness ?? 0) >= VISIBLE_SKEW;
  if (p !== null && p <= TELLING_P) return visible ? 'slight skew in the bulk' : 'slight skew';
  return visible ? 'skew not confirmed' : 'no visible skew';
}

/** What is taken out of the body comes before "rest skewed right". Under groups, only the groups' own chips have figures. */
function chipsOf(sample: Labelled): string[] {
  const findings = ownFindings(sample).sort((a, b) => Number(!ruleOf(a).removes) - Number(!ruleOf(b).removes));
  const chips = findings.map((finding) => {
    const chip = (sample.sizes && tellingOf(finding, sample, sample).chip) ?? ruleOf(finding).label;
    return isAccepted(sample, finding) ? `${chip} (accepted)` : chip;
  });
  return chips.length === 0 && sample.judged ? [quietLabel(sample)] : chips;
}

function asideWords({ judged, role, roleReason }: Labelled): string | undefined {
  return judged ? undefined : `${role === 'discrete' ? 'not judged' : 'set aside'}: ${roleReason}`;
}

/** A column's findings in a word or two each, or why it has none. */
export function findingLabels(sample: Labelled): string[] {
  const aside = asideWords(sample);
  return [...chipsOf(sample), ...(aside ? [aside] : [])];
}

/** The skewness of a rise or a fall says nothing. That of a level which comes back says how far it strays to one side. */
function hasShape({ figures, sizes, quantity }: Labelled): boolean {
  return (!figures.line || sizes?.trend?.extreme !== undefined) && !isOnlyDescribed(quantity);
}

/** `original` is the column that it copies. */
function shapeRow(name: string, sample: Labelled, rows: number, original = sample): ShapeRow {
  const { judged, role, count, p } = sample;
  const findings = newFindings(sample);
  // Under groups the findings are of the shape within them, and so is the figure beside them.
  const shaped = (judged || hasQuantity(role)) && hasShape(sample) && hasShape(original);
  const skewness = shaped ? (sample.skewnessWithin ?? sample.skewness) : null;
  const missing = rows - count;
  const share = missing === rows ? 'all' : missing < rows / 100 ? '<1%' : formatShare(missing / rows);
  return {
    name,
    count: { value: count, text: formatCount(count) },
    missing: missing > 0 ? { value: missing, text: `${formatCount(missing)} (${share})` } : undefined,
    skewness: { value: skewness, text: formatSkewness(skewness) },
    p: { value: p, text: formatP(p) },
    labels: chipsOf(sample),
    aside: asideWords(sample),
    tone: findings.some(breaksSymmetry) ? 'found' : findings.length > 0 ? 'caution' : judged ? 'plain' : 'aside',
    sentence: findingsSentence(quoted(name), sample),
    histogram: sample.figures.histogram,
    line: sample.figures.line,
  };
}

/** Short enough for the end of a small histogram, with the digits that tell it from the other end. */
function endText(value: number, range: number): string {
  const size = Math.abs(value);
  const unit = [1e12, 1e9, 1e6].findIndex((least) => size >= least && range >= least / 10 && size < 1e15);
  if (unit >= 0) return `${formatAmount(value / 10 ** (12 - 3 * unit))}${'TBM'[unit]}`;
  const digits = range > 0 && size > 100 * range ? Math.min(15, 2 + Math.ceil(Math.log10(size / range))) : 4;
  return formatNumber(size < 1e-12 * range ? 0 : value, digits);
}

function columnRow(column: JudgedColumn, rows: RowCounts, original?: JudgedColumn): ColumnRow {
  const { name, role, roleReason, quantity, judged, accepted, groups, figures } = column;
  const drawn = figures.histogram?.drawn;
  const ends: ColumnRow['ends'] = drawn && [
    endText(drawn[0], drawn[1] - drawn[0]),
    endText(drawn[1], drawn[1] - drawn[0]),
  ];
  const groupRow = (group: Judgement & { name: string }, i: number): ShapeRow =>
    shapeRow(
      group.name,
      { ...group, name, role, roleReason, quantity, judged, accepted },
      rows.groups?.[i] ?? group.count,
    );
  return {
    ...shapeRow(name, column, rows.all, original),
    role,
    quantity,
    copyOf: column.copyOf,
    // Those of a constant, or of a few minutes in Unix time, read alike and say nothing.
    ends: ends?.[0] === ends?.[1] ? undefined : ends,
    beyond: figures.histogram && beyondWords(figures.histogram),
    groups: judged ? groups?.map(groupRow) : undefined,
  };
}

export function columnsBlock(columns: readonly JudgedColumn[], rows: RowCounts): ColumnsBlock {
  const grouped = columns.some(({ groups }) => groups);
  const within = grouped ? ' A column’s skewness and findings are those within its groups.' : '';
  return {
    kind: 'columns',
    hasMetrics: columns.some(({ metric }) => metric),
    rows: columns.map((column) =>
      columnRow(
        column,
        rows.metrics?.get(column.name) ?? rows,
        column.copyOf === undefined ? undefined : columns.find(({ name }) => name === column.copyOf),
      ),
    ),
    caption: `p is from the triples test of symmetry, corrected for all the tests of this page.${within}`,
  };
}
