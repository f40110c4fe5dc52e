import type { Theme } from '../src/charts/theme';

/** The theme that the style sheet has given the page, from the editor's or from the browser's. */
export function pageTheme(): Theme {
  const { color, backgroundColor, fontFamily } = getComputedStyle(document.body);
  const [red, green, blue] = (color.match(/[\d.]+/g) ?? []).map(Number);
  return {
    dark: 0.3 * red + 0.6 * green + 0.1 * blue > 128,
    highContrast: document.body.className.includes('high-contrast'),
    ink: color,
    background: backgroundColor,
    font: fontFamily,
  };
}

export function onThemeChange(listener: () => void): void {
  const observer = new MutationObserver(listener);
  observer.observe(document.documentElement, { attributeFilter: ['style'] });
  observer.observe(document.body, { attributeFilter: ['class'] });
  matchMedia('(prefers-color-scheme: dark)').addEventListener('change', listener);
}
