import { InputError } from '../../shared/errors';
import { formatCount } from '../../shared/format';
import { choiceOption, numbersOption, type ValuesOf } from '../../shared/options';
import { degreesBetween, secondMomentsOf } from '../../stats/consistency/lines';
import {
  decidingLine,
  ellipticalP,
  type LineChoice,
  type MeasuredLine,
  measureLine,
  testLine,
} from '../../stats/consistency/principalLine';
import type { LineTestResult } from '../../stats/consistency/residualFlips';
import { criticalValue } from '../../stats/consistency/tables';
import { unitCloudOf } from '../../stats/consistency/unitCloud';
import { MOST_CENTRE_ROWS } from '../../stats/location/flipCentre';
import { pointsOf } from '../../stats/linear/points';
import { MOST_BLOCKS } from '../../stats/inference/blocks';
import { type Analysis, commonOptions } from '../analysis';
import { cloudOf } from '../figures/clouds';
import { dominanceNote, longestResiduals, nullHistogram, weightOption } from '../selfConsistency/residuals';
import { principalLineReport } from './report';
import type { PrincipalLineResult } from './result';

const options = {
  line: choiceOption({
    label: 'Line',
    help: 'The line to test. Every line passes through the mean.',
    choices: [
      { value: 'first-component', label: 'First principal component' },
      { value: 'second-component', label: 'Second principal component' },
      { value: 'x-axis', label: 'Along the x axis' },
      { value: 'y-axis', label: 'Along the y axis' },
      { value: 'y-on-x', label: 'Regression of y on x' },
      { value: 'x-on-y', label: 'Regression of x on y' },
    ],
    default: 'first-component',
  }),
  direction: {
    ...numbersOption({
      label: 'Direction',
      help: 'A direction x,y in the columns’ units, chosen without looking at the data, to test in place of the line.',
      placeholder: 'or any x,y',
      default: undefined,
      count: [2, 2],
      min: -1e300,
      max: 1e300,
    }),
    expects: 'two numbers, such as 2,1',
  },
  weight: weightOption,
  ...commonOptions,
};

const COMPONENTS = ['first-component', 'second-component'] as const;

function lineOf({ line, direction }: ValuesOf<typeof options>): LineChoice {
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

export const principalLine: Analysis<typeof options, PrincipalLineResult> = {
  id: 'principal-line',
  title: 'Principal line',
  question: 'Does a line run through the middle of a pair of columns? Is it a principal axis? Is the pair elliptical?',
  needs: { columns: 'pair', group: 'none' },
  options,

  async run(selection, chosen, { work, preview, note }) {
    const choice = lineOf(chosen);
    const deciding = decidingLine(choice);
    work.progress('Measuring the residuals');
    const cloud = unitCloudOf(pointsOf(selection.columns));
    const [unit] = cloud.units;
    const spread = secondMomentsOf(cloud.x, cloud.y);
    const lines = new Map<LineChoice, MeasuredLine>();
    const measured = (name: LineChoice): MeasuredLine => {
      const line = lines.get(name) ?? measureLine(cloud, spread, name, chosen.weight);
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
    const picture = cloudOf(selection, selection.columns[0], selection.columns[1]);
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
      return {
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
        elliptical: { p: ellipticalP(components[0].p, components[1].p), components },
        stretches: line.stretches.map(({ place, count, mean, margin }) => ({
          place: place * unit,
          count,
          mean: mean * unit,
          margin: margin * unit,
        })),
        figures: { cloud: picture, longest, nullHistogram: nullHistogram(test) },
      };
    };
    preview(resultSoFar());
    if (chosen.replicates === 0) return resultSoFar();

    if (selection.size > MOST_BLOCKS) note(blocksNote(selection.size));
    for (const name of new Set([deciding, ...COMPONENTS]))
      tests.set(name, await testLine(measured(name), chosen, work));
    return resultSoFar();
  },

  report: principalLineReport,
};
