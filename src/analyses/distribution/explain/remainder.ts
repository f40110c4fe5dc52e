/** Fits a column to its explanations as `--residuals` would, and judges what is left. */
import { judgeColumns } from '../../../findings/judge';
import { gather, sharedInt32 } from '../../../shared/arrays';
import type { Work } from '../../../shared/work';
import { type Frequencies, frequenciesOf, massOf } from '../../../stats/column/frequencies';
import { momentsOf } from '../../../stats/column/moments';
import { adjustedShare } from '../../../stats/regression/share';
import { plannedFit, type Residuals } from '../../selection/derivation';
import { numberColumnNamed } from '../../selection/names';
import { fitResiduals } from '../../selection/residuals';
import { keep } from '../../selection/rows';
import type { ColumnSelection, NamedWeighting } from '../../selection/sample';
import { responseOf } from '../../selection/terms';
import { commonBins, mirroredHistogram } from '../mirror';
import type { Remainder } from './result';

export interface Fitted {
  readonly derivation: Residuals;
  /** The adjusted R². */
  readonly share: number;
  /** The fitted rows, counted from 1, with the residual and the weight of each. */
  readonly rows: Int32Array;
  readonly residuals: Float64Array;
  readonly weighting?: NamedWeighting;
  readonly frequencies: Frequencies;
}

/** `indices` are into the selection. */
export function fitOf(
  selection: ColumnSelection,
  response: string,
  predictors: readonly string[],
  indices: Int32Array,
): Fitted {
  const [table] = selection.tables;
  const given = indices.map((i) => selection.rows[i] - 1);
  const named = selection.weighting;
  const ofTable = named && { ...named, values: numberColumnNamed(table, named.name).values };
  const planned = plannedFit(table, response, predictors);
  const { values, derivation } = fitResiduals(table, planned, given, ofTable);
  const fitted = keep(given, (index) => !Number.isNaN(values[index]));
  const weighting = ofTable && { ...ofTable, values: gather(ofTable.values, fitted) };
  const residuals = gather(values, fitted);
  const frequencies = frequenciesOf(residuals, weighting);
  const observed = frequenciesOf(gather(responseOf(table, planned, fitted).values, fitted), weighting);
  const left = (momentsOf(frequencies).deviation / momentsOf(observed).deviation) ** 2;
  const rows = sharedInt32(fitted.length);
  rows.set(fitted.map((index) => index + 1));
  const share = adjustedShare(1 - left, massOf(frequencies), derivation.terms.length);
  return { derivation, share, rows, residuals, weighting, frequencies };
}

export async function remainderOf(
  selection: ColumnSelection,
  fit: Fitted,
  alpha: number,
  work: Work,
): Promise<Remainder> {
  const {
    derivation: { name, source, response, predictors },
    share,
    rows,
    residuals,
    weighting,
    frequencies,
  } = fit;
  const about = {
    role: 'measurement',
    reason: '',
    doubtful: false,
    judged: true,
    likelyCodes: [],
    trueValues: [],
  } as const;
  const listed = [{ name, values: residuals, ...about }];
  const { columns } = await judgeColumns({ ...selection, listed, rows, weighting }, alpha, work);
  return {
    scale: response ? 'log' : 'plain',
    residuals: response ?? source,
    predictors,
    share,
    skewness: columns[0].skewness ?? 0,
    findings: columns[0].findings,
    figures: mirroredHistogram(frequencies, commonBins([frequencies], 0)),
  };
}
