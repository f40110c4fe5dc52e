import { InputError } from '../../shared/errors';
import { formatCount } from '../../shared/format';
import { degreesBetween, secondMomentsOf } from '../../stats/consistency/lines';
import {
  decidingLine,
  type LineChoice,
  type MeasuredLine,
  measureLine,
  testLine,
} from '../../stats/consistency/principalLine';
import type { LineTestResult } from '../../stats/consistency/residualFlips';
import { criticalValue } from '../../stats/consistency/tables';
import { unitCloudOf } from '../../stats/consistency/unitCloud';
import { MOST_BLOCKS } from '../../stats/inference/blocks';
import { decide } from '../../stats/inference/decision';
import { pointsOf } from '../../stats/linear/points';
import { MOST_CENTRE_ROWS } from '../../stats/location/flipCentre';
import type { Context } from '../analysis';
import { bulkOf } from '../figures/bulk';
import { withEnoughReplicates } from '../replicates';
import type { Selection } from '../selection/sample';
import { nullHistogram } from '../selfConsistency/answers';
import { dominanceNote, longestResiduals } from '../selfConsistency/residuals';
import type { PrincipalLineOptions } from './options';
import type { PrincipalLineResult } from './result';

/** With fewer rows, the test finds a plain bend (docs/methods/self-consistency.md) less than half the time. */
const LEAST_ROWS_FOR_POWER = 60;

const COMPONENTS = ['first-component', 'second-component'] as const;

function lineOf({ line, direction }: PrincipalLineOptions): LineChoice {
  if (!direction) return line;
  const [x, y] = direction;
  if (x === 0 && y === 0) throw new InputError('Direction (--direction) 0,0 points nowhere. Give one such as 2,1.');
  return [x, y];
}

function blocksNote(size: number): string {
  const capped =
    size > MOST_CENTRE_ROWS
      ? ` The robust line that they flip about was fitted to ${formatCount(MOST_CENTRE_ROWS)} random rows.`
      : '';
  return `For the p-values, all ${formatCount(size)} rows were dealt at random into ${MOST_BLOCKS} blocks that flip as wholes.${capped}`;
}

export async function runPrincipalLine(
  selection: Selection,
  chosen: PrincipalLineOptions,
  { work, preview, note, methodNote }: Context<PrincipalLineResult>,
): Promise<PrincipalLineResult> {
  const choice = lineOf(chosen);
  const deciding = decidingLine(choice);
  work.progress('Measuring the residuals');
  const points = pointsOf(selection.columns);
  const cloud = unitCloudOf(points);
  const [unit] = cloud.units;
  const moments = secondMomentsOf(cloud.x, cloud.y);
  const lines = new Map<LineChoice, MeasuredLine>();
  const measured = (name: LineChoice): MeasuredLine => {
    const line = lines.get(name) ?? measureLine(cloud, moments, name, chosen.weight);
    lines.set(name, line);
    return line;
  };
  const line = measured(choice);
  const longest = longestResiduals(line.coordinates.residuals).map((each) => ({
    ...each,
    residual: each.residual * unit,
  }));
  const dominance = dominanceNote(selection, longest);
  if (dominance) note(dominance);
  const bulk = bulkOf(selection, points, { hold: [cloud.centre] });
  const angles = COMPONENTS.map((name) => degreesBetween(line.direction, measured(name).direction));
  const nearest = angles[0] <= angles[1] ? 0 : 1;

  const tests = new Map<LineChoice, LineTestResult>();
  const resultSoFar = (): PrincipalLineResult => {
    const test = tests.get(deciding);
    const components = COMPONENTS.map((name) => {
      const { direction, deviation, statistic, stray } = measured(name);
      return { direction, deviation: deviation * unit, statistic, p: tests.get(name)?.p ?? null, stray };
    });
    const byAxis = deciding !== choice && typeof deciding === 'string';
    const ps = [test?.p ?? null, test?.uncorrelatedP ?? null];
    const elliptical = decide([{ ps: components.map(({ p }) => p) }], chosen.alpha);
    return {
      decision: decide([{ ps }], chosen.alpha, selection.size < LEAST_ROWS_FOR_POWER),
      line: {
        name: typeof choice === 'string' ? choice : 'direction',
        centre: cloud.centre,
        direction: line.direction,
      },
      test: {
        statistic: line.statistic,
        p: test?.p ?? null,
        stray: line.stray,
        criticalValue: criticalValue('line', chosen.weight),
        decidedBy: byAxis ? { line: deciding, statistic: measured(deciding).statistic } : null,
      },
      axis: {
        nearestComponent: nearest + 1,
        degrees: angles[nearest],
        correlation: line.correlation,
        p: test?.uncorrelatedP ?? null,
      },
      elliptical: { p: elliptical?.p ?? null, components },
      stretches: line.stretches.map(({ place, count, mean, margin }) => ({
        place: place * unit,
        count,
        mean: mean * unit,
        margin: margin * unit,
      })),
      figures: { bulk, longest, nullHistogram: nullHistogram(test) },
    };
  };
  preview(resultSoFar());
  if (chosen.replicates === 0) return resultSoFar();

  if (selection.size > MOST_BLOCKS) methodNote(blocksNote(selection.size));
  // Both the verdict and the elliptical check correct for two tests.
  const plan = withEnoughReplicates(chosen, 2, note);
  for (const name of new Set([deciding, ...COMPONENTS])) tests.set(name, await testLine(measured(name), plan, work));
  return resultSoFar();
}
