/** Any JSON, held whole and read on one thread. */
import type { Work } from '../../shared/work';
import { readRange, type Store } from '../bytes/store';
import { conventionsOf, type CellPlan } from '../cells/plan';
import { checkMemory } from '../limits';
import type { ReadOptions } from '../readOptions';
import { fillByColumns } from './byColumns';
import { fillByRows } from './byRows';
import { jsonIn } from './fences';
import type { Filled, Filling, JsonPass } from './filling';
import { findArrangement, type FoundArrangement } from './find';
import { JsonColumns } from './jsonColumn';
import { fillByRuns } from './runs';
import type { Wrappers } from './wrappers';

type Plans = readonly (CellPlan | undefined)[];

export interface WholeJson extends FoundArrangement {
  readonly pass: JsonPass;
  /** As `pass`, but leaves the cells in their sinks. */
  readonly fill: (wrappers: Wrappers, plans?: Plans) => Filled & { table: JsonColumns };
}

export function openWholeJson(store: Store, options: ReadOptions, work: Work): WholeJson {
  const { name } = store;
  const text = jsonIn(readRange(store, 0, store.size), name, options.table);
  const { cursor } = text;
  const progress = (pass: number) => () => work.progress(`Reading ${name}`, (pass + cursor.at / store.size) / 2);
  const { arrangement, runs, notes, doubts } = findArrangement(
    cursor,
    text.fenced ? { ...options, table: undefined } : options,
    progress(0),
  );
  const conventions = conventionsOf(options);
  const fill = (wrappers: Wrappers, plans?: Plans, mostCells?: number): ReturnType<WholeJson['fill']> => {
    let table!: JsonColumns;
    const filling: Filling = {
      cursor,
      arrangement,
      wrappers,
      headerRow: options.headerRow,
      columnsOf: (rowCount) => (table = new JsonColumns(name, rowCount, conventions, plans, mostCells)),
      reportProgress: progress(1),
    };
    const plain = arrangement.kind.endsWith('columns') ? fillByColumns : fillByRows;
    const filled = runs ? fillByRuns(filling, runs) : plain(filling);
    return { ...filled, table };
  };
  const pass: JsonPass = (wrappers, plans) => {
    // Only records with many different keys make more cells than bytes. Those are counted before memory is spent on them.
    let filled = fill(wrappers, plans, plans ? Infinity : store.size);
    if (!plans && filled.table.cells > store.size) {
      checkMemory(name, filled.table.cells);
      filled = fill(wrappers);
    }
    return Promise.resolve({ ...filled, drafts: filled.table.drafts() });
  };
  return { arrangement, runs, notes: [...text.notes, ...notes], doubts: [...text.doubts, ...doubts], pass, fill };
}
