/** Rows that are not independent, which the views of several columns at once assume. */
import { layoutOf, unitNames } from '../../findings/layout';
import { strandsOf } from '../../findings/strands';
import { timelineOf } from '../../findings/timeline';
import { areAlike, labellingOf } from '../../findings/units';
import type { Block } from '../../report/report';
import type { Interval } from '../../shared/figures';
import { listOf, quoted } from '../../shared/format';
import { autocorrelation, CLIPPED, plainlyUncorrelated } from '../../stats/column/serial';
import { unitLikeness } from '../../stats/column/units';
import { quantiles } from '../../stats/order/order';
import type { Sample, Selection } from '../selection/sample';

const LEVEL = 0.05;
const MOST_PROBES = 2000;
/** The autocorrelation that is worth a full judgement, and the one that is worth a warning. */
const CORRELATION = { screened: 0.2, told: 0.3 };

function clipOf(values: Float64Array): Interval {
  const stride = Math.ceil(values.length / MOST_PROBES);
  const probes = Float64Array.from({ length: Math.floor(values.length / stride) }, (_, i) => values[i * stride]);
  const [low, high] = quantiles(probes, [CLIPPED, 1 - CLIPPED]);
  return [low, high];
}

/** A cheap screen for large data: false where no column's neighbouring rows could be found alike. */
export function mayBeSerial({ origin, tables, columns }: Selection): boolean {
  if (layoutOf((origin?.files ?? tables)[0]).kind !== 'independent') return true;
  return columns.some((values) => {
    const clip = clipOf(values);
    return !plainlyUncorrelated(values, clip) && autocorrelation(values, clip).correlation >= CORRELATION.screened;
  });
}

/** The names of the columns for which a test holds, in all the rows or within any group. */
function namesWhere(
  selection: Selection,
  holds: (part: Sample, values: Float64Array, level: number) => boolean,
): string[] {
  const { names, grouping, secondFileFrom } = selection;
  // The rows of a second file are not on the first one's timeline.
  const parts = (grouping?.groups ?? [selection]).slice(0, secondFileFrom === undefined ? undefined : 1);
  const level = LEVEL / (names.length * parts.length);
  return names.filter((_, i) => parts.some((part) => holds(part, part.columns[i], level)));
}

export function neighboursWarnings(names: readonly string[]): Block[] {
  if (names.length === 0) return [];
  const text = `Neighbouring rows are alike in ${listOf(names.map(quoted), 4)}, so these p-values may overstate the evidence.`;
  return [{ kind: 'warning', text }];
}

/** For a panel in which the rows of one unit are alike. */
export function unitWarnings(selection: Selection): Block[] {
  const [table] = selection.origin?.files ?? selection.tables;
  const layout = layoutOf(table);
  if (layout.kind !== 'panel') return [];
  const timeline = timelineOf(table, layout);
  const alike = namesWhere(selection, ({ rows }, values, level) =>
    areAlike(unitLikeness(values, labellingOf(timeline, rows), clipOf(values)), level),
  );
  if (alike.length === 0) return [];
  const unit = listOf(unitNames(layout, table).map(quoted));
  return [
    {
      kind: 'warning',
      text: `Rows of the same ${unit} are alike in ${listOf(alike.map(quoted), 4)}. This view takes rows as independent, so its p-values may overstate the evidence. The overview’s test of each column allows for that.`,
      links: [{ text: 'See each column', action: { kind: 'view', analysis: 'overview' } }],
    },
  ];
}

/** For a series in which each row follows the one before, in a view that does not judge its columns. */
export function seriesWarnings(selection: Selection): Block[] {
  const [table] = selection.origin?.files ?? selection.tables;
  const layout = layoutOf(table);
  if (layout.kind !== 'series') return [];
  const timeline = timelineOf(table, layout);
  const alike = namesWhere(selection, ({ rows }, values, level) =>
    strandsOf(timeline, { rows, values }).some((strand) => {
      const { correlation, p } = autocorrelation(strand.values, clipOf(strand.values));
      return correlation >= CORRELATION.told && p <= level;
    }),
  );
  return neighboursWarnings(alike);
}
