import { element, linkButton } from './dom';

/** One line under the controls: what was analysed, or what is being done and a way to stop it. */
export class StatusLine {
  private readonly text = element('span', 'subject');
  private readonly bar = element('progress', '');
  private readonly links = element('span', 'offers');
  private readonly cancel: HTMLElement;
  readonly root: HTMLElement;

  constructor(onCancel: () => void) {
    this.cancel = linkButton('Cancel', onCancel);
    this.text.role = 'status';
    this.bar.ariaLabel = 'Progress';
    this.root = element('section', 'status', this.text, this.bar, this.cancel, this.links);
    this.root.ariaLabel = 'Status';
    this.idle('');
  }

  working(label: string, fraction?: number): void {
    if (this.text.textContent !== `${label}…`) this.text.textContent = `${label}…`;
    if (fraction === undefined) this.bar.removeAttribute('value');
    else this.bar.value = fraction;
    this.bar.hidden = this.cancel.hidden = false;
  }

  /** Links that stay at the end of the line, whatever is being done. */
  offer(...links: HTMLElement[]): void {
    this.links.replaceChildren(...links);
  }

  idle(text: string): void {
    this.text.textContent = text;
    this.bar.hidden = this.cancel.hidden = true;
  }
}
