import { logger, Warn } from 'vega';
import type { TopLevelSpec } from 'vega-lite';
import type { Chart } from '../src/charts/chart';
import { viewOf } from '../src/charts/render';
import { withPngText } from '../src/report/png';
import { visible } from '../src/shared/format';

export type ChartFormat = 'svg' | 'png' | 'vl.json';

const PNG_SCALE = 2;

function withSvgMetadata(svg: string, description: string, metadata: string): string {
  const image = new DOMParser().parseFromString(svg, 'image/svg+xml').documentElement;
  const node = (name: string, text: string): Element => {
    const child = image.ownerDocument.createElementNS(image.namespaceURI, name);
    child.textContent = text;
    return child;
  };
  image.prepend(node('desc', description), node('metadata', metadata));
  return new XMLSerializer().serializeToString(image);
}

/** The chart as drawn, with its title, and with `provenance` in the file's own place for metadata. PNG is base64. */
export async function exportChart(
  format: ChartFormat,
  chart: Chart,
  drawn: TopLevelSpec,
  provenance: object,
): Promise<string> {
  const spec = {
    ...drawn,
    title: { text: chart.title, anchor: 'start' },
    padding: 12,
    usermeta: provenance,
  } as TopLevelSpec;
  if (format === 'vl.json') return visible(JSON.stringify(spec, undefined, 2), '\n');
  const metadata = JSON.stringify(provenance);
  const view = viewOf(spec, logger(Warn), { renderer: 'none' });
  try {
    // XML cannot hold control characters at all.
    if (format === 'svg')
      return withSvgMetadata(visible(await view.toSVG(), '\n'), visible(chart.description), visible(metadata));
    const base64 = (await view.toCanvas(PNG_SCALE)).toDataURL('image/png').split(',')[1];
    return btoa(withPngText(atob(base64), 'Comment', metadata));
  } finally {
    view.finalize();
  }
}
