import { InputError } from '../../shared/errors';
import { formatCount } from '../../shared/format';
import type { Work } from '../../shared/work';
import { decide } from '../../stats/inference/decision';
import { simulatedP } from '../../stats/inference/simulation';
import { pointsOf } from '../../stats/linear/points';
import { meanArrowNulls } from '../../stats/quantiles/meanArrowNull';
import { powerFor } from '../../stats/quantiles/powers';
import type { Context, NewColumn } from '../analysis';
import { LEAST_ROWS_FOR_POWER } from '../quantilePairs/arrows';
import { noteFastRanks, noteRescaledNull } from '../quantilePairs/notes';
import { LEAST_QUANTILE_ROWS, obstacleWords, unusablePair } from '../quantilePairs/obstacles';
import { oddColumnOf } from '../quantilePairs/oddColumn';
import { picturesOf } from '../quantilePairs/pictures';
import {
  type PowerCell,
  type PowerPair,
  raisePair,
  type PowerSearch,
  searchPowers,
  type CellFailure,
} from '../quantilePairs/powerSearch';
import { failureWords, powerFormula, treatmentNote, powerLabel } from '../quantilePairs/powerWords';
import { withEnoughReplicates } from '../replicates';
import type { Selection, Sample } from '../selection/sample';
import type { TransformViewOptions } from './options';
import type { GridCell, TransformResult, Stage } from './result';

/** The grid, the best powers in it, and the powers to use. */
async function choose(
  selection: Selection,
  chosen: TransformViewOptions,
  work: Work,
): Promise<{ search: PowerSearch; best: PowerPair; used: PowerPair }> {
  if (selection.size < LEAST_QUANTILE_ROWS) throw unusablePair(obstacleWords('few', selection));
  const search = await searchPowers(
    selection,
    { powers: [...new Set(chosen.powers)].sort((a, b) => b - a), seed: chosen.seed },
    work,
  );
  const { best, supports } = search;
  if (typeof best === 'string') throw unusablePair(failureWords(best, selection));
  const { use } = chosen;
  return {
    search,
    best,
    used: use ? [powerFor(use[0], supports[0]), powerFor(use[1], supports[1])] : best,
  };
}

function gridCell({ powers, plot }: PowerCell, selection: Selection): GridCell {
  const cell = { powers: powers.map(({ power }) => power), p: null };
  if (typeof plot === 'string')
    return { ...cell, meanArrow: null, problem: failureWords(plot, selection), figures: [] };
  return { ...cell, meanArrow: plot.meanLength, figures: plot.arrows };
}

function noteTreatments(
  selection: Selection,
  { supports, rows }: PowerSearch,
  chosen: TransformViewOptions,
  { note, methodNote }: Pick<Context<never>, 'note' | 'methodNote'>,
): void {
  supports.forEach((support, axis) => {
    const text = treatmentNote(selection.names[axis], support, [...chosen.powers, chosen.use?.[axis] ?? 1]);
    if (text) note(text);
  });
  if (rows < selection.size) {
    methodNote(
      `The grid, with its p-values, is computed on ${formatCount(rows)} rows picked at random. The figures before and after use every row.`,
    );
  }
  noteFastRanks(selection.size, methodNote);
}

/** The arrow plot and the web under each pair of powers. A pair that comes twice is computed once. */
async function stagesOf(sample: Sample, pairs: readonly PowerPair[], work: Work): Promise<Stage[]> {
  const keyOf = (pair: PowerPair): string => pair.map(({ power }) => powerLabel(power)).join(' and ');
  const wanted = [...new Map(pairs.map((pair) => [keyOf(pair), pair])).values()];
  function usable<Value extends object>(value: Value | CellFailure, powers: PowerPair): Value {
    if (typeof value !== 'string') return value;
    throw unusablePair(`with the powers ${keyOf(powers)}, ${failureWords(value, sample)}`);
  }
  const versions = wanted.map((powers) => usable(raisePair(pointsOf(sample.columns), powers), powers));
  const found = await picturesOf(sample, versions, work);
  const stages = wanted.map((powers, i): Stage => {
    const pictures = usable(found[i], powers);
    return {
      powers: powers.map(({ power }) => power),
      shifts: powers.map(({ shift }) => shift),
      columns: powers.map((power, axis) => powerFormula(sample.names[axis], power)),
      meanArrow: pictures.arrows.meanArrow.statistic,
      p: null,
      figures: { powers, ...pictures },
    };
  });
  return pairs.map((pair) => stages[wanted.findIndex((each) => keyOf(each) === keyOf(pair))]);
}

function withStageTest(stage: Stage, replicates: readonly number[]): Stage {
  return { ...stage, p: simulatedP(stage.meanArrow, replicates) };
}

export async function runTransform(
  selection: Selection,
  chosen: TransformViewOptions,
  { work, note, methodNote, preview }: Context<TransformResult>,
): Promise<TransformResult> {
  const { search, ...powers } = await choose(selection, chosen, work);
  noteTreatments(selection, search, chosen, { note, methodNote });
  const unchanged = { power: 1, shift: 0 };
  const [best, before, after] = await stagesOf(selection, [powers.best, [unchanged, unchanged], powers.used], work);
  const grid = search.cells.map((cell) => gridCell(cell, selection));
  const oddColumn = oddColumnOf(selection, chosen.alpha);
  preview({ decision: null, best, before, after, oddColumn, gridRows: search.rows, grid });

  const plan = withEnoughReplicates(chosen, 1, note);
  const [ofAll, ofGrid] = await meanArrowNulls([selection.size, search.rows], plan, work);
  if (chosen.replicates > 0) noteRescaledNull(selection.size, methodNote);
  const tested = withStageTest(before, ofAll);
  return {
    decision: decide([{ ps: [tested.p] }], chosen.alpha, selection.size < LEAST_ROWS_FOR_POWER),
    best: withStageTest(best, ofAll),
    before: tested,
    after: withStageTest(after, ofAll),
    oddColumn,
    gridRows: search.rows,
    grid: grid.map((cell) => ({ ...cell, p: cell.meanArrow === null ? null : simulatedP(cell.meanArrow, ofGrid) })),
  };
}

export async function transformedColumns(
  selection: Selection,
  chosen: TransformViewOptions,
  work: Work,
): Promise<NewColumn[]> {
  const { used } = await choose(selection, chosen, work);
  const raised = raisePair(pointsOf(selection.columns), used);
  if (typeof raised === 'string')
    throw new InputError(`The pair cannot be transformed: ${failureWords(raised, selection)}.`);
  return [raised.x, raised.y].map((column, axis) => ({
    name: powerFormula(selection.names[axis], used[axis], String),
    values: column,
  }));
}
