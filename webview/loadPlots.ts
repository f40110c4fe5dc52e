/** Vega takes longer to load than a table of columns takes to show, so the panel gets it only once that is painted. */
import { afterPaint } from './dom';
import type { Plot, PlotSource } from './plots';

function contentOf(selector: string): string {
  return document.querySelector<HTMLMetaElement>(selector)?.content ?? '';
}

function load(): Promise<typeof Plot> {
  const [src, nonce] = [contentOf('meta[name="plots"]'), contentOf('meta[property="csp-nonce"]')];
  const script: HTMLScriptElement & { Plot?: typeof Plot } = document.createElement('script');
  return new Promise((resolve, reject) => {
    const settle = (): void => (script.Plot ? resolve(script.Plot) : reject(new Error('its library did not load')));
    document.head.append(Object.assign(script, { nonce, onload: settle, onerror: settle, src }));
  });
}

let loading: Promise<typeof Plot> | undefined;

export const loadPlots: PlotSource = () => (loading ??= afterPaint().then(load));
