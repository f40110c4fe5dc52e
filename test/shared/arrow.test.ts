/** Arrow's own test files, against the values that come with them. */
import { readdirSync, readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { writtenRows } from '../unit/table/formatSupport';
import { cellsOf, read } from '../unit/table/support';

const FOLDER = '../shared/data/arrow';
const DIGITS = { SECOND: 0, MILLISECOND: 3, MICROSECOND: 6, NANOSECOND: 9 };

const valuesOf = ({ VALIDITY, DATA }) => DATA.map((value, row) => (VALIDITY[row] ? value : null));

function numberOf(value, { name, scale = 0, unit }) {
  return Number(`${value}e${-(name === 'duration' ? DIGITS[unit] : scale)}`);
}

/** To the millisecond, in which JavaScript counts. */
function expectInstant(text, value, { name, unit }) {
  const milliseconds = unit === 'DAY' ? value * 86_400_000 : Number(value) * 10 ** (3 - DIGITS[unit]);
  const iso = name === 'time' ? `1970-01-01T${text}` : text;
  expect(Math.abs(Date.parse(iso.replace(/(T.*?)Z?$/, '$1Z')) - milliseconds)).toBeLessThan(1.01);
}

test.each(readdirSync(FOLDER).filter((name) => !name.endsWith('.gz')))('%s', async (name) => {
  const json = gunzipSync(readFileSync(`${FOLDER}/${name.split('.')[0]}.json.gz`));
  const { schema, batches, dictionaries } = JSON.parse(json.toString());
  const table = await read(readFileSync(`${FOLDER}/${name}`), { name });
  const rows = await writtenRows(table);
  expect(table.columns.map((column) => column.name)).toEqual(schema.fields.map((field) => field.name));
  for (const [index, { type, dictionary }] of schema.fields.entries()) {
    const stored = batches.flatMap(({ columns }) => valuesOf(columns[index]));
    const entries = dictionary && valuesOf(dictionaries.find(({ id }) => id === dictionary.id).data.columns[0]);
    const values = stored.map((value) => (entries && value !== null ? entries[value] : value));
    const texts = rows.map((cells) => cells[index]);
    expect(texts).toHaveLength(values.length);
    if (['int', 'floatingpoint', 'decimal', 'duration'].includes(type.name)) {
      expect(cellsOf(table.columns[index])).toEqual(
        values.map((value) => (value === null ? null : numberOf(value, type))),
      );
    } else if (['date', 'time', 'timestamp'].includes(type.name)) {
      values.forEach((value, row) =>
        value === null ? expect(texts[row]).toBe('') : expectInstant(texts[row], value, type),
      );
    } else if (type.name.endsWith('binary')) {
      const hex = (text, row) => (text.toUpperCase() === values[row] ? text : Buffer.from(text).toString('hex'));
      expect(texts.map((text, row) => hex(text, row).toUpperCase())).toEqual(values.map((value) => value ?? ''));
    } else expect(texts).toEqual(values.map((value) => String(value ?? '')));
  }
});
