/** A page agrees with its own decision, and the three views with each other, on generated tables. */
import { expect, test } from 'vitest';
import { range } from '../../../../src/shared/arrays';
import { Random } from '../../../../src/stats/basic/random';
import { analyse, blocksOf, tableOf } from '../../../support/views';
import { generated, SHAPE_NAMES } from './generated';

const DENIES = /no (clear|sign of) skew|no skew is confirmed|may be chance|too alike to confirm|too few/i;
const ASSERTS = /(?<!none )\b(is|are) (\w+ly )?skewed|lopsided|detect|departs from symmetry/;
const options = { replicates: 99 };
const stepsOf = ({ report }) => blocksOf(report, 'steps').flatMap(({ steps }) => steps);

test('the headline, the verdict and the decision never disagree', async () => {
  const random = new Random(1, 'agreement');
  const seen = new Set();
  for (const seed of range(150)) {
    // Mostly quiet columns and small samples, since those are where a verdict is close.
    const shapes = range(1 + random.below(3)).map(() =>
      random.uniform() < 0.6
        ? ['even', 'tails', 'left'][random.below(3)]
        : SHAPE_NAMES[random.below(SHAPE_NAMES.length)],
    );
    const { table } = generated(shapes, [14, 30, 60, 200][seed % 4], seed);
    const request = { options, group: seed % 5 === 0 ? 'arm' : undefined };
    const [overview, alone] = [
      await analyse('overview', table, request),
      await analyse('distribution', table, request),
    ];
    for (const { envelope, report } of [overview, alone]) {
      const rejected = envelope.decision?.rejected ?? false;
      expect.soft(report.headline, `seed ${seed}`).not.toMatch(rejected ? DENIES : ASSERTS);
      if (rejected) expect.soft(report.verdict, `seed ${seed}`).not.toBe('clear');
    }
    const { result, envelope, report } = overview;
    expect(result.verdict === 'lopsided').toBe(envelope.decision?.rejected ?? false);
    if (result.steps.length > 0) expect(report.headline).toContain('“');
    expect(result.steps).toHaveLength(stepsOf(overview).length);
    expect(alone.result.name).toBe(result.columns[0].name);
    seen.add(result.verdict);
  }
  expect([...seen]).toEqual(expect.arrayContaining(['lopsided', 'heavy-tailed', 'no-sign']));
});

test.each(SHAPE_NAMES)('the three views give %s the same advice', async (shape) => {
  const { table } = generated([shape], 300, 1);
  const [overview, alone, remedies] = await Promise.all(
    ['overview', 'distribution', 'remedies'].map((view) => analyse(view, table, { options })),
  );
  const plain = (outcome) => stepsOf(outcome).map(({ title, text }) => ({ title, text }));
  expect(plain(alone).filter(({ title }) => !title.startsWith('A model for'))).toEqual(plain(overview));
  expect(JSON.stringify([plain(overview), plain(remedies)])).not.toMatch(/model/);
  for (const { formula } of remedies.result.columns) expect(JSON.stringify(plain(overview))).toContain(formula);
  // The remedies view adds only why a skew has no transform.
  const sentences = (text) => text.split(/(?<=\.) /);
  for (const { title, text } of plain(remedies))
    expect(sentences(text)).toEqual(
      expect.arrayContaining(sentences(plain(overview).find((step) => step.title === title).text)),
    );
});

test('where a split settles a column, all three views advise it, whichever columns are chosen', async () => {
  const seen = new Set();
  for (const seed of range(12)) {
    const random = new Random(seed, 'splits');
    const { columns, arm } = generated(['grouped', seed % 2 ? 'right' : 'grouped'], 400, seed);
    const site = arm.map(() => (random.uniform() < 0.2 ? 'far' : 'near'));
    const c = site.map((each) => 8 + random.normal() + (each === 'far' ? 3 + seed / 4 : 0));
    const table = tableOf({ ...columns, c, arm, site });
    const [overview, remedies] = await Promise.all(
      ['overview', 'remedies'].map((view) => analyse(view, table, { options })),
    );
    for (const { name, split, findings } of overview.result.columns.filter(({ findings }) => findings.length > 0)) {
      const alone = await analyse('distribution', table, { options, columns: [name] });
      expect(alone.result.split, `seed ${seed}: ${name}`).toEqual(split);
      const about = (outcome) => stepsOf(outcome).filter(({ title }) => title.includes(`“${name}”`));
      for (const outcome of [overview, alone, remedies]) {
        const advised = about(outcome).filter(({ text }) => text.includes('Within the groups'));
        expect(advised.map(({ title }) => title.split(' differ')[0])).toEqual(
          split?.settles ? [`The groups of “${split.group}”`] : [],
        );
        if (split?.settles) expect(about(outcome)).toHaveLength(1);
      }
      if (split?.settles) seen.add(`${split.group} ${findings.includes('skewed-right')}`);
    }
  }
  expect([...seen]).toEqual(expect.arrayContaining(['arm true', 'site true']));
});

test('remedies leads with the split, and keeps the transform for rows that stay pooled', async () => {
  const random = new Random(1, 'pooled');
  const site = range(600).map(() => (random.uniform() < 0.15 ? 'far' : 'near'));
  const y = site.map((each) => 5 + random.normal() + (each === 'far' ? 4 : 0));
  const { report, result } = await analyse('remedies', tableOf({ y, site }), { options });
  expect(report.headline).toMatch(
    /^Within the groups of “site”, “y” shows no clear skew\. If the rows must stay pooled, with \w+\(y\)/,
  );
  expect(report.blocks[0].title).toBe('What a split can do');
  expect(result.columns.map(({ name }) => name)).toEqual(['y']);
});
