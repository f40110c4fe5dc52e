import type { ViewTab } from '../src/extension/protocol';
import { element, linkButton } from './dom';

/** A tab for each question, and under it the views of the open question where it has several. */
export class Tabs {
  private readonly questions = element('div', 'questions');
  private readonly views = element('div', 'views');
  private readonly back: HTMLButtonElement;
  readonly root: HTMLElement;
  /** The view that each question showed last, to which its tab returns. */
  private readonly last = new Map<string, string>();

  constructor(
    private readonly open: (view: string) => void,
    onBack: () => void,
  ) {
    this.back = linkButton('←', onBack);
    this.back.append(element('span', 'word', ' Back'));
    this.root = element('nav', 'tabs', element('div', 'top', this.questions, this.back), this.views);
    this.root.ariaLabel = 'Views';
  }

  show(views: readonly ViewTab[], current: string, previous?: string): void {
    const title = views.find(({ id }) => id === previous)?.title;
    this.back.title = this.back.ariaLabel = title ? `Back to ${title}` : 'Back';
    this.back.disabled = !title;
    const asked = views.find(({ id }) => id === current)?.question ?? '';
    this.last.set(asked, current);
    const firsts = views.filter((view, i) => view.question !== views[i - 1]?.question);
    const siblings = views.filter(({ question }) => question === asked);
    this.fill(
      this.questions,
      firsts.map(({ id, question }) => [question, () => this.last.get(question) ?? id]),
      asked,
    );
    this.fill(
      this.views,
      siblings.map(({ id, title }) => [title, () => id]),
      siblings.find(({ id }) => id === current)?.title,
    );
    this.views.hidden = siblings.length < 2;
  }

  /** Buttons that are there already stay, and so keep the focus. */
  private fill(row: HTMLElement, tabs: readonly (readonly [string, () => string])[], current?: string): void {
    if (row.textContent !== tabs.map(([label]) => label).join(''))
      row.replaceChildren(...tabs.map(([label, view]) => linkButton(label, () => this.open(view()))));
    for (const tab of row.children) tab.ariaCurrent = tab.textContent === current ? 'page' : null;
  }
}
