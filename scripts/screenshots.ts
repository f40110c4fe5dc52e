/**
 * Screenshots of the packaged extension in the real VS Code.
 * `npm run screenshots` makes those in media/screenshots; `npm run screenshots -- --review FILE…` takes every view.
 * A review takes `--views a,b`, `--looks light,dark,half,contrast`, `--choices '{"group":"site"}'`, `--unfold` and `--out`.
 * With `--pairs` the files go two by two, before and after, to the views that take two.
 */
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { parseViewArguments } from '../src/extension/panel/state';
import { main } from './commands';
import { takePublished } from './screenshots/published';
import { takeForReview } from './screenshots/review';

main(() => {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      review: { type: 'boolean' },
      views: { type: 'string' },
      looks: { type: 'string' },
      choices: { type: 'string' },
      pairs: { type: 'boolean' },
      unfold: { type: 'boolean' },
      out: { type: 'string' },
    },
  });
  if (!values.review) return takePublished(values.views?.split(','));
  if (positionals.length === 0) throw new Error('--review needs one or more data files.');
  if (values.pairs && positionals.length % 2 > 0) throw new Error('--pairs needs an even number of files.');
  const fromCaller = (path: string): string => resolve(process.env.INIT_CWD ?? '', path);
  return takeForReview(positionals.map(fromCaller), {
    views: values.views?.split(','),
    looks: values.looks?.split(','),
    choices: parseViewArguments(JSON.parse(values.choices ?? '{}')),
    pairs: values.pairs,
    unfold: values.unfold,
    out: values.out && fromCaller(values.out),
  });
});
