import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { root } from '../../../scripts/paths';
import { changedReading } from '../../../src/shared/readingChange';
import { serialWork } from '../../../src/shared/work';
import { forEachWrittenRow } from '../../../src/table/writtenRows';
import { contentOf, read } from './support';

export const fixture = (name) => readFileSync(join(root, 'test', 'cases', 'formats', name));
export const readFixture = (name, options = {}) => read(fixture(name), { name, ...options });
export const byName = (table) => Object.fromEntries(contentOf(table));

/** The options after a click on a doubt's fix. */
export const afterFix = ({ change }) => changedReading({}, change);

export async function writtenRows(table) {
  const rows = [];
  await forEachWrittenRow(table, serialWork, (cells, index) => (rows[index] = cells));
  return rows;
}

export function expectRefusal(reading, message) {
  return expect(reading).rejects.toMatchObject({ name: 'InputError', message: expect.stringMatching(message) });
}

/** Copies of a file with one byte changed, at every `step`th place. */
export function* damagedCopies(bytes, step) {
  for (let at = 4; at < bytes.length; at += step)
    yield Buffer.from(bytes).fill(bytes[at] ^ (1 << (at % 8)), at, at + 1);
}
