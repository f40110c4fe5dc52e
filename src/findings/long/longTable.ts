/** Decides once for a table whether it is long: whether one column of numbers pools several quantities, named in another. */
import { InputError } from '../../shared/errors';
import { formatCount, quoted } from '../../shared/format';
import { MOST_METRICS } from '../../table/metricNames';
import type { Column, NumberColumn, Table } from '../../table/table';
import { isNamed } from '../../table/vocabulary';
import {
  type Contrast,
  contrastOf,
  followsValue,
  isCrossed,
  type Key,
  keysOf,
  mayBeLong,
  type RowSample,
  sampleOf,
  type Value,
  valuesOf,
} from './evidence';
import { holdsUnits, isQuantityName, isTiedTo, isValueName, keyNaming, statedUnits } from './names';

export interface LongTable {
  /** The column that pools the quantities. */
  readonly value: string;
  /** The column that names each row's quantity. */
  readonly key: string;
  /** `value`, and any other columns that are in each row's own units, such as its bounds. */
  readonly values: readonly string[];
  /** A column of units, which may be `key` itself. A metric that comes in two units counts as two. */
  readonly unit: string | null;
}

/** The share of the ranks' variance that a key must account for: beside telling names, and without them. */
const LEAST_SHARE = { named: 0.15, unnamed: 0.6 };
/** Without telling names, the levels must lie so many powers of ten apart in all, and two neighbours so many. */
const LEAST_DECADES = { span: 2, gap: 1 };

/** Words stand in for a numbered key if they keep so much of its levels, and of what it accounts for. */
const SAME_KEY = { levels: 0.7, share: 0.9 };
/** A column that is mostly empty is not what the table is about. */
const LEAST_FILLED = 0.4;

interface Pairing extends Contrast {
  readonly value: Value;
  readonly key: Key;
}

/** Each of the key's levels comes with one level of the other column, or nearly so. */
function determines(key: Key, other: Key): boolean {
  const first = new Int32Array(key.count).fill(-1);
  let [rows, strays] = [0, 0];
  key.ids.forEach((id, i) => {
    if (id < 0 || other.ids[i] < 0) return;
    if (first[id] < 0) first[id] = other.ids[i];
    rows++;
    strays += Number(first[id] !== other.ids[i]);
  });
  return rows > 0 && strays <= 0.1 * rows;
}

/** The columns of units that vary over the rows in which the value is given. */
function unitsFor(value: Value, { keys, values, table }: RowSample): Key[] {
  const next = table.columns[table.columns.indexOf(value.column) + 1];
  return keys.filter((key) => {
    if (!holdsUnits(key, isValueName(value.column.name))) return false;
    const tied = values.filter(({ column }) => isTiedTo(key.column.name, column.name));
    const belongs =
      tied.length > 0
        ? tied.includes(value)
        : values.length === 1 || isValueName(value.column.name) || key.column === next;
    return belongs && contrastOf(value, key).levels > 1;
  });
}

/** How strongly the names and the values say that the key's levels are different quantities. 0 where they do not. */
function evidenceFor(pairing: Pairing, units: readonly Key[], sample: RowSample): number {
  const { value, key, share, span, gap, unlike, levels } = pairing;
  if (levels < 2) return 0;
  const naming = keyNaming(key.column.name);
  const generic = isValueName(value.column.name);
  // Only a column called "value", or a column of units, makes a long list of rare metrics believable.
  if (pairing.mostlyTiny && !generic && units.length === 0) return 0;
  const lone = sample.values.length === 1 && !isQuantityName(value.column.name);
  if (naming === 'metric' && !units.includes(key) && (generic || (lone && share >= LEAST_SHARE.named))) return 5;
  if (share >= LEAST_SHARE.named && (generic || lone) && naming !== 'group') {
    if (units.some((unit) => unit !== key && determines(key, unit)) && !holdsUnits(key, generic)) return 4;
    if (statedUnits(key) > 1) return 4;
    if (naming === 'possible' && generic && (unlike || span >= 1)) return 3;
  }
  if (naming === 'metric' && !units.includes(key) && share >= LEAST_SHARE.unnamed && span >= 1) return 3;
  if (units.includes(key)) return 2;
  if (share < LEAST_SHARE.unnamed || !(generic || lone) || naming === 'group') return 0;
  const apart = span >= LEAST_DECADES.span && (gap >= LEAST_DECADES.gap || (unlike && isCrossed(key, sample)));
  return apart || (generic && unlike && span >= 1) ? 1 : 0;
}

/** Of keys with equal evidence: words before codes, and then the one that accounts for most with the fewest levels. */
function meritOf({ key, value, share, levels }: Pairing): number {
  const letters = isNamed(key.column.name, 'id', 'code') ? 0 : key.texts.join('').replace(/\P{L}/gu, '').length;
  const words = Math.min(1, letters / key.count / 12);
  const named = Number(isValueName(value.column.name)) + Number(keyNaming(key.column.name) === 'possible') / 4;
  const cost = keyNaming(key.column.name) === 'metric' ? 0.05 : 0.15;
  return named + share - cost * Math.log(levels) + 0.1 * words;
}

