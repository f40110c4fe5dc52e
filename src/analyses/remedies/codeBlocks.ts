/** The part of the page that hands over the new table and the code. */
import type { Block } from '../../report/report';
import type { ColumnSelection } from '../selection/sample';
import { withOptions } from './links';
import type { Dialect, RemediesOptions } from './options';
import type { Remedy } from './result';
import { excelNotes } from './snippets/excel';
import { type LanguageId, LANGUAGES } from './snippets/languages';
import { type Recipe, recipeOf } from './snippets/recipe';

/** One of each kind of SQL. */
const DIALECT_LINKS: readonly (readonly [Dialect, string])[] = [
  ['standard', 'PostgreSQL, SQLite or DuckDB'],
  ['mysql', 'MySQL or MariaDB'],
  ['bigquery', 'BigQuery'],
  ['sqlserver', 'SQL Server'],
];

function introduction(id: LanguageId, recipe: Recipe, options: RemediesOptions): Block[] {
  if (id === 'excel') return [{ kind: 'text', text: excelNotes(recipe).join(' ') }];
  if (id !== 'sql') return [];
  const links = DIALECT_LINKS.filter(([dialect]) => dialect !== options.dialect).map(([dialect, name]) => ({
    text: `For ${name}`,
    action: withOptions(options, { dialect }),
  }));
  return [{ kind: 'links', links }];
}

/** A data frame gets the code of its own language in plain sight, and SQL. A file gets all four, folded. */
export function codeBlocks(remedies: readonly Remedy[], selection: ColumnSelection, options: RemediesOptions): Block[] {
  const recipe = recipeOf(remedies, selection, options.dialect);
  const { frame } = recipe;
  const own = frame && (frame.library === 'r' ? 'r' : 'python');
  const snippet = (id: LanguageId): Block => ({
    kind: 'snippet',
    text: LANGUAGES[id].write(recipe),
    language: LANGUAGES[id].editor,
    ...(id === own && frame?.notebook && { insertable: true }),
  });
  const others = own ? (['sql'] as const) : (Object.keys(LANGUAGES) as LanguageId[]);
  return [
    ...(own ? [snippet(own)] : []),
    ...others.map((id): Block => ({
      kind: 'section',
      title: LANGUAGES[id].label(recipe),
      folded: id !== 'sql' || options.dialect === 'standard',
      blocks: [...introduction(id, recipe, options), snippet(id)],
    })),
    { kind: 'links', links: [{ text: 'Open the transformed table', action: { kind: 'dataset', id: 'transformed' } }] },
  ];
}
