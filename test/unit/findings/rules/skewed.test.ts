import { expect, test } from 'vitest';
import { tell } from '../../../../src/findings/tell';
import { copies, findingsOf, fires, judged, scores, shuffled, tally } from '../support';

test.each([
  ['a skewness of 0.6', true, scores(3000).map((z) => Math.exp(0.2 * z))],
  ['a significant skewness of 0.4', false, scores(3000).map((z) => Math.exp(0.13 * z))],
  ['a skewness of 0.6 in 30 values', false, scores(30).map((z) => Math.exp(0.23 * z))],
])('%s: %s', async (_, expected, values) => {
  expect(await fires('skewed-right')(values)).toBe(expected);
});

test('the mirror image is skewed to the left', async () => {
  expect(await findingsOf(scores(300).map((z) => -Math.exp(z / 2)))).toEqual(['skewed-left']);
});

const told = async (values, finding) => tell((await judged({ weight: shuffled(values) }))[0], finding);

test('many zeros that are no pile are told with the skew', async () => {
  const values = tally([300, 220, 150, 100, 80, 50, 40, 30, 20, 10]).map((value) => 1000 * value);
  const { chip, fact } = await told(values, 'skewed-right');
  expect(chip).toBe('skewed right, 30% zeros');
  expect(fact).toMatch(/^has 30% of its values at 0, median/);
});

test('a skew that one value makes is put down to it', async () => {
  const values = [...copies(0, 160), ...tally([2, 8, 30, 190, 380, 190, 30, 8, 2], 7)].map((value) => 1.5 * value);
  const { chip, fact } = await told(values, 'skewed-left');
  expect(chip).toBe('skewed left by its 16% zeros');
  expect(fact).toBe('has 16% of its values at 0, and skewness 0 without them');
});

test('a mean below the median is not given as a sign of an upper tail', async () => {
  const values = tally([150, 300, 500, 10, 8, 6, 5, 4, 4, 3, 3, 3, 2, 2], 1).map((value) => 1.5 * value);
  expect((await told(values, 'skewed-right')).fact).toMatch(/median 4.5 and 99th percentile/);
});

test('an outlier is not quoted as the end of a tail', async () => {
  const amounts = scores(100).map((z) => 10 * Math.exp(0.7 * z));
  const [column] = await judged({ x: shuffled([...amounts, 1e7]) });
  expect(tell(column, 'skewed-right').fact).toMatch(/^has median 10 and mean 12\.\d+ without the outliers$/);
});
