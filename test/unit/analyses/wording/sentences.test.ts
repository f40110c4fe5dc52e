/**
 * Every figure in a headline or a step, and every word that stands for one, is checked against the table's cells, with the
 * plainest arithmetic. A figure that no claim below covers fails the test.
 */
import { expect, test } from 'vitest';
import { analyse, blocksOf } from '../../../support/views';
import { generated, SHAPE_NAMES } from './generated';

const sum = (values) => values.reduce((total, value) => total + value, 0);
const mean = (values) => sum(values) / values.length;
const moment = (values, order, centre = mean(values)) => mean(values.map((value) => (value - centre) ** order));
const skewness = (values) => moment(values, 3) / moment(values, 2) ** 1.5;
const share = (values, holds) => (100 * values.filter(holds).length) / values.length;
const [least, most] = [Math.min, Math.max].map((pick) => (values) => pick(...values));
function quantile(values, part) {
  const [sorted, at] = [values.toSorted((a, b) => a - b), part * (values.length - 1)];
  return sorted[Math.floor(at)] + (at % 1 && (at % 1) * (sorted[Math.ceil(at)] - sorted[Math.floor(at)]));
}
const median = (values) => quantile(values, 0.5);

const NUMBER = '(−?\\d(?:[\\d,]*\\d)?(?:\\.\\d+)?(?:e[+-]\\d+)?)';
const parsed = (text) => Number(text.replace('−', '-').replaceAll(',', ''));

/** Whether the truth rounds to the text. A share or a skewness has two digits, and any other figure at least four. */
function roundsTo(truth, text, digits) {
  const last = 10 ** (Math.floor(Math.log10(Math.abs(truth))) - digits + 1);
  return Math.abs(parsed(text) - truth) <= 0.51 * last + (digits === 2 ? 0.0051 : 0);
}
const rough = (truth) => (text) => roundsTo(truth, text, 2);

const TRANSFORMS = { log: Math.log, sqrt: Math.sqrt };
function transformed(formula, values) {
  const [, asinh] = /^asinh\(\w(?: \/ (.*))?\)$/.exec(formula) ?? [];
  if (formula.startsWith('asinh')) return values.map((value) => Math.asinh(value / parsed(asinh ?? '1')));
  const [, ceiling] = /^−log\((.*) − \w\)$/.exec(formula) ?? [];
  if (ceiling) return values.map((value) => -Math.log(parsed(ceiling) - value));
  const [, name, one] = /^(\w+)\(\w( \+ 1)?\)$/.exec(formula);
  return values.map((value) => TRANSFORMS[name](value + (one ? 1 : 0)));
}

/**
 * A pattern, in which # is a number, and the truth of each capture: a number, or a test of its text. `all` are the
 * column's values, and `body` those without its piles, faults and outliers.
 */
