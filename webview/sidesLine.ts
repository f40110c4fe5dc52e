import type { FromWebview } from '../src/extension/protocol';
import type { Envelope } from '../src/report/request';
import { joinList } from '../src/shared/lists';
import { element, linkButton } from './dom';

/** What is compared with what, and the ways to change that. */
export class SidesLine {
  readonly root = element('p', 'sides');
  private partners: HTMLElement[] = [];

  constructor(
    private readonly post: (message: FromWebview) => void,
    private readonly onOrder: (order: string) => void,
  ) {
    this.hide();
  }

  hide(): void {
    this.show();
  }

  /** Each name leads to that file's own panel, where its other views and its reading options are. */
  showFiles(names: readonly string[]): void {
    const sides = names.map((name, file) => {
      const link = linkButton(name, () => this.post({ type: 'openAlone', file, link: { analysis: 'overview' } }));
      link.title = 'Opens this file’s overview';
      return link;
    });
    const swap = linkButton('Swap', () => this.post({ type: 'swap' }));
    this.show(...labelled(sides), swap, this.another());
  }

  /** Two groups of one file, which are known once there is a result. */
  showOneFile(uri: string, envelope?: Envelope): void {
    const commit = linkButton('Compare with last commit', () => this.post({ type: 'compareWithLastCommit' }));
    const isFrame = uri.startsWith('symmetry-lens-frame:');
    const partners = isFrame ? [] : [this.another(), ...(uri.startsWith('file:') ? [commit] : [])];
    this.show(...(envelope ? this.groups(envelope) : []), ...partners);
    this.partners = partners;
  }

  /** Gives up the links that find a second file, for a page that has nothing else to offer. */
  takePartners(): HTMLElement[] {
    const { partners } = this;
    if (partners.length > 0) this.hide();
    return partners;
  }

  private groups({ input, result }: Envelope): HTMLElement[] {
    const names = (result as { sides: readonly { name: string }[] }).sides.map(({ name }) => name);
    const levels = names.map((name) => name.slice(`${input.group} = `.length));
    return [...labelled(names), linkButton('Swap', () => this.onOrder(joinList(levels.toReversed())))];
  }

  private another(): HTMLElement {
    return linkButton('Compare with…', () => this.post({ type: 'compareWith' }));
  }

  /** A link that had the focus hands it to the one that takes its place. */
  private show(...parts: HTMLElement[]): void {
    const links = (): Element[] => [...this.root.querySelectorAll('button')];
    const focused = links().findIndex((link) => link === document.activeElement);
    this.root.hidden = parts.length === 0;
    this.partners = [];
    this.root.replaceChildren(...parts);
    (links()[focused] as HTMLElement | undefined)?.focus({ preventScroll: true });
  }
}

function labelled([before, after]: readonly (HTMLElement | string)[]): HTMLElement[] {
  return [element('span', '', 'Before: ', before), element('span', '', 'After: ', after)];
}