/** A name such as "value" is not enough: an input called `x_value` is the same for every metric. */
function isInSameUnits(other: Value, value: Value, key: Key): boolean {
  const named = isValueName(other.column.name) && contrastOf(other, key).share >= LEAST_SHARE.named;
  return named || followsValue(other, value, key);
}

function longTableWith({ value, key }: Pick<Pairing, 'value' | 'key'>, sample: RowSample): LongTable {
  const others = sample.values.filter((other) => other !== value && isInSameUnits(other, value, key));
  const units = unitsFor(value, sample);
  return {
    value: value.column.name,
    key: key.column.name,
    values: [value, ...others].map(({ column }) => column.name),
    unit: (units.includes(key) ? key : units.at(0))?.column.name ?? null,
  };
}

/** A column of text that says the same as a numbered key, and so names the metrics better. */
function inWords({ key, value, share }: Pairing, keys: readonly Key[]): Key {
  if (key.column.kind === 'text') return key;
  const saysSame = (other: Key): boolean =>
    other.column.kind === 'text' &&
    other.count >= SAME_KEY.levels * key.count &&
    determines(key, other) &&
    contrastOf(value, other).share >= SAME_KEY.share * share;
  return keys.filter(saysSame).sort((a, b) => b.count - a.count)[0] ?? key;
}

function detected(sample: RowSample): LongTable | null {
  const { values, keys } = sample;
  const found = values.flatMap((value) => {
    const filled = value.numbers.filter((number) => !Number.isNaN(number)).length / value.numbers.length;
    if (filled < LEAST_FILLED && !isValueName(value.column.name)) return [];
    const units = unitsFor(value, sample);
    const open = values.length === 1 || isValueName(value.column.name);
    const tried = keys.filter((key) => open || units.includes(key) || keyNaming(key.column.name) === 'metric');
    return tried.flatMap((key) => {
      const pairing = { value, key, ...contrastOf(value, key) };
      const evidence = evidenceFor(pairing, units, sample);
      return evidence > 0 ? { ...pairing, evidence, merit: meritOf(pairing) } : [];
    });
  });
  const best = found.sort((a, b) => b.evidence - a.evidence || b.merit - a.merit).at(0);
  if (!best) return null;
  const key = inWords(best, keys);
  // Of an estimate and its bounds, the first in the file leads.
  const leads = (value: Value): boolean =>
    value === best.value ||
    ((isValueName(value.column.name) || !isValueName(best.value.column.name)) && followsValue(value, best.value, key));
  return longTableWith({ value: values.find(leads) ?? best.value, key }, sample);
}

/** The user has named the key. Its value is the column that is named as one, or else that it accounts for most of. */
function withKey(table: Table, column: Column, chosen?: readonly NumberColumn[]): LongTable {
  const sample = sampleOf(table, { key: column, values: chosen });
  const key = sample.keys.find((each) => each.column === column);
  if (!key) {
    throw new InputError(
      `${quoted(column.name)} has more than ${formatCount(MOST_METRICS)} different values, too many to name metrics (--metric).`,
    );
  }
  if (sample.values.length === 0)
    throw new InputError(`${table.name} has no measurement for ${quoted(column.name)} to split (--metric).`);
  const merit = (value: Value): number => meritOf({ value, key, ...contrastOf(value, key) });
  const value = chosen ? sample.values[0] : sample.values.toSorted((a, b) => merit(b) - merit(a))[0];
  return longTableWith({ value, key }, sample);
}

function decided(table: Table): LongTable | null {
  const { key, values } = table.chosenMetrics ?? {};
  if (key === null || !(key || values || mayBeLong(table))) return null;
  const chosen = values?.flatMap((name) =>
    table.columns.flatMap((column) => (column.name === name && column.kind === 'number' ? column : [])),
  );
  const named = table.columns.find(({ name }) => name === key);
  const found = named ? withKey(table, named, chosen) : detected(sampleOf(table, { values: chosen }));
  if (!values) return found;
  if (!found)
    throw new InputError(`No column of ${table.name} names the metrics in ${quoted(values[0])}. Choose it (--metric).`);
  return { ...found, value: values[0], values };
}

const known = new WeakMap<Table, LongTable | null>();

/** What the user chose, completed from the table. Null where no column pools quantities. */
export function longTableOf(table: Table): LongTable | null {
  if (!known.has(table)) known.set(table, decided(table));
  return known.get(table) ?? null;
}

/**
 * Whether a metric's name alone says where its numbers come from: one column is split, and no other could be meant,
 * since it is the only measurement or the only one that is called "value".
 */
export function hasOneValue(table: Table, { value, values }: LongTable): boolean {
  const rivals = table.columns.filter(({ kind, name }) => kind === 'number' && name !== value && isValueName(name));
  if (values.length > 1 || rivals.length > 0) return false;
  return isValueName(value) || valuesOf(table).every(({ name }) => name === value);
}

/** The columns that the user may pick to name the metrics. */
export function keyCandidates(table: Table): string[] {
  return keysOf(table).map(({ name }) => name);
}
