/** The pieces of Markdown that hovers are made of. */
import { shorten, visible } from '../../shared/format';
import type { ViewArguments } from '../panel/state';
import { PREFIX, views } from '../views';

/** Users' text, on one line and with no meaning to Markdown. */
export function plain(text: string, most = 60): string {
  return visible(shorten(text.replace(/\s+/g, ' ').trim(), most)).replace(/[!-/:-@[-`{-~]/g, '\\$&');
}

/** A link that opens a view of a file. */
export function viewLink(id: string, file: string, choices: ViewArguments, text?: string): string {
  // VS Code decodes the query twice, so no percent sign may be left in it after the first time.
  const json = JSON.stringify([file, choices]).replaceAll('%', '\\u0025');
  const query = encodeURIComponent(json).replace(/[()']/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);
  const title = views.find((view) => view.id === id)?.title;
  return `[${text ?? title}](command:${PREFIX}${id}?${query} "Open the ${title} view")`;
}
