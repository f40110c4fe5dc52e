import { expect, test } from 'vitest';
import { roleOf } from '../../../src/findings/roles';
import { range } from '../../../src/shared/arrays';
import { Random } from '../../../src/stats/basic/random';
import { readingOptions } from '../../../src/project/reading';
import { finishTable } from '../../../src/table/finish';
import { analyse, tableOf, tableOfText } from '../../support/views';
import { around, shuffled, tally } from './support';

const drawn = (draw) => range(120).map((i) => draw(new Random(1, 'roles', i), i));
const amounts = drawn((random) => +(40 * Math.exp(random.normal() / 2)).toFixed(2));
const whole = (least, most) => drawn((random) => least + random.below(most - least + 1));

test.each([
  ['smoker', 'flag', whole(0, 1)],
  ['gear', 'discrete', whole(3, 5)],
  ['dose', 'flag', whole(1, 2).map((value) => value - 0.5)],
  ['well', 'discrete', whole(85, 86).map((value) => value / 1000)],
  ['connecting', 'discrete', drawn((_, i) => (i === 7 ? 12.3 : 0))],
  ['tz', 'code', whole(-12, 12).map((value) => 60 * value)],
  ['COORDINATE', 'code', whole(11, 99).map((value) => value / 10)],
  ['winner_seed', 'code', whole(1, 32)],
  ['rating', 'discrete', whole(1, 7)],
  ['region_code', 'code', whole(1, 40)],
  ['dept_no', 'code', whole(10, 40)],
  ['product_number', 'id', whole(1, 9000)],
  ['StoreType', 'code', whole(1, 12)],
  ['subject', 'code', drawn((_, i) => 1 + (i >> 2))],
  ['rowpos', 'code', drawn((_, i) => 1 + (i % 10))],
  ['latitude', 'code', amounts.map((value) => value / 3)],
  ['customer_id', 'id', whole(10_000, 99_999)],
  ['n', 'id', drawn((_, i) => i + 1)],
  ['Year', 'time', whole(1850, 2020)],
  ['founded', 'time', whole(1950, 2020)],
  ['month', 'time', whole(1, 12)],
  ['time', 'time', drawn((_, i) => 1949 + i / 12)],
  ['created_at', 'time', whole(1.6e9, 1.7e9)],
  ['survey_weight', 'weight', amounts],
  ['Freq', 'weight', whole(0, 300)],
  ['version', 'constant', drawn(() => 3)],
  ...['weight', 'wt', 'time', 'income_year', 'frequency', 'length'].map((name) => [name, 'measurement', amounts]),
  ...['years', 'days', 'hours_per_week', 'age', 'case_count'].map((name) => [name, 'measurement', whole(0, 50)]),
  ['time', 'measurement', amounts.toSorted((a, b) => a - b)],
])('%s is a %s', async (name, role, values) => {
  const table = await tableOf({ [name]: values });
  expect(roleOf(table.columns[0], table).role).toBe(role);
});

test('a role that the user sets, or naming the column, gets it judged', async () => {
  const text = ['zip_code,b', ...amounts.map((value, i) => `${Math.round(value)},${Math.sin(i * i)}`)].join('\n');
  const first = async (table, request) =>
    (await analyse('overview', table, request)).result.columns.find(({ name }) => name === 'zip_code');
  const table = await tableOfText(text);
  expect(await first(table)).toMatchObject({ role: 'code', judged: false, findings: [], p: null });
  expect(await first(table, { columns: ['zip_code'] })).toMatchObject({ role: 'code', findings: ['skewed-right'] });
  const withRoles = (table, roles) => finishTable(table, readingOptions({ roles }));
  const chosen = withRoles(table, ['zip_code=id', 'zip_code=measurement', 'gone=flag']);
  expect(await first(chosen)).toMatchObject({ role: 'measurement', findings: ['skewed-right'] });
  expect(chosen.notes.at(-1)).toContain('“gone”, which is no numeric column');
  expect(() => withRoles(table, ['b=ratio'])).toThrow(/column=role.*not “b=ratio”/);
});

test.each([
  ['long', 'measurement', amounts],
  ['long', 'code', amounts.map((value) => value / 3), { lat: amounts.map((value) => value / 9) }],
  ['sample_weight', 'measurement', amounts],
  ['sample_weight', 'weight', amounts.map((value) => (value * amounts.length) / amounts.reduce((a, b) => a + b))],
  ['Buses: % of usual day', 'measurement', whole(10, 120)],
  ['lipid', 'measurement', whole(100, 260)],
  ['townid', 'code', drawn((_, i) => 7 * (i >> 2))],
  ['Subject', 'code', drawn((_, i) => 300 + 7 * (i >> 3))],
  ['yearborn', 'time', whole(40, 73)],
  ['yearsmarried', 'measurement', whole(0, 30)],
  ['bag', 'id', drawn((_, i) => 1 + i + Math.floor(i / 30))],
  ['age', 'measurement', drawn((_, i) => 18 + i)],
  ['lane', 'code', drawn((_, i) => [1, 2, 3, 4, 5, 6, 8, 9, 10, 11][i % 10])],
  ['x_utm', 'code', whole(300_000, 500_000)],
  ['inst', 'code', whole(1, 30)],
  ['Mo.Sold', 'time', whole(1, 12)],
])('%s is a %s, by its values and its neighbours', async (name, role, values, others = {}) => {
  const table = await tableOf({ [name]: values, ...others });
  expect(roleOf(table.columns[0], table).role).toBe(role);
});

