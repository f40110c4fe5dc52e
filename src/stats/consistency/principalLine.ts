/** Einbeck and Meintanis's test of a line (section 3.2). */
import type { Point, Stretch } from '../../shared/figures';
import type { Work } from '../../shared/work';
import type { SimulationPlan } from '../inference/simulation';
import { residualFlipTest, type FlipOptions, type LineTestResult } from './residualFlips';
import {
  type LineCoordinates,
  lineCoordinates,
  lineStatistic,
  principalAxes,
  secondMomentsOf,
  unitDirection,
  type SecondMoments,
} from './lines';
import { lineStretches } from './stretches';
import type { UnitCloud } from './unitCloud';

export type LineName = 'first-component' | 'second-component' | 'x-axis' | 'y-axis' | 'y-on-x' | 'x-on-y';

/** One of the named lines, or a direction given in advance. */
export type LineChoice = LineName | Point;

function directionOf(line: LineChoice, moments: SecondMoments): Point {
  if (typeof line !== 'string') return unitDirection(line);
  const [first, second] = principalAxes(moments);
  const directions: Record<LineName, Point> = {
    'first-component': first,
    'second-component': second,
    'x-axis': [1, 0],
    'y-axis': [0, 1],
    'y-on-x': unitDirection([moments.xx, moments.xy]),
    'x-on-y': unitDirection([moments.xy, moments.yy]),
  };
  return directions[line];
}

/**
 * The line whose test decides for this one. A self-consistent line is a principal axis, and a regression line is
 * one only if the columns are uncorrelated, when it is the predictor's own axis. So the two hypotheses are the same,
 * and that of the axis involves no fitting.
 */
export function decidingLine(line: LineChoice): LineChoice {
  return line === 'y-on-x' ? 'x-axis' : line === 'x-on-y' ? 'y-axis' : line;
}

export interface MeasuredLine extends FlipOptions {
  readonly direction: Point;
  readonly coordinates: LineCoordinates;
  readonly statistic: number;
  /** Of the scores. */
  readonly deviation: number;
  /** Between scores and residuals; 0 for a component. */
  readonly correlation: number;
  readonly stretches: readonly Stretch[];
  /** The size of the strongest stretch's mean residual, in standard deviations of the residuals. */
  readonly stray: number;
}

export function measureLine(cloud: UnitCloud, moments: SecondMoments, line: LineChoice, weight: number): MeasuredLine {
  const direction = directionOf(line, moments);
  const fitted = line === 'first-component' || line === 'second-component';
  const coordinates = lineCoordinates(cloud, direction);
  const { xx, xy, yy } = secondMomentsOf(coordinates.scores, coordinates.residuals);
  const { stretches, strongest } = lineStretches(coordinates);
  return {
    direction,
    coordinates,
    fitted,
    weight,
    statistic: lineStatistic(coordinates, weight),
    deviation: Math.sqrt(xx),
    correlation: fitted ? 0 : xy / Math.sqrt(xx * yy),
    stretches,
    stray: Math.abs(strongest.mean) / Math.sqrt(yy),
  };
}

/** Tests a principal component, or a line given in advance. For a regression line, pass its `decidingLine`. */
export function testLine(line: MeasuredLine, plan: SimulationPlan, work: Work): Promise<LineTestResult> {
  return residualFlipTest(line.coordinates, line.statistic, line, plan, work);
}
