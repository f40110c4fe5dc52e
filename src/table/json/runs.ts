/** A list of runs that each hold a list of samples, as benchmark tools write it. Each sample is a row. */
import { listOf, plural, quoted } from '../../shared/format';
import { OPEN_LIST, OPEN_OBJECT, QUOTE } from '../bytes/ascii';
import { createSpans, type JsonPath, type Range } from '../places';
import { wordsOf } from '../vocabulary';
import type { JsonArrangement } from './arrangement';
import { keyPlace, LARGEST_HOVERED, takeCell } from './byColumns';
import { type Bookmark, isContainer, type JsonCursor } from './cursor';
import { endSpan, type Filled, type Filling, startSpan } from './filling';
import { columnName, LIST_COLUMNS } from './path';
import { containerAt, forEachEntry } from './skeleton';

/** Which of a run's fields become columns, by their names. */
export interface RunPlan {
  /** The list of samples. */
  readonly samples: string;
  /** That list, others that have an entry for each sample, and the plain values that tell the runs apart. */
  readonly columns: readonly string[];
  /** Such as a run's mean, which would count once for each sample. */
  readonly leftOut: readonly string[];
  /** No text tells the runs apart, so they get a column of numbers. */
  readonly numbered: boolean;
  readonly runs: number;
  readonly rowCount: number;
}

/** A plain value or a list within a run. */
interface Field {
  readonly start: Bookmark;
  readonly first: number;
  readonly key?: Range;
  /** A list's entries. */
  readonly length: number;
}

const DEEPEST_FIELD = 3;
const SAMPLES_KEY = /(?:^| )(?:times|timings|samples|durations|latencies|measurements)(?: [mun]?s)?$/;
/** These may as well be a point's coordinates, unless they are too many to be columns. */
const LIST_KEY = /(?:^| )(?:values|data|results|runs|observations)$/;
const SUMMARY_KEY =
  /(?:^| )(?:mean|avg|average|median|min|max|std|stddev|stdev|sd|var|variance|total|sum|count|n|rounds|iqr|q\d|p\d+|outliers|user|system)(?: |$)/;

/** The fields of the record at the cursor, which is passed. */
function fieldsOf(cursor: JsonCursor, path: JsonPath = [], fields = new Map<string, Field>()): Map<string, Field> {
  forEachEntry(cursor, containerAt(cursor), (first) => {
    const own = [...path, cursor.text()];
    if (first === OPEN_OBJECT && own.length < DEEPEST_FIELD) return void fieldsOf(cursor, own, fields);
    const field = { first, key: keyPlace(cursor), start: cursor.bookmark(), length: cursor.skip() };
    if (!fields.has(columnName(own))) fields.set(columnName(own), field);
  });
  return fields;
}

/** Calls `visit` for each run, which may move the cursor. */
function forEachRun(cursor: JsonCursor, list: JsonArrangement, visit: (fields: Map<string, Field>) => void): void {
  forEachEntry(cursor, list.skeleton, (first) => {
    if (first !== OPEN_OBJECT) return void cursor.skip();
    const fields = fieldsOf(cursor);
    const end = cursor.bookmark();
    visit(fields);
    cursor.goTo(end);
  });
}

/** Passes the value at the cursor. NaN if it is no number. */
function numberAt(cursor: JsonCursor): number {
  const [first, { at }] = [cursor.peek(), cursor];
  cursor.skip();
  return isContainer(first) ? NaN : Number(cursor.bytes.toString('latin1', at, cursor.at));
}

/** A field's numbers, in quotes or not. */
function numbersIn(cursor: JsonCursor, { start, first }: Field): number[] {
  const next = (): number => {
    if (cursor.peek() !== QUOTE) return numberAt(cursor);
    cursor.string();
    return Number(cursor.text() || NaN);
  };
  cursor.goTo(start);
  if (first !== OPEN_LIST) return [next()];
  const numbers: number[] = [];
  forEachEntry(cursor, { kind: 'list', start }, () => numbers.push(next()));
  return numbers;
}

