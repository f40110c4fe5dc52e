import type { BodyHistogram, Point, SmallLine } from '../../shared/figures';
import { formatNumber } from '../../shared/format';

const WIDTH = 280;
const BARS_HEIGHT = 44;
const HEIGHT = BARS_HEIGHT + 15;

/** An image cannot see the theme, so these read on light and dark alike. */
const BAR_COLOUR = '#3d8fd6';
const INK_COLOUR = '#858585';

function imageOf(description: string, svg: string): string {
  return `![${description}](data:image/svg+xml;base64,${Buffer.from(svg).toString('base64')})`;
}

/** A histogram as a Markdown image. It is plain SVG, since the extension host loads no Vega. */
export function histogramImage({ start, width, counts, below, above }: BodyHistogram): string {
  const step = WIDTH / counts.length;
  const tallest = Math.max(...counts);
  const bars = counts.flatMap((count, i) => {
    // A bin with any row in it shows, or a long tail would vanish.
    const height = Math.max(1.5, (BARS_HEIGHT * count) / tallest).toFixed(1);
    return count === 0
      ? []
      : [`M${(i * step).toFixed(1)} ${BARS_HEIGHT}v-${height}h${(step - 1).toFixed(1)}v${height}z`];
  });
  const [low, high] = [start, start + width * counts.length].map((edge) =>
    formatNumber(Math.abs(edge) < width * 1e-9 ? 0 : edge, 8),
  );
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${HEIGHT}" font-family="sans-serif" font-size="11">
<path fill="${BAR_COLOUR}" d="${bars.join('')}"/>
<g fill="${INK_COLOUR}"><rect y="${BARS_HEIGHT}" width="${WIDTH}" height="1"/>
<text y="${HEIGHT - 2}">${below ? '← ' : ''}${low}</text><text x="${WIDTH}" y="${HEIGHT - 2}" text-anchor="end">${high}${above ? ' →' : ''}</text></g>
</svg>`;
  return imageOf(`Histogram from ${low} to ${high}`, svg);
}

/** A column's course over time as a Markdown image. */
export function curveImage({ lines }: SmallLine): string {
  const place = ([x, y]: Point): string =>
    `${(1 + (x * (WIDTH - 2)) / 100).toFixed(1)} ${(BARS_HEIGHT - (y * (BARS_HEIGHT - 1)) / 100).toFixed(1)}`;
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${HEIGHT}" font-family="sans-serif" font-size="11">
<path fill="none" stroke="${BAR_COLOUR}" stroke-width="1.4" stroke-linejoin="round" d="${lines.map((line) => `M${line.map(place).join('L')}`).join('')}"/>
<text fill="${INK_COLOUR}" y="${HEIGHT - 2}">over time →</text>
</svg>`;
  return imageOf('The values over time', svg);
}
