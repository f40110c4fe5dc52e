import { expect, test } from 'vitest';
import { roleOf } from '../../../src/analyses/findings/roles';
import { range } from '../../../src/shared/arrays';
import { Random } from '../../../src/stats/basic/random';
import { withRoles } from '../../../src/table/roles';
import { analyse, tableOf, tableOfText } from '../../support/views';

const drawn = (draw) => range(120).map((i) => draw(new Random(1, 'roles', i), i));
const amounts = drawn((random) => +(40 * Math.exp(random.normal() / 2)).toFixed(2));
const whole = (least, most) => drawn((random) => least + random.below(most - least + 1));

test.each([
  ['smoker', 'flag', whole(0, 1)],
  ['gear', 'discrete', whole(3, 5)],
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
  expect(roleOf((await tableOf({ [name]: values })).columns[0]).role).toBe(role);
});

test('a role that the user sets, or naming the column, gets it judged', async () => {
  const text = ['zip_code,b', ...amounts.map((value, i) => `${Math.round(value)},${Math.sin(i * i)}`)].join('\n');
  const first = async (table, request) =>
    (await analyse('overview', table, request)).result.columns.find(({ name }) => name === 'zip_code');
  const table = await tableOfText(text);
  expect(await first(table)).toMatchObject({ role: 'code', judged: false, findings: [], p: null });
  expect(await first(table, { columns: ['zip_code'] })).toMatchObject({ role: 'code', findings: ['skewed-right'] });
  const chosen = withRoles(table, ['zip_code=id', 'zip_code=measurement', 'gone=flag']);
  expect(await first(chosen)).toMatchObject({ role: 'measurement', findings: ['skewed-right'] });
  expect(chosen.notes.at(-1)).toContain('“gone”, which is no numeric column');
  expect(() => withRoles(table, ['b=ratio'])).toThrow(/column=role.*not “b=ratio”/);
});
