export type Child = Node | string | false | undefined;

/** Builds an element. Strings become text nodes, which is how users' text stays text: nothing here parses HTML. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className = '',
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const node = document.createElement(tag);
  if (className) node.className = className;
  node.append(...children.filter((child) => child !== false && child !== undefined));
  return node;
}

/** A text that may break where the words of a name meet, as in `http_req_duration`, `data.tags` and `timeStamp`. */
export function breakable(text: string): (Node | string)[] {
  return text
    .split(/(?<=[_./\\])(?=\p{L})|(?<=\p{Ll}{2})(?=\p{Lu})/u)
    .flatMap((part, i) => (i > 0 ? [element('wbr'), part] : part));
}

/** A button that looks like a link. */
export function linkButton(text: string, onClick: () => void, label?: string): HTMLButtonElement {
  const button = element('button', 'link', text);
  if (label) button.ariaLabel = label;
  button.addEventListener('click', onClick);
  return button;
}

/** A disclosure. `opened` remembers the open ones, so that they stay open when the page is drawn again. */
export function folded(key: string, opened: Set<string>, summary: string, ...children: Child[]): HTMLDetailsElement {
  const details = element('details', '', element('summary', '', summary), ...children);
  details.open = opened.has(key);
  details.addEventListener('toggle', () => (details.open ? opened.add(key) : opened.delete(key)));
  return details;
}

/** Lets the keyboard scroll a box, and gives it a name. */
export function scrolling(box: HTMLElement, label: string): HTMLElement {
  return Object.assign(box, { tabIndex: 0, role: 'group', ariaLabel: label });
}

/** A heading at its depth in the page. Its look goes by its class alone. */
export function heading(level: number, className: 'part' | 'title', text: string): HTMLElement {
  return element(`h${Math.min(level, 6)}` as 'h2', className, text);
}

const SVG = 'http://www.w3.org/2000/svg';

/** Paths on a square of side 100, stretched to fill their box. */
export function pictureOf(...outlines: string[]): SVGElement {
  const picture = document.createElementNS(SVG, 'svg');
  picture.setAttribute('viewBox', '0 0 100 100');
  picture.setAttribute('preserveAspectRatio', 'none');
  picture.setAttribute('aria-hidden', 'true');
  for (const outline of outlines) picture.appendChild(document.createElementNS(SVG, 'path')).setAttribute('d', outline);
  return picture;
}

/** A page that is out of sight gets no frames, so the wait for one is bounded. */
export function afterPaint(): Promise<void> {
  return new Promise((resolve) => {
    requestAnimationFrame(() => setTimeout(resolve));
    setTimeout(resolve, 100);
  });
}
