import type { Controls } from '../../src/report/request';
import { formatCount } from '../../src/shared/format';
import { element, linkButton } from '../dom';
import { checkbox, textField } from '../toolkit';
import { field, MOST_LISTED, nameControl } from './fields';

type Columns = NonNullable<Controls['columns']>;

/** undefined goes back to the view's own choice. */
type OnChange = (columns: readonly string[] | undefined) => void;

/** More names than this get a search field. */
const FEW_NAMES = 12;

/** The control for a view of one column. If several columns are chosen, the view picks one of them. */
export function singleField({ offered, chosen }: Columns, onChange: OnChange): HTMLElement {
  const pick = (name: string): void => onChange(name === '' ? undefined : [name]);
  return field(
    'column',
    'Column',
    nameControl('Column', offered, chosen.length === 1 ? chosen[0] : '', pick, 'The overview’s first'),
  );
}

/** Picking the column that the other axis has swaps the two. */
export function pairFields({ offered, chosen }: Columns, onChange: OnChange): HTMLElement[] {
  const pair = [chosen.at(0) ?? '', chosen.at(1) ?? ''];
  return ['Across', 'Up'].map((label, axis) => {
    const pick = (name: string): void => {
      const other = pair[1 - axis] === name ? pair[axis] : pair[1 - axis];
      onChange(axis === 0 ? [name, other] : [other, name]);
    };
    return field(axis === 0 ? 'x' : 'y', label, nameControl(`${label}: column`, offered, pair[axis], pick));
  });
}

/** A checkbox for each column. `search` is kept by the caller, so that it outlives a redraw. */
export function columnPicker({ offered, chosen }: Columns, search: { text: string }, onChange: OnChange): HTMLElement {
  const picked = new Set(chosen);
  const names = [...new Set([...offered, ...chosen])];
  const list = element('div', 'picker');
  const box = (name: string): HTMLElement => {
    const control = checkbox(name, picked.has(name), (checked) => {
      if (checked) picked.add(name);
      else picked.delete(name);
      onChange(names.filter((each) => picked.has(each)));
    });
    control.dataset.key = `column:${name}`;
    return control;
  };
  const fill = (text: string): void => {
    search.text = text;
    const matching = names.filter((name) => name.toLowerCase().includes(text.toLowerCase()));
    const more = matching.length - MOST_LISTED;
    list.replaceChildren(
      ...matching.slice(0, MOST_LISTED).map(box),
      more > 0 ? `${formatCount(more)} more: search for them` : '',
    );
  };
  fill(names.length > FEW_NAMES ? search.text : '');
  const finder =
    names.length > FEW_NAMES &&
    field('search', '', textField('Search the columns', search.text, fill, { placeholder: 'Search', live: true }));
  const shortcuts = element(
    'div',
    'fields',
    finder,
    linkButton('Usual choice', () => onChange(undefined)),
    linkButton('None', () => onChange([])),
  );
  return element('div', '', list, shortcuts);
}
