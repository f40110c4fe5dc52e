import { weightsChart } from '../../charts/bars';
import type { Chart } from '../../charts/chart';
import { histogramChart } from '../../charts/histogram';
import { formatSkewness } from '../../findings/words';
import { arrowChart } from '../quantilePairs/arrowChart';
import { webChart } from '../quantilePairs/webChart';
import type { ColumnSelection } from '../selection/sample';
import { combinationWords } from '../wording/skew';
import type { Combination, FeaturedPair, Joint } from './result';

const HOW_TO_READ = {
  web: 'The data leans where the outer ring passes its dashed mirror image.',
  arrows: 'An arrow runs from a row’s place in normal data to its true place.',
};

export function combinationCharts(
  { skewness, weights, figures }: Combination,
  joint: Joint,
  { names }: ColumnSelection,
): Chart[] {
  const about = {
    title: `The most skewed combination: skewness ${formatSkewness(skewness)}`,
    description: 'Histogram of the combination of the columns that is most skewed.',
    caption: `It is mostly ${combinationWords(names, weights)}. It was picked by looking, so it overstates the skew.`,
    xTitle: 'standard deviations from the mean',
  };
  const terms = joint.columns.filter((name) => weights[names.indexOf(name)] !== 0);
  const used = terms.map((name) => weights[names.indexOf(name)]);
  return [histogramChart(about, { histogram: figures }), weightsChart('What it is made of', terms, used)];
}

export function pairCharts({ columns, figures }: FeaturedPair, { tables, grouping }: ColumnSelection): Chart[] {
  const names = columns.map((name) => (grouping ? `${name} − group mean` : name));
  const rows = Int32Array.from(figures.rows);
  const sample = {
    tables,
    names,
    columns: figures.values.map((values) => Float64Array.from(values)),
    rows,
    size: rows.length,
  };
  return [
    { ...webChart('Spider web', figures.web, names, true), caption: HOW_TO_READ.web },
    {
      ...arrowChart({ title: 'Arrow plot', result: figures.arrows, sample }),
      caption: HOW_TO_READ.arrows,
    },
  ];
}