const CLAIMS = [
  ['median # and mean # without', ({ body }) => [median(body), mean(body)]],
  ['Its median is # and its mean #', ({ all }) => [median(all), mean(all)]],
  ['Its mean is #, and # without', ({ all, body }) => [mean(all), mean(body)]],
  ['other values have mean #, and all together #', ({ all, body }) => [mean(body), mean(all)]],
  [
    'its median is # in group “(.)” and # in group “(.)”',
    ({ byArm }, [, a, , b]) => [median(byArm[a]), Boolean, median(byArm[b]), Boolean],
  ],
  ['with median #', ({ body }) => [median(body)]],
  ['median #', ({ all }) => [median(all)]],
  ['mean (?:is )?#', ({ all }) => [mean(all)]],
  ['#(?:th|st) percentile #', ({ all }, [rank]) => [Boolean, quantile(all, rank / 100)]],
  ['95th percentile is under twice its 5th', ({ all }) => quantile(all, 0.95) < 2 * quantile(all, 0.05)],
  ['maximum #', ({ all }) => [most(all)]],
  ['minimum #', ({ all }) => [least(all)]],
  ['quartiles # and #', ({ body }) => [quantile(body, 0.25), quantile(body, 0.75)]],
  ['runs? from # to #', ({ body }) => [least(body), most(body)]],
  ['values as low as # make its skewness #', ({ body }) => [least(body), rough(skewness(body))]],
  ['the skewness of “.” goes from # to #', ({ all, body }) => [rough(skewness(all)), rough(skewness(body))]],
  ['#% of its values at zero|#% zeros', ({ all }) => new Array(2).fill(rough(share(all, (value) => value === 0)))],
  ['#% of its values at its maximum of #', ({ all }) => [rough(share(all, (value) => value === most(all))), most(all)]],
  [
    '#% of its values at its minimum of #',
    ({ all }) => [rough(share(all, (value) => value === least(all))), least(all)],
  ],
  [
    '#% of its rows on just # values',
    ({ all }) => {
      const shares = [...new Set(all)]
        .map((point) => share(all, (value) => value === point))
        .filter((each) => each >= 3);
      return [rough(sum(shares)), shares.length];
    },
  ],
  ['#% (?:of its values )?at #', ({ all }, [, at]) => [rough(share(all, (value) => value === parsed(at))), Boolean]],
  ['piles up at # \\(#%\\)', ({ all }, [at]) => [Boolean, rough(share(all, (value) => roundsTo(value, at, 8)))]],
  ['#% (?:of its values )?under 0\\.05', ({ all }) => [rough(share(all, (value) => value < 0.05))]],
  ['(?:holds )?# in # rows?', ({ all }, [code]) => [Boolean, all.filter((value) => value === parsed(code)).length]],
  ['holds #, likely', ({ all, body }, [code]) => all.includes(parsed(code)) && !body.includes(parsed(code))],
  ['# suspect zeros?', ({ all }) => [all.filter((value) => value === 0).length]],
  ['next value is #', ({ all }) => [least(all.filter((value) => value > 0))]],
  ['has # outliers', ({ far }) => [far.length]],
  [
    'has # values, as far out as #',
    ({ far }, [, value]) => [far.length, () => far.some((each) => roundsTo(each, value, 8))],
  ],
  ['(?:an outlier \\(|a value of )#', ({ far }) => far],
  ['a far value \\(#\\)', ({ all }, [value]) => [least(all), most(all)].some((end) => roundsTo(end, value, 8))],
  ['has # far values', ({ column }) => [column.sizes.tails.low + column.sizes.tails.high]],
  [
    'rows? #(?:, \\d+)*(?: and \\d+)?',
    ({ all }, [row]) => Math.abs(all[row - 1] - median(all)) > quantile(all, 0.75) - quantile(all, 0.25),
  ],
  [
    'around # \\(#%\\) and # \\(#%\\)',
    ({ all, body, column }) => {
      const border = column.sizes.peaks[0].range[1];
      return [body.filter((value) => value <= border), body.filter((value) => value > border)].flatMap((part) => [
        (text) => Math.abs(parsed(text) - median(part)) < Math.sqrt(moment(part, 2)),
        rough((100 * part.length) / all.length),
      ]);
    },
  ],
  [
    'accounts for #% of the variance',
    ({ all, byArm }) => {
      const within = sum(Object.values(byArm).map((part) => part.length * moment(part, 2))) / (all.length - 2);
      return [rough(100 * (1 - within / ((all.length * moment(all, 2)) / (all.length - 1))))];
    },
  ],
  [
    'no clear skew(?= or|\\.$)',
    ({ byArm }) =>
      Object.values(byArm).every((part) => Math.abs(skewness(part)) < 0.5 + 3 * Math.sqrt(6 / part.length)),
  ],
  [
    'a log takes the skewness of the rest from # to #',
    ({ all }) =>
      [(value) => value, Math.log].map((scale) => rough(skewness(all.filter((value) => value > 0).map(scale)))),
  ],
  [
    '(?:symmetry,|With) (−?\\w+\\([^)]*\\)),? (?:takes )?the skewness (?:falls )?from # to #',
    ({ all }, [formula]) => [Boolean, rough(skewness(all)), rough(skewness(transformed(formula, all)))],
  ],
  [
    'Even (\\S+\\([^)]*\\)) leaves a skewness of #',
    ({ all }, [formula]) => [Boolean, rough(skewness(transformed(formula, all)))],
  ],
  [
    'span orders of magnitude, take log\\(a\\), though a skewness of #',
    ({ all }) => quantile(all, 0.99) >= 100 * quantile(all, 0.01) && [rough(skewness(all.map(Math.log)))],
  ],
  ['or # without the outliers', ({ body, formula }) => [rough(skewness(transformed(formula, body)))]],
  ['(?:It|“.”,) has skewness #', ({ all }) => [rough(skewness(all))]],
  ['skewness within ±1\\.', ({ body }) => Math.abs(skewness(body)) < 1],
  ['variance is # times its mean', ({ all }) => [rough(moment(all, 2) / mean(all))]],
  ['[Ww]ith # values', ({ all }) => [all.length]],
  ['is strongly skewed to the (right|left)', ({ body }, [side]) => (side === 'right' ? 1 : -1) * skewness(body) >= 1],
  ['is moderately skewed', ({ body }) => Math.abs(skewness(body)) >= 0.5 && Math.abs(skewness(body)) < 1],
  [
    'For a typical row',
    ({ body }) =>
      Math.abs(mean(body) - median(body)) >= Math.min(0.15 * Math.abs(median(body)), 0.2 * Math.sqrt(moment(body, 2))),
  ],
];

