import { InputError } from '../../shared/errors';
import type { RowArrow } from '../../shared/figures';
import { formatCount } from '../../shared/format';
import { numbersOption, type ValuesOf } from '../../shared/options';
import type { Work } from '../../shared/work';
import { simulatedP } from '../../stats/inference/simulation';
import { meanArrowNulls } from '../../stats/quantiles/meanArrowNull';
import { powerFor } from '../../stats/quantiles/powers';
import { type Analysis, commonOptions, type Context, type NewColumn } from '../analysis';
import { LEAST_QUANTILE_ROWS, obstacleWords, unusablePair } from '../quantilePairs/obstacles';
import { noteFastRanks, noteRescaledNull } from '../quantilePairs/notes';
import { pointsOf } from '../../stats/linear/points';
import type { Selection } from '../selection/sample';
import { transformReport } from './report';
import {
  type Cell,
  PAPER_POWERS,
  type PowerPair,
  raisePair,
  type Search,
  searchPowers,
} from '../quantilePairs/powerSearch';
import { type Stage, stagesOf, withStageTest } from './stages';
import { failureWords, formulaOf, treatmentNote } from '../quantilePairs/powerWords';

const powerRange = { min: -3, max: 3, words: { log: 0 } };

const options = {
  powers: numbersOption({
    label: 'Powers',
    help: 'The powers to try on each column, such as 2, 1/2 or -1; 0 or log is the logarithm.',
    default: PAPER_POWERS,
    count: [1, 7],
    ...powerRange,
  }),
  use: numbersOption({
    label: 'Use',
    help: 'The two powers to show and to export, in place of the best.',
    placeholder: 'the best',
    default: undefined,
    count: [2, 2],
    ...powerRange,
  }),
  ...commonOptions,
};
type Values = ValuesOf<typeof options>;

export interface GridCell {
  readonly powers: readonly number[];
  /** null, with a `problem`, where the cell has no arrows. */
  readonly meanArrow: number | null;
  readonly p: number | null;
  readonly problem?: string;
  readonly figures: readonly RowArrow[];
}

export interface TransformResult {
  /** These three use every row. `after` is the best, unless other powers were asked for. */
  readonly best: Stage;
  readonly before: Stage;
  readonly after: Stage;
  /** How many rows the grid is computed on. */
  readonly gridRows: number;
  readonly grid: readonly GridCell[];
}

const MOST_GRID_ROWS = 20_000;

/** The grid, the best powers in it, and the powers to use. */
async function choose(
  selection: Selection,
  values: Values,
  work: Work,
): Promise<{ search: Search; best: PowerPair; used: PowerPair }> {
  if (selection.size < LEAST_QUANTILE_ROWS) throw unusablePair(obstacleWords('few', selection));
  const search = await searchPowers(
    selection,
    { powers: [...new Set(values.powers)].sort((a, b) => b - a), mostRows: MOST_GRID_ROWS, seed: values.seed },
    work,
  );
  const { best, cells, supports } = search;
  if (!best) throw unusablePair(gridCell(cells[0], selection).problem ?? '');
  const { use } = values;
  return {
    search,
    best: best.powers,
    used: use ? [powerFor(use[0], supports[0]), powerFor(use[1], supports[1])] : best.powers,
  };
}

function gridCell({ powers, plot }: Cell, selection: Selection): GridCell {
  const cell = { powers: powers.map(({ power }) => power), p: null };
  if (typeof plot === 'string')
    return { ...cell, meanArrow: null, problem: failureWords(plot, selection), figures: [] };
  return { ...cell, meanArrow: plot.meanLength, figures: plot.arrows };
}

function noteTreatments(
  selection: Selection,
  { supports, rows }: Search,
  values: Values,
  note: (text: string) => void,
): void {
  supports.forEach((support, axis) => {
    const text = treatmentNote(selection.names[axis], support, [...values.powers, values.use?.[axis] ?? 1]);
    if (text) note(text);
  });
  if (rows < selection.size) {
    note(
      `The grid, with its p-values, is computed on ${formatCount(rows)} rows picked at random. The figures before and after use every row.`,
    );
  }
  noteFastRanks(selection.size, note);
}

async function run(
  selection: Selection,
  values: Values,
  { work, note, preview }: Context<TransformResult>,
): Promise<TransformResult> {
  const { search, ...chosen } = await choose(selection, values, work);
  noteTreatments(selection, search, values, note);
  const unchanged = { power: 1, shift: 0 };
  const [best, before, after] = await stagesOf(selection, [chosen.best, [unchanged, unchanged], chosen.used], work);
  const grid = search.cells.map((cell) => gridCell(cell, selection));
  preview({ best, before, after, gridRows: search.rows, grid });

  const [ofAll, ofGrid] = await meanArrowNulls([selection.size, search.rows], values, work);
  if (values.replicates > 0) noteRescaledNull(selection.size, note);
  return {
    best: withStageTest(best, ofAll),
    before: withStageTest(before, ofAll),
    after: withStageTest(after, ofAll),
    gridRows: search.rows,
    grid: grid.map((cell) => ({ ...cell, p: cell.meanArrow === null ? null : simulatedP(cell.meanArrow, ofGrid) })),
  };
}

async function transformedColumns(selection: Selection, values: Values, work: Work): Promise<NewColumn[]> {
  const { used } = await choose(selection, values, work);
  const raised = raisePair(pointsOf(selection.columns), used);
  if (typeof raised === 'string')
    throw new InputError(`The pair cannot be transformed: ${failureWords(raised, selection)}.`);
  return [raised.x, raised.y].map((column, axis) => ({
    name: formulaOf(selection.names[axis], used[axis], String),
    values: column,
  }));
}

export const transform: Analysis<typeof options, TransformResult> = {
  id: 'transform',
  title: 'Transform',
  question: 'Which powers make a pair of columns most nearly normal?',
  needs: { columns: 'pair', group: 'none' },
  options,
  run,
  report: transformReport,
  datasets: { transformed: { build: transformedColumns } },
};