/** The name of a run's list of samples: the one whose mean the run states, or else one that is named as samples. */
function samplesIn(cursor: JsonCursor, fields: ReadonlyMap<string, Field>): string | undefined {
  const lists = [...fields].flatMap(([name, field]) => {
    const numbers = field.first === OPEN_LIST && field.length > 1 ? numbersIn(cursor, field) : [];
    return numbers.length > 0 && !numbers.some(Number.isNaN) ? { name, numbers } : [];
  });
  const stated = [...fields.values()].flatMap((field) => (isContainer(field.first) ? [] : numbersIn(cursor, field)));
  const summarised = lists.find(({ numbers }) => {
    const mean = numbers.reduce((sum, each) => sum + each, 0) / numbers.length;
    // A round mean may equal another field by chance.
    const telling = numbers.some((each) => each !== numbers[0]) && !Number.isInteger(1000 * mean);
    return telling && stated.some((each) => Math.abs(each - mean) <= 1e-6 * Math.abs(mean));
  });
  const named = lists.find(
    ({ name, numbers }) =>
      SAMPLES_KEY.test(wordsOf(name)) || (LIST_KEY.test(wordsOf(name)) && numbers.length > LIST_COLUMNS),
  );
  return (summarised ?? named)?.name;
}

/** Whether a field can stand beside a run's `count` samples: a list as long, a text, or a whole number that is no summary. */
function goesWithSamples(cursor: JsonCursor, name: string, field: Field, count: number): boolean {
  cursor.goTo(field.start);
  if (field.first === OPEN_LIST) return field.length === count && !(cursor.enter() && isContainer(cursor.peek()));
  if (field.first === OPEN_OBJECT || SUMMARY_KEY.test(wordsOf(name))) return false;
  return !(numberAt(cursor) % 1);
}

/** How to read a list of records as samples by run. Undefined where its records are no runs. */
export function runPlanOf(cursor: JsonCursor, list: JsonArrangement): RunPlan | undefined {
  const record = list.skeleton.entries.at(0)?.skeleton;
  if (list.kind !== 'records' || list.skeleton.kind !== 'list' || record?.kind !== 'object') return undefined;
  cursor.goTo(record.start);
  const samples = samplesIn(cursor, fieldsOf(cursor));
  if (samples === undefined) return undefined;
  const kept = new Map<string, boolean>();
  const labels = new Set<string>();
  let [runs, rowCount] = [0, 0];
  forEachRun(cursor, list, (fields) => {
    const own = fields.get(samples);
    if (own?.first !== OPEN_LIST || own.length === 0) return;
    runs++;
    rowCount += own.length;
    const texts = [];
    for (const [name, field] of fields) {
      kept.set(
        name,
        name === samples || ((kept.get(name) ?? true) && goesWithSamples(cursor, name, field, own.length)),
      );
      if (field.first !== QUOTE || !kept.get(name)) continue;
      texts.push(cursor.text());
    }
    labels.add(JSON.stringify(texts));
  });
  if (2 * runs <= list.skeleton.count) return undefined;
  const names = (wanted: boolean): string[] => [...kept].flatMap(([name, keep]) => (keep === wanted ? name : []));
  return { samples, columns: names(true), leftOut: names(false), numbered: labels.size < runs, runs, rowCount };
}

export function fillByRuns(filling: Filling, plan: RunPlan): Filled {
  const { cursor, arrangement } = filling;
  const { samples, rowCount, runs, leftOut } = plan;
  const table = filling.columnsOf(rowCount);
  const numbering = plan.numbered ? table.add('run') : undefined;
  const columns = plan.columns.map((name) => table.add(name));
  const rows = createSpans(rowCount);
  if (cursor.bytes.length <= LARGEST_HOVERED) for (const column of columns) column.spans = createSpans(rowCount);
  let [top, run] = [0, 0];
  forEachRun(cursor, arrangement, (fields) => {
    const own = fields.get(samples);
    if (own?.first !== OPEN_LIST || own.length === 0) return;
    run++;
    for (let i = 0; i < own.length; i++) numbering?.takeText(`run ${run}`, top + i);
    columns.forEach((column, index) => {
      const field = fields.get(plan.columns[index]);
      if (!field) return;
      column.namePlace ??= field.key;
      let row = top;
      const take = (): void => {
        if (field === own) startSpan(rows, row, cursor);
        takeCell(cursor, column, row, column.spans);
        if (field === own) endSpan(rows, row, cursor);
        row++;
      };
      if (field.first === OPEN_LIST) return forEachEntry(cursor, { kind: 'list', start: field.start }, take);
      while (row < top + own.length) {
        cursor.goTo(field.start);
        take();
      }
    });
    top += own.length;
    filling.reportProgress();
  });
  const without = arrangement.skeleton.count - runs;
  const notes = [
    ...(leftOut.length > 0 ? [`Left out, for describing a whole run: ${listOf(leftOut.map(quoted), 12)}.`] : []),
    ...(without > 0 ? [`${plural(without, 'run has', 'runs have')} no ${quoted(samples)}, and gave no rows.`] : []),
  ];
  return { rowCount, columns: table.all, widths: new Map(), rows, by: 'span', notes };
}