/** Numbers that are not about the table, and p-values, which have their own tests. */
const FIXED = /If 0 means|(?:does|if) 0 (?:mean|cannot)|359° lies next to 1°|5% of uncorrected|count has 1|p [=<] \S+/g;

function faultsIn(text, facts, used) {
  const faults = [];
  let left = text.replace(FIXED, '');
  for (const [pattern, truthOf] of CLAIMS)
    left = left.replace(new RegExp(pattern.replaceAll('#', NUMBER), 'g'), (claim, ...rest) => {
      const captures = rest.slice(0, -2);
      const truths = truthOf(facts, captures);
      const holds = (shown, i) =>
        shown === undefined || (typeof truths[i] === 'function' ? truths[i](shown) : roundsTo(truths[i], shown, 4));
      if (Array.isArray(truths) ? !captures.every(holds) : !truths) faults.push(`false: ${claim}, in: ${text}`);
      used.add(pattern);
      return '';
    });
  return /\d/.test(left) ? [...faults, `unchecked: ${left}`] : faults;
}

function factsOf({ columns: { a: all }, arm }, [column], formula) {
  const {
    body: {
      range: [low, high],
    },
    piles = [],
    codes = [],
    zeros,
  } = column.sizes;
  const removed = [...piles, ...codes, ...(zeros ? [{ value: 0 }] : [])].map(({ value }) => value);
  const rest = all.filter((value) => !removed.includes(value));
  const inside = (value) => value >= low && value <= high;
  const byArm = { p: all.filter((_, i) => arm[i] === 'p'), q: all.filter((_, i) => arm[i] === 'q') };
  return { all, column, formula, byArm, body: rest.filter(inside), far: rest.filter((value) => !inside(value)) };
}

test('every sentence agrees with the cells', async () => {
  const [faults, used] = [[], new Set()];
  for (const shape of SHAPE_NAMES)
    for (const [seed, size] of [60, 150, 300, 1200].entries()) {
      const data = generated([shape], size, seed);
      const outcomes = [];
      for (const view of ['overview', 'distribution', 'remedies'])
        outcomes.push(await analyse(view, data.table, { options: { replicates: 19 } }));
      const facts = factsOf(data, outcomes[0].result.columns, outcomes[2].result.columns[0]?.formula);
      const texts = outcomes.flatMap(({ report }) => [
        report.headline,
        ...blocksOf(report, 'steps').flatMap(({ steps }) => steps.map(({ text }) => text)),
      ]);
      for (const text of [...texts, outcomes[0].report.detail ?? ''])
        faults.push(...faultsIn(text, facts, used).map((fault) => `${shape} ${size} ${fault}`));
    }
  expect(faults).toEqual([]);
  expect(used.size).toBeGreaterThan(0.8 * CLAIMS.length);
});

test('the check itself catches a wrong figure and an unknown one', () => {
  const facts = { all: [1, 2, 6] };
  expect(faultsIn('It has median 2, mean 3 and maximum 6.', facts, new Set())).toEqual([]);
  expect(faultsIn('It has median 2, mean 3.01 and mode 6.', facts, new Set())).toHaveLength(2);
});
