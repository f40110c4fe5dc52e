/** The natural order of labels of time: months, weekdays, pre and post, "week 2" and "week 10". */
import { range } from '../../shared/arrays';
import { levelCount, levelText, type TextColumn } from '../table';
import { wordsOf } from '../vocabulary';
import { monthNamed, plainWord, weekdayNamed } from './words';

export interface LabelOrder {
  /** For each level, a number that rises with time. */
  readonly ranks: readonly number[];
  /** `stages` speak of time, as "pre" and "week 2" do. `numbers` are labels such as V1. Others keep their `first appearance`. */
  readonly by: 'months' | 'quarters' | 'weekdays' | 'stages' | 'numbers' | 'first appearance';
}

const anyWord = (words: string): RegExp => new RegExp(`(?<!\\p{L})(?:${words})(?!\\p{L})`, 'u');

/** Earliest first. A label with a number and none of these words stands at `DURING`. */
const STAGES = [
  'screening|screen|enrol+ment|run in',
  'baseline|base|bl|basal|initial|start|begin|beginning|entry|admission|first|early|morning|winter',
  'pre|pre(?:test|op|treatment|dose|intervention)|before|prior|vor|vorher|avant|antes|prima|voor|前|second|spring',
  'during|mid|midline|midterm|middle|interim|wahrend|pendant|durante|third|noon|midday|summer',
  'post|post(?:test|op|treatment|dose|intervention)|after|nach|nachher|apres|despues|depois|dopo|后|後|fourth|afternoon|autumn|fall',
  'end|endline|endpoint|final|last|late|exit|discharge|evening',
  'follow ?up|fu|retention|delayed|night',
].map(anyWord);
const DURING = 3;

const UNIT_DAYS = Object.entries({
  'min|mins|minutes?': 1 / 1440,
  'h|hrs?|hours?': 1 / 24,
  'd|days?|tage?|jours?|dias?': 1,
  'w|wks?|weeks?|wochen?|semaines?|semanas?': 7,
  'm|mos?|months?|monate?|mois|mes|meses': 30.44,
  'y|yrs?|years?|jahre?|ans?|anos?': 365.25,
}).map(([words, days]) => ({ words: anyWord(words), days }));
const OCCASION = anyWord('visit|wave|time|timepoint|session|period|day|week|month|year');
const MOST_LABELS = 5000;

/** To be compared from the left: the year, the stage, and then the numbers. */
function keyOf(label: string): { key: number[]; ofTime: boolean } | undefined {
  const words = plainWord(wordsOf(label));
  const stage = STAGES.findLastIndex((each) => each.test(words));
  // The sign in "day -7" is a minus, and the one in "day-7" is not.
  const numbers = (label.replace('−', '-').match(/(?:(?<![\p{L}\d])-)?\d+(?:\.\d+)?/gu) ?? []).map(Number);
  if (stage < 0 && numbers.length === 0) return undefined;
  const year = numbers.findIndex((number) => number >= 1900 && number < 2100);
  const units = UNIT_DAYS.filter((unit) => unit.words.test(words));
  const rest = numbers.filter((_, i) => i !== year).map((number) => number * (units.length === 1 ? units[0].days : 1));
  return { key: [numbers[year] ?? 0, stage < 0 ? DURING : stage, ...rest], ofTime: stage >= 0 || OCCASION.test(words) };
}

function compareKeys(a: readonly number[], b: readonly number[]): number {
  const at = range(Math.max(a.length, b.length)).find((i) => a[i] !== b[i]);
  return at === undefined ? 0 : (a[at] ?? -Infinity) - (b[at] ?? -Infinity);
}

function monthOf(label: string): number | undefined {
  return Number(/^(\d\d?) ?[月월]$/.exec(label)?.[1]) || monthNamed(label);
}

function orderOf(column: TextColumn): LabelOrder {
  const levelIds = range(levelCount(column));
  const unknown = { ranks: levelIds, by: 'first appearance' } as const;
  /** Undefined as soon as one label has no value. */
  const all = <Value>(read: (label: string) => Value | undefined): Value[] | undefined => {
    const values: Value[] = [];
    for (const levelId of levelIds) {
      const value = read(levelText(column, levelId));
      if (value === undefined) return undefined;
      values.push(value);
    }
    return values;
  };
  const months = all(monthOf);
  if (months) return { ranks: months, by: 'months' };
  const quarters = all((label) => Number(/^(?:q|qtr|quarter|quartal)\.? ?([1-4])$/i.exec(label)?.[1]) || undefined);
  if (quarters) return { ranks: quarters, by: 'quarters' };
  const weekdays = all(weekdayNamed);
  if (weekdays) return { ranks: weekdays, by: 'weekdays' };
  const keys = levelIds.length <= MOST_LABELS ? all(keyOf) : undefined;
  if (!keys) return unknown;
  // Years order the labels only if all have one: "step 2000" has none.
  const dated = keys.every(({ key }) => key[0] > 0);
  const keyAt = (id: number): number[] => {
    const [year, stage, ...rest] = keys[id].key;
    return dated || year === 0 ? [dated ? year : 0, stage, ...rest] : [0, stage, year, ...rest];
  };
  const ranks = [...levelIds];
  levelIds.toSorted((a, b) => compareKeys(keyAt(a), keyAt(b))).forEach((levelId, rank) => (ranks[levelId] = rank + 1));
  return { ranks, by: keys.every(({ ofTime }) => ofTime) ? 'stages' : 'numbers' };
}

const known = new WeakMap<TextColumn, LabelOrder>();

export function labelOrderOf(column: TextColumn): LabelOrder {
  const order = known.get(column) ?? orderOf(column);
  known.set(column, order);
  return order;
}
