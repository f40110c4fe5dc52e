/** Pages of the manual that hold measured tables between markers, such as `<!-- name -->` and `<!-- /name -->`. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { root } from '../../scripts/paths';

/** Gives each named part of a page in docs/ what its function makes of the old text. */
export async function rewritePage(file: string, parts: Readonly<Record<string, (old: string) => string>>) {
  const path = join(root, 'docs', file);
  let page = readFileSync(path, 'utf8');
  for (const [name, rewrite] of Object.entries(parts)) {
    const [opening, closing] = [`<!-- ${name} -->`, `<!-- /${name} -->`];
    const [start, end] = [page.indexOf(opening) + opening.length, page.indexOf(closing)];
    if (!page.includes(opening) || end < start) throw new Error(`docs/${file} lacks ${opening} and ${closing}.`);
    page = `${page.slice(0, start)}\n\n${rewrite(page.slice(start, end))}\n\n${page.slice(end)}`;
  }
  writeFileSync(path, await format(page, { ...(await resolveConfig(path)), filepath: path }));
}
