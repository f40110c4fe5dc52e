import { expect, test } from 'vitest';
import { withoutRelativeLinks } from '../../../scripts/vsix';

test.each([
  ['![The overview](media/a.png)', ''],
  ['<img alt="A web" src="media/a.png" width="300">', ''],
  ['See [the methods](docs/methods.md#mardia).', 'See the methods.'],
  ['[![A web](media/a.png)](docs/web.md)', ''],
])('an unhosted extension page turns %s into "%s"', (markdown, expected) => {
  expect(withoutRelativeLinks(markdown)).toBe(expected);
});

test('an unhosted extension page keeps what does load', () => {
  const markdown = '![A](https://example.org/a.png) [B](https://example.org) [Limits](#limits) `rings[]`';
  expect(withoutRelativeLinks(markdown)).toBe(markdown);
});
