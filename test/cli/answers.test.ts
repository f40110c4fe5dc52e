/** Small made-up files of the kinds on which a verdict goes wrong, each with its model-labelled right answer. */
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../../scripts/paths';
import cases from '../cases/answers/expected.json';
import { cli, json, printed } from './support';

const pattern = (source) => new RegExp(source, 'i');

/** What each key of a case asks, of the JSON's `result` and `headline` or of the printed text. */
const checks = {
  verdict: (want, { result }) => expect(result.verdict).toBe(want),
  headline: (want, { headline }) => expect(headline).toContain(want),
  finds: (want, { column }) =>
    Object.entries(want).forEach(([name, source]) => expect(column(name).findings.join()).toMatch(pattern(source))),
  lacks: (want, { column }) =>
    Object.entries(want).forEach(([name, list]) =>
      list.forEach((each) => expect(column(name).findings).not.toContain(each)),
    ),
  counts: (want, { column }) => Object.entries(want).forEach(([name, count]) => expect(column(name).count).toBe(count)),
  skewedAtLeast: (want, { result }) =>
    expect(result.columns.filter(({ findings }) => /skewed/.test(findings)).length).toBeGreaterThanOrEqual(want),
  resultFinds: (want, { result }) => expect(result.findings).toContain(want),
  resultLacks: (want, { result }) => want.forEach((each) => expect(result.findings).not.toContain(each)),
  near: (want, { result }) =>
    Object.entries(want).forEach(([path, value]) => expect(result).toHaveProperty(path, expect.closeTo(value, 6))),
  mends: (want, { column }) => want.forEach((name) => expect(Math.abs(column(name).after)).toBeLessThan(0.5)),
  leaves: (want, { column }) => want.forEach((name) => expect(column(name)).toBeUndefined()),
  says: (want, { text }) => expect(text()).toMatch(pattern(want)),
  neverSays: (want, { text }) => expect(text()).not.toMatch(pattern(want)),
};

for (const { file, why, view = 'overview', args, ...wants } of cases) {
  test(`${view} ${file}: ${why}`, () => {
    const command = [view, join(root, 'test/cases/answers', file), ...args];
    const { result, headline } = json(...command);
    const column = (name) => result.columns.find((each) => each.name === name);
    const text = () => printed(cli(...command)).replace(/\s+/g, ' ');
    for (const [key, want] of Object.entries(wants)) checks[key](want, { result, headline, column, text });
  });
}
