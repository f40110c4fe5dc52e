/** What makes a pair of columns a poor picture, however skewed it is. */
import { isFewRows, isPile } from '../../findings/ranking';
import type { JudgedColumn } from '../../findings/result';
import { gather } from '../../shared/arrays';
import { lowerBound } from '../../stats/column/frequencies';
import { fewValues } from '../selection/groups';
import { columnNamed } from '../selection/names';
import type { Selection } from '../selection/sample';

/**
 * A few values or a pile draw stripes. Columns that rise and fall together draw a curve. Outliers fake a skew. A copy is
 * an earlier column in another form, such as its square or its log.
 */
const WEIGHTS = { stripes: 2, curve: 2, outliers: 1, copy: 1 };
/** The least rank correlations of a curve and of a copy. */
const CORRELATION = { curve: 0.95, copy: 0.9999 };

/** Centred and of length 1, so that the product of two is their rank correlation. Ties share their lowest rank. */
function unitRanks(values: Float64Array): Float64Array {
  const sorted = values.toSorted();
  const ranks = values.map((value) => lowerBound(sorted, value));
  const mean = ranks.reduce((sum, rank) => sum + rank, 0) / ranks.length;
  const length = Math.hypot(...ranks.map((rank) => rank - mean)) || 1;
  return ranks.map((rank) => (rank - mean) / length);
}

/** For each two columns, the weight of their flaws. Correlations are taken in the rows at `indices`. */
export function pairFlaws(joint: Selection, judged: readonly JudgedColumn[], indices: Int32Array): number[][] {
  const ranks = joint.columns.map((column) => unitRanks(gather(column, indices)));
  const correlations = ranks.map((a) => ranks.map((b) => Math.abs(a.reduce((sum, rank, i) => sum + rank * b[i], 0))));
  const own = joint.names.map((name, i) => {
    const findings = judged.find((column) => column.name === name)?.findings ?? [];
    const striped = findings.some(isPile) || fewValues(columnNamed(joint.tables[0], name)) !== undefined;
    const copy = correlations[i].slice(0, i).some((correlation) => correlation >= CORRELATION.copy);
    return (
      (striped ? WEIGHTS.stripes : 0) + (findings.some(isFewRows) ? WEIGHTS.outliers : 0) + (copy ? WEIGHTS.copy : 0)
    );
  });
  return correlations.map((row, a) =>
    row.map((correlation, b) => own[a] + own[b] + (correlation >= CORRELATION.curve ? WEIGHTS.curve : 0)),
  );
}
