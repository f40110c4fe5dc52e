import { element } from './dom';

const OFFSET = 12;
const box = element('div', 'tooltip');

export function hideTooltip(): void {
  box.remove();
}

/** Shows lines of text by the pointer, the first in bold, on whichever side has room. */
export function showTooltip({ clientX, clientY }: MouseEvent, text: string): void {
  const [first, ...rest] = text.split('\n');
  box.replaceChildren(element('strong', '', first), ...rest.map((line) => element('div', '', line)));
  document.body.append(box);
  const place = (at: number, size: number, room: number): string =>
    `${Math.max(0, at + OFFSET + size > room ? at - OFFSET - size : at + OFFSET)}px`;
  box.style.left = place(clientX, box.offsetWidth, document.documentElement.clientWidth);
  box.style.top = place(clientY, box.offsetHeight, innerHeight);
}
