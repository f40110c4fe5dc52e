/** Zeros far below amounts that otherwise keep away from zero, such as a blood pressure of 0. */
import { formatValue, plural } from '../../shared/format';
import { type Frequencies, frequenciesOf, massOf, partOf, quantileOf } from '../../stats/column/frequencies';
import { relativeSpread } from '../../stats/column/outliers';
import type { Table } from '../../table/table';
import { roleOf } from '../roles';
import { defineRule } from '../rule';
import { strayWeight } from '../weights';
import { missingLinks } from '../words';

interface Limits {
  /** The greatest share of zeros. More are a pile. */
  readonly share: number;
  /** The least other value must be at least this share of the others' median. */
  readonly gap: number;
  /** The others' quartiles may be at most this many medians apart. */
  readonly spread: number;
}

/** Both are tuned on the labelled tables. */
const ALONE: Limits = { share: 0.1, gap: 0.25, spread: 0.4 };
/** Where another column has suspect zeros, the file is known to write 0 for missing, so less is asked. */
const BESIDE_OTHERS: Limits = { share: 0.6, gap: 0.1, spread: 1 };
/** With fewer other values, the gap may be chance. */
const LEAST_OTHERS = 15;
/** A zero next to a 1 or a 2 is the low end of a count. */
const LEAST_WHOLE_GAP = 3;

function meets(all: Frequencies, limits: Limits): boolean {
  const { values } = all;
  if (values[0] !== 0 || massOf(all, 1) < LEAST_OTHERS || massOf(all, 0, 1) >= limits.share * massOf(all)) return false;
  if (values[1] < LEAST_WHOLE_GAP && values.every(Number.isInteger)) return false;
  const others = partOf(all, 1, values.length);
  return values[1] >= limits.gap * quantileOf(others, 0.5) && relativeSpread(others) <= limits.spread;
}

const knownTables = new WeakMap<Table, boolean>();

function writesZeroForMissing(table: Table): boolean {
  const known =
    knownTables.get(table) ??
    table.columns.some(
      (column) =>
        column.kind === 'number' &&
        column.values.includes(0) &&
        !column.trueValues?.includes(0) &&
        roleOf(column, table).role === 'measurement' &&
        meets(frequenciesOf(column.values), ALONE),
    );
  knownTables.set(table, known);
  return known;
}

export const suspectZeros = defineRule({
  id: 'suspect-zeros',
  field: 'zeros',
  label: 'suspect zeros',
  kind: 'fault',
  priority: 90,
  transform: 'postponed',
  removes: 'the zeros',
  rows: { most: 2, why: () => 'zero, far below the rest' },
  jointWarning: {
    value: 0,
    text: (names: string) =>
      `Zeros lie far below the rest in ${names}. If they mean “missing”, they bend this result (--missing).`,
    fix: 'Treat those zeros as missing',
  },

  detect({ body, sample }) {
    // A score of 0 is the end of its scale.
    if (sample.trueValues.includes(0) || sample.quantity === 'score') return undefined;
    const alone = meets(body, ALONE);
    if (!alone && !(meets(body, BESIDE_OTHERS) && writesZeroForMissing(sample.table))) return undefined;
    const zeros = massOf(body, 0, 1);
    // A series that begins with its zeros is starting up.
    if (sample.timeline && sample.values.lastIndexOf(0) < zeros) return undefined;
    const seen = { count: Math.max(1, Math.round(zeros)), share: zeros / massOf(body), next: body.values[1], alone };
    return { seen, keep: [1, body.values.length] };
  },

  isWeak: ({ alone }) => !alone,

  weigh: ({ count }, subject) => strayWeight([{ value: 0, count }], subject),

  values: () => [{ value: 0 }],

  suspectCells: ({ next }) => ({
    includes: (value) => value === 0,
    message: () => `may mean “missing”: the next value is ${formatValue(next)}.`,
  }),

  tell: ({ count, next }, { name, trait }) => ({
    chip: `${plural(count, 'zero')} (missing?)`,
    ofSeveral: 'have suspect zeros, far below the rest',
    brief: `has ${plural(count, 'suspect zero')}, far below the rest`,
    clause: `holds 0 in ${plural(count, 'row')}, and its next value is ${formatValue(next)}`,
    consequence: `Its next value is ${formatValue(next)}: does 0 mean “missing”?`,
    title: (names) => `Suspect zeros in ${names}`,
    advice: `${trait ? `Most of those rows ${trait}. ` : ''}If 0 means “missing”, read it as such (--missing).`,
    links: missingLinks(name, [0]),
  }),
});
