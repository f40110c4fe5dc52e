import type { Controls, Request } from '../../src/report/request';
import { listOf, shorten } from '../../src/shared/format';
import { element } from '../dom';
import { button, dropdown } from '../toolkit';
import { chip, field, nameControl } from './fields';

type OnChange = (changes: Partial<Request>) => void;

const NONE_DERIVED = {
  difference: undefined,
  changes: undefined,
  logChanges: undefined,
  residuals: undefined,
  predictors: undefined,
};

/** The derived columns in force, each with a button that removes it. */
export function derivedChips(request: Request, derivedNames: readonly string[], onChange: OnChange): HTMLElement[] {
  const { difference = [], changes = [], logChanges = [], residuals, predictors = [] } = request;
  const columns = request.columns?.some((name) => derivedNames.includes(name)) ? undefined : request.columns;
  const removable = (text: string, without: Partial<Request>): HTMLElement =>
    chip(text, `Remove ${text}`, () => onChange({ ...without, columns }));
  const short = (names: readonly string[]): string[] => names.map((name) => shorten(name, 24));
  return [
    ...difference.map((pair, i) => removable(short(pair).join(' − '), { difference: difference.toSpliced(i, 1) })),
    ...short(changes).map((name, i) => removable(`change in ${name}`, { changes: changes.toSpliced(i, 1) })),
    ...short(logChanges).map((name, i) =>
      removable(`log change in ${name}`, { logChanges: logChanges.toSpliced(i, 1) }),
    ),
    ...short(residuals ? [residuals] : []).map((name) =>
      removable(`residual of ${name} on ${listOf(short(predictors), 3)}`, {
        residuals: undefined,
        predictors: undefined,
      }),
    ),
  ];
}

/** One way to derive a column: its fields, and what they add to the request. */
interface Form {
  readonly hint: string;
  readonly fields: readonly HTMLElement[];
  readonly add: (earlier: Partial<Request>) => Partial<Request>;
}

function nameField(key: string, label: string, names: readonly string[], draft: string[], place: number): HTMLElement {
  const pick = (name: string): void => void (draft[place] = name);
  return field(key, label, nameControl(label, names, draft[place], pick));
}

const DIFFERENCE_HINTS = {
  numbers: 'What a paired test is about, such as after minus before.',
  dates: 'The later minus the earlier, such as shipped minus ordered. Dates give days, and times give seconds.',
};

function differenceForm(kind: keyof typeof DIFFERENCE_HINTS, names: readonly string[], first: string): Form {
  const pair = [first, names.find((name) => name !== first) ?? first];
  return {
    hint: DIFFERENCE_HINTS[kind],
    fields: [nameField('after', 'Column', names, pair, 0), nameField('before', 'minus', names, pair, 1)],
    add: ({ difference = [] }) => ({ difference: [...difference, pair] }),
  };
}

const CHANGE_HINTS = {
  changes: 'Each value minus the one before in time. Changes stay within a unit, and skip absent times.',
  logChanges: 'The log of each value over the one before in time: the returns of a price, or a rate of growth.',
};

function changesForm(kind: keyof typeof CHANGE_HINTS, numbers: readonly string[], first: string): Form {
  const source = [first];
  return {
    hint: CHANGE_HINTS[kind],
    fields: [nameField('series', 'Column', numbers, source, 0)],
    add: (earlier) => ({ [kind]: [...(earlier[kind] ?? []), source[0]] }),
  };
}

/** Each predictor that is picked opens a field for one more. */
function residualsForm({ numbers, filters }: Controls, first: string, request: Request): Form {
  const response = [request.residuals ?? first];
  // A link may have asked for terms such as log(x), which are no columns.
  const withTerms = (names: readonly string[], terms: readonly string[] = []): string[] => [
    ...new Set([...names, ...terms]),
  ];
  const columns = filters.filter(({ name, values }) => values || numbers.includes(name)).map(({ name }) => name);
  const usable = withTerms(columns, request.predictors);
  let predictors = [...(request.predictors ?? usable.filter((name) => name !== response[0]).slice(0, 1))];
  const slot = element('div', 'fields');
  const fill = (): void => {
    const fields = [...predictors, ''].map((name, i) => {
      const pick = (picked: string): void => {
        predictors = predictors.toSpliced(i, 1, picked).filter(Boolean);
        fill();
        const again = slot.querySelector<HTMLElement>(`[data-key="predictor${i}"]`);
        requestAnimationFrame(() => again?.focus());
      };
      const control = nameControl(`Predictor ${i + 1}`, usable, name, pick, name ? 'None' : 'Add…');
      return field(`predictor${i}`, i === 0 ? 'predicted by' : 'and', control);
    });
    slot.replaceChildren(...fields);
  };
  fill();
  return {
    hint: 'What a regression or an analysis of variance leaves unexplained. A text predictor is a factor.',
    fields: [nameField('response', 'Column', withTerms(numbers, response), response, 0), slot],
    add: () => ({ residuals: response[0], predictors }),
  };
}

/** Builds one more derived column, which takes the others' place in a view of a single column. */
export function derivedEditor(controls: Controls, request: Request, onChange: OnChange): HTMLElement {
  const { columns, metrics = [], dates = [] } = controls;
  const numbers = [...controls.numbers, ...metrics];
  const first = columns?.chosen.find((name) => numbers.includes(name)) ?? numbers[0];
  const kinds = [
    { value: 'difference', label: 'Difference of two columns', form: () => differenceForm('numbers', numbers, first) },
    { value: 'between', label: 'Time between two dates', form: () => differenceForm('dates', dates, dates[1]) },
    { value: 'residuals', label: 'Residuals of a fit', form: () => residualsForm(controls, first, request) },
    { value: 'changes', label: 'Changes from row to row', form: () => changesForm('changes', numbers, first) },
    { value: 'logChanges', label: 'Log changes (returns)', form: () => changesForm('logChanges', numbers, first) },
  ].filter(({ value }) => (value === 'between' ? dates.length > 1 : numbers.length > Number(value === 'difference')));
  const row = element('div', 'fields');
  const hint = element('div', 'fields label');
  const show = (kind: string): void => {
    const form = (kinds.find(({ value }) => value === kind) ?? kinds[0]).form();
    const add = (): void =>
      onChange({ ...(columns?.single ? { ...NONE_DERIVED, ...form.add({}) } : form.add(request)), columns: undefined });
    while (row.children.length > 1) row.lastChild?.remove();
    row.append(...form.fields, field('deriveAdd', '', button('Analyse it', add)));
    hint.textContent = form.hint;
  };
  const initial = request.residuals ? 'residuals' : kinds[0].value;
  row.append(field('deriveKind', 'New column', dropdown('Kind of new column', kinds, initial, show)));
  show(initial);
  return element('div', '', row, hint);
}