test.each(['overview', 'distribution', 'remedies'])(
  '%s names a skewed column that it set aside on a guess',
  async (view) => {
    const table = await tableOf({
      zip_code: amounts.map(Math.round),
      height: shuffled(around(170, 8, amounts.length)),
    });
    const { report } = await analyse(view, table);
    expect(report.headline).toContain('“zip_code” is skewed, and was set aside as a numbered category');
  },
);

const many = (draw) => range(600).map((i) => draw(new Random(2, 'roles', i), i));
const ofDateSize = many((random) => 42_000 + random.below(2000));
const onWeekdays = ofDateSize.map((day) => (day % 7 < 2 ? day + 2 : day));
const inBlocks = many((random) => [1, 60, 100][random.below(3)] + random.below(10));
const inClusters = many((random) => Math.round([20, 60, 100][random.below(3)] + 2 * random.normal()));
const ramp = drawn((_, i) => 50 * Math.min(i, 20));
const other = shuffled(amounts);

test.each([
  ['s', 'time', onWeekdays],
  ['s', 'measurement', ofDateSize],
  ['salary', 'measurement', onWeekdays],
  ['interest', 'code', inBlocks],
  ['interest', 'measurement', inClusters],
  ['match_num', 'id', whole(1, 300)],
  ['comment_num', 'measurement', whole(1, 300)],
  ['North', 'code', amounts, { West: other }],
  ['North', 'measurement', amounts, { West: other, East: other, South: other }],
  ['BP', 'code', whole(1e4, 9e7), { CHR: whole(1, 22) }],
  ['BP', 'measurement', whole(90, 180), { CHR: whole(1, 22) }],
  ['ADY', 'time', whole(1, 200), { USUBJID: drawn((_, i) => `s${i >> 2}`) }],
  ['body', 'measurement', whole(1, 200)],
  ['resultoffset', 'time', whole(-500, 9000)],
  ['clock_offset', 'measurement', whole(-500, 500)],
  ['User Count', 'code', ramp],
  ['User Count', 'measurement', whole(100, 900)],
  ['iterations', 'code', amounts.map((time) => Math.round(1e5 / time)), { cpu_time: amounts }],
  ['iterations', 'measurement', amounts.map((time) => Math.round(30 * time)), { cpu_time: amounts }],
])('%s is a %s, and its lookalike is not', async (name, role, values, others = {}) => {
  const table = await tableOf({ [name]: values, ...others });
  expect(roleOf(table.columns[0], table).role).toBe(role);
});

test('degrees that go round the circle are an angle beside a bearing, and a skewed amount is not', async () => {
  const looking = shuffled(range(40).map((i) => 12 + 8.6 * i));
  const dust = looking.map((value) => Math.round(5 + 350 * (value / 348) ** 8));
  const quantities = async (columns) => {
    const table = await tableOf(columns);
    return table.columns.map((column) => roleOf(column, table).quantity);
  };
  expect(await quantities({ looking, dust, direction: looking.toReversed() })).toEqual(['angle', 'amount', 'angle']);
  expect(await quantities({ looking, dust })).toEqual(['amount', 'amount']);
});

test('no warning about its tail or its missing values is given for a code that is set aside', async () => {
  const table = await tableOf({
    stock_code: whole(20_000, 29_000).map((code, i) => (i % 8 ? code : `${code}${['A', 'B', 'BL'][i % 3]}`)),
    region_code: whole(1, 25).map((code, i) => (i % 20 ? code : 999)),
    price: amounts,
  });
  const warnings = ({ report }) => report.blocks.flatMap(({ kind, text }) => (kind === 'warning' ? text : [])).join();
  const aside = await analyse('overview', table);
  expect(warnings(aside)).toBe('');
  expect(aside.report.notes.join()).toMatch(/“stock_code” mixes .* 15 cells were left out/);
  const judged = await analyse('columns', table, { columns: ['stock_code', 'region_code'] });
  expect(warnings(judged)).toMatch(/cut off a tail.*999 in “region_code”/);
});

test('a flat or constant column is told by its values', async () => {
  const table = await tableOf({ well: whole(85, 86).map((value) => value / 1000), failed: whole(0, 0) });
  expect(table.columns.map((column) => roleOf(column, table).reason)).toEqual([
    'flat, from 0.085 to 0.086',
    'always 0',
  ]);
});

test('columns of whole numbers with the same two ends are scores, unless they thin out like counts', async () => {
  const quantities = async (draw) => {
    const table = await tableOf(Object.fromEntries(['width', ...'abcde'].map((name) => [name, draw(name)])));
    return [...new Set(table.columns.map((column) => roleOf(column, table).quantity))];
  };
  const clipped = (name) =>
    shuffled(
      around(6, 5, 400).map((value) => Math.min(15, Math.max(0, Math.round(value)))),
      name,
    );
  const thinning = (name) => shuffled(tally([120, 100, 80, 50, 30, 20, 10, 5, 1]), name);
  expect(await quantities(clipped)).toEqual(['score']);
  expect(await quantities(thinning)).toEqual(['amount', 'count']);
});

test.each([
  ['income quintile share ratio', amounts.map((value) => value / 10)],
  ['deaths per 100 000', whole(1, 30)],
])('%s is an amount', async (name, values) => {
  const table = await tableOf({ [name]: values });
  expect(roleOf(table.columns[0], table).quantity).toBe('amount');
});
