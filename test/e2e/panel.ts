import { contributes } from '../../package.json';

export const titleOf = (id) => contributes.commands.find(({ command }) => command === `symmetryLens.${id}`).title;
export const commandFor = (id) => `Symmetry Lens: ${titleOf(id)}`;

/** Works the visible panel as a user does. */
export class Panel {
  constructor(private readonly vscode) {}

  find(selector, options = {}) {
    return this.vscode.webview().locator(selector, options);
  }

  button(name) {
    return this.vscode.webview().getByRole('button', { name, exact: typeof name === 'string' });
  }

  /** A list to choose from within the report. */
  menu(name) {
    return this.find('main').getByRole('combobox', { name });
  }

  scrollTo(top) {
    return this.find('html').evaluate((html, top) => html.scrollTo(0, top), top);
  }

  scrolled() {
    return this.find('html').evaluate((html) => html.scrollTop);
  }

  control(key) {
    return this.find(`[data-key="${key}"]`);
  }

  /** Waits for a finished view whose status line holds `text`, such as "50 of 150 rows". */
  async showing(text) {
    await this.find('body[data-state="done"] .status .subject', { hasText: text }).waitFor();
  }

  async failure() {
    return this.find('body[data-state="failed"] .problem').innerText();
  }

  async openTab(...titles) {
    for (const name of titles) await this.find('nav.tabs').getByRole('button', { name, exact: true }).click();
  }

  async openDrawer(key) {
    if ((await this.control(key).getAttribute('aria-expanded')) !== 'true') await this.control(key).click();
  }

  async choose(key, label) {
    await this.control(key).click();
    await this.control(key).locator('vscode-option', { hasText: label }).click();
  }

  async type(key, text) {
    const input = this.control(key).locator('input');
    await input.fill(text);
    await input.press('Enter');
  }

  /** Keeps the rows with the first value of a text column. */
  async filter(column) {
    await this.openDrawer('filter');
    await this.choose('filterColumn', column);
    await this.button('Add filter').click();
  }

  /** The titles of the first chart's axes. */
  axes() {
    return this.find('figure').first().locator('.role-axis-title').allTextContents();
  }

  /** The drawn marks of one type (rule, symbol, line, rect, …) in the first chart, axes and legends apart. */
  marks(type) {
    return this.find('figure').first().locator(`g.role-mark.mark-${type} > *`);
  }
}
