import type { ColumnRow, ColumnsBlock, ShapeRow } from '../report/columnTable';
import { formatCount, formatNumber, formatP, quoted } from '../shared/format';
import { departs, ownFindings, weightyFindings } from './ranking';
import { ruleOf } from './registry';
import type { JudgedColumn, Judgement } from './result';
import { VISIBLE_SKEW } from './rule';
import { findingsSentence } from './tell';
import { formatPlace, formatSkewness } from './words';

/** A column's findings in a word or two each, or why it has none. */
export function findingLabels(
  judgement: Judgement & Pick<JudgedColumn, 'judged' | 'role' | 'roleReason' | 'skewnessWithin' | 'groups'>,
): string[] {
  const { judged, role, roleReason, skewness, skewnessWithin, groups = [judgement] } = judgement;
  const labels = ownFindings(judgement).map((finding) => ruleOf(finding).label);
  if (!judged) return [...labels, `${role === 'discrete' ? 'not judged' : 'set aside'}: ${roleReason}`];
  if (labels.length > 0) return labels;
  if (groups.every(({ rawP }) => rawP === null)) return [skewness === null ? 'no spread' : 'too few values'];
  return [Math.abs(skewnessWithin ?? skewness ?? 0) < VISIBLE_SKEW ? 'no visible skew' : 'skew not confirmed'];
}

function shapeRow(name: string, judgement: Judgement, column: JudgedColumn): ShapeRow {
  const { judged, role, roleReason } = column;
  const about = { ...judgement, judged, role, roleReason };
  const findings = weightyFindings(about);
  // Under groups the findings are of the shape within them, and so is the figure beside them.
  const skewness =
    judged || role === 'discrete'
      ? ((judgement === column ? column.skewnessWithin : undefined) ?? judgement.skewness)
      : null;
  return {
    name,
    count: { value: judgement.count, text: formatCount(judgement.count) },
    skewness: { value: skewness, text: formatSkewness(skewness) },
    p: { value: judgement.p, text: formatP(judgement.p) },
    labels: findingLabels(about),
    tone: findings.some(departs) ? 'found' : findings.length > 0 ? 'caution' : judged ? 'plain' : 'aside',
    histogram: judgement.figures.histogram,
  };
}

/** Short enough for the end of a small histogram. */
function endText(value: number, range: number): string {
  const unit = [1e12, 1e9, 1e6].findIndex(
    (size) => Math.abs(value) >= size && range >= size / 10 && Math.abs(value) < 1e15,
  );
  if (unit >= 0) return `${formatNumber(value / 10 ** (12 - 3 * unit))}${'TBM'[unit]}`;
  return Math.abs(value) > 10 * range || Math.abs(value) < range / 1000
    ? formatPlace(value, range / 10)
    : formatNumber(value);
}

function columnRow(column: JudgedColumn): ColumnRow {
  const { name, role, judged, minimum, maximum, groups } = column;
  return {
    ...shapeRow(name, column, column),
    role,
    sentence: findingsSentence(quoted(name), column),
    ends:
      minimum === null || maximum === null
        ? undefined
        : [endText(minimum, maximum - minimum), endText(maximum, maximum - minimum)],
    groups: judged ? groups?.map((group) => shapeRow(group.name, group, column)) : undefined,
  };
}

export function columnsBlock(columns: readonly JudgedColumn[]): ColumnsBlock {
  const grouped = columns.some(({ groups }) => groups);
  const within = grouped ? ' A column’s skewness and findings are those within its groups.' : '';
  return {
    kind: 'columns',
    rows: columns.map(columnRow),
    caption: `Each column is judged on all its own values. p is from the triples test of symmetry, corrected for all the tests of this page.${within}`,
  };
}
