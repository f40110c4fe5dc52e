/** Vega takes longer to load than a table of columns takes to show, so the panel gets it only once that is painted. */
import { afterPaint } from './dom';
import type { Plot, PlotSource } from './plots';

/** The page has begun to fetch the script already, by the link that says where it is. */
function load(): Promise<typeof Plot> {
  const { href, nonce } = document.querySelector('link[as="script"]') as HTMLLinkElement;
  const script: HTMLScriptElement & { Plot?: typeof Plot } = document.createElement('script');
  return new Promise((resolve, reject) => {
    const settle = (): void => (script.Plot ? resolve(script.Plot) : reject(new Error('its library did not load')));
    document.head.append(Object.assign(script, { nonce, onload: settle, onerror: settle, src: href }));
  });
}

let loading: Promise<typeof Plot> | undefined;

export const loadPlots: PlotSource = () => (loading ??= afterPaint().then(load));
