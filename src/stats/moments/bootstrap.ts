import type { Work } from '../../shared/work';
import { defineSimulation, simulate, type SimulationPlan } from '../inference/simulation';
import { covarianceSync } from '../linear/covariance';
import type { Columns } from '../linear/linearMap';
import { measurer, type PerMeasure, perMeasure } from './measures';
import { momentSums } from './momentSums';
import { redundantColumns } from '../linear/rank';
import { triangularSphering } from '../linear/sphering';

const resampling = defineSimulation('row bootstrap', ({ columns, rows }: { columns: Columns; rows: number }) => {
  const dimension = columns.length;
  const measure = measurer(dimension);
  const drawn = new Int32Array(rows);
  const resample = columns.map(() => new Float64Array(rows));
  return (random): PerMeasure<number> | null => {
    for (let i = 0; i < rows; i++) drawn[i] = random.below(columns[0].length);
    columns.forEach((column, j) => {
      const target = resample[j];
      for (let i = 0; i < rows; i++) target[i] = column[drawn[i]];
    });
    const covariance = covarianceSync(resample);
    const sphering = redundantColumns(covariance).length === 0 && triangularSphering(covariance);
    if (!sphering) return null;
    return measure({ dimension, values: momentSums(resample, sphering, 0, rows).map((sum) => sum / rows) });
  };
});

export interface Bootstrap {
  readonly values: PerMeasure<readonly number[]>;
  /** How many resamples had a constant or collinear column, and so no measures. */
  readonly singular: number;
}

/** The measures of `rows` whole rows drawn with replacement (Franceschini and Loperfido, section 4.3). */
export async function bootstrapMeasures(
  columns: Columns,
  plan: SimulationPlan & { readonly rows: number },
  work: Work,
): Promise<Bootstrap> {
  const all = await simulate(resampling, { columns, rows: plan.rows }, plan, work, 'Resampling rows');
  const regular = all.filter((measures) => measures !== null);
  return {
    values: perMeasure((name) => regular.map((measures) => measures[name])),
    singular: all.length - regular.length,
  };
}
