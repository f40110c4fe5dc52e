/** Every figure in the user's units is within 0.1% of the truth, which is computed here in the plainest way. */
import { describe, expect, test } from 'vitest';
import { range } from '../../../../src/shared/arrays';
import { formatAmount, formatAmountWithin } from '../../../../src/shared/format';
import { Random } from '../../../../src/stats/basic/random';
import { analyse, blocksOf, tableOf } from '../../../support/views';

const TOLERANCE = 0.001;
const NUMBER = /−?\d(?:[\d,]*\d)?(?:\.\d+)?(?:e[+-]\d+)?/g;
const numbersIn = (text) =>
  (text.match(NUMBER) ?? []).map((each) => Number(each.replace('−', '-').replaceAll(',', '')));

/** For each name of a figure, the values that may stand under it. */
function truthsOf(values) {
  const [sorted, size] = [values.toSorted((a, b) => a - b), values.length];
  const quantile = (share) => {
    const [at, rest] = [Math.floor(share * (size - 1)), (share * (size - 1)) % 1];
    return sorted[at] + (rest && rest * (sorted[at + 1] - sorted[at]));
  };
  const meanOf = (some) => some.reduce((sum, value) => sum + value) / size;
  const mean = meanOf(values);
  const deviation = Math.sqrt(meanOf(values.map((value) => (value - mean) ** 2)));
  const deviations = [deviation, deviation * Math.sqrt(size / (size - 1))];
  return {
    mean: [mean],
    'ordinary mean': [mean],
    median: [quantile(0.5)],
    sd: deviations,
    'standard deviation': deviations,
    quartiles: [quantile(0.25), quantile(0.75)],
    range: [sorted[0], sorted[size - 1]],
    min: [sorted[0]],
    max: [sorted[size - 1]],
    value: sorted,
  };
}

/** The figures of a report by name: in sentences, under a table's headings, and beside a row's label. */
function figuresIn(report) {
  const prose = JSON.stringify({ ...report, help: [] }, (key, value) =>
    key === 'spec' || key === 'rows' ? undefined : value,
  ).replace(/median \S+ and mean \S+ without/g, '');
  const inSentences = [
    ...prose.matchAll(/(?<!geometric )\b(mean|median|SD)(?: is| of|,)? \(?(−?[\d.,]*\d(?:e[+-]\d+)?)(?![\d.,]*\d|%)/gi),
  ];
  const inTables = blocksOf(report, 'table').flatMap(({ columns, rows }) =>
    rows.flatMap((row) => {
      const cells = row.map((cell) => cell.text ?? cell);
      const labelled = /^Row \d|^x$|\(x\)/.test(cells[0]);
      return labelled ? cells.map((cell, i) => [columns[i].label, cell]) : [cells];
    }),
  );
  const ends = blocksOf(report, 'columns').flatMap(({ rows }) => rows[0].ends.map((end) => ['value', end]));
  return [...inSentences.map((match) => match.slice(1)), ...inTables, ...ends].flatMap(([name, text = '']) => {
    const unit = { M: 1e6, B: 1e9, T: 1e12 }[text.at(-1)] ?? 1;
    return numbersIn(text).map((shown) => ({ name: name.toLowerCase(), shown: shown * unit }));
  });
}

const SHAPES = {
  'a long tail': (z) => Math.exp(z),
  'a tail of six decades': (z) => Math.exp(2.5 * z),
  'a negative tail': (z) => -Math.exp(0.7 * z),
  'far from zero': (z) => 1000 + Math.exp(0.8 * z),
};

describe.each(['overview', 'distribution', 'remedies', 'columns'])('%s', (view) => {
  test('gives every figure within 0.1%', async () => {
    const random = new Random(1, 'figures');
    const checked = [];
    for (const [shape, make] of Object.entries(SHAPES))
      for (const scale of [1.1e-6, 0.0137, 1.07, 131, 11_300, 1.2e9]) {
        const values = range(120).map(() => Number((scale * make(random.normal())).toPrecision(7)));
        const truths = truthsOf(values);
        const { report } = await analyse(view, tableOf({ x: values }), { options: { replicates: 39 } });
        for (const { name, shown } of figuresIn(report).filter((figure) => figure.name in truths)) {
          const error = Math.min(...truths[name].map((truth) => Math.abs(shown / truth - 1)));
          checked.push({ shape, scale, name, shown, error });
        }
      }
    expect(checked.filter(({ error }) => !(error <= TOLERANCE))).toEqual([]);
    expect(checked.filter(({ name }) => name.endsWith('mean')).length).toBeGreaterThanOrEqual(12);
  });
});

test('the formatter keeps four digits at every size, and more only where the spread needs them', () => {
  const random = new Random(1, 'formatter');
  for (let run = 0; run < 2000; run++) {
    const value = random.normal() * 10 ** (random.below(40) - 20);
    expect(Math.abs(numbersIn(formatAmount(value))[0] / value - 1)).toBeLessThanOrEqual(TOLERANCE / 2);
  }
  expect([13_270.4, 39.981, 9382.2].map((value) => formatAmountWithin(value, value / 3))).toEqual([
    '13,270',
    '39.98',
    '9382',
  ]);
  expect(formatAmountWithin(1000.2341, 0.05)).toBe('1000.234');
});
