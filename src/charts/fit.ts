import type { Config, TopLevelSpec } from 'vega-lite';
import type { Chart } from './chart';
import { configFor, type Theme } from './theme';

const AXIS_MARGIN = 62;
const PANEL_GAP = 16;
const NARROWEST_PANEL = 150;
const WIDEST_PANEL = 420;
const TALLEST_PLOT = 520;
const LEGEND_ENTRY = 120;
/** Vega rounds the step between ticks up by as much as √2.5, so asking for fewer can leave an axis with only one. */
const FEWEST_TICKS = 3.2;

function withLimits(config: Config, width: number, height: number, available: number): Config {
  return {
    ...config,
    axisX: { titleLimit: width, tickCount: Math.max(FEWEST_TICKS, Math.round(width / 70)) },
    axisY: { titleLimit: height, tickCount: Math.max(FEWEST_TICKS, Math.round(height / 55)) },
    header: { ...config.header, labelLimit: width },
    legend: {
      ...config.legend,
      titleLimit: width,
      columns: Math.max(1, Math.floor(available / LEGEND_ENTRY)),
    },
  };
}

/**
 * Vega uses data values as keys of plain objects, so a group named "constructor" would break it. Such names get an
 * invisible word joiner (U+2060).
 */
function withSafeNames(spec: Chart['spec']): Chart['spec'] {
  const safe = (_: string, value: unknown): unknown =>
    typeof value === 'string' && value in Object.prototype ? `${value}\u2060` : value;
  return JSON.parse(JSON.stringify(spec, safe)) as Chart['spec'];
}

/** The chart as a complete Vega-Lite spec: in a theme's colours, and about `available` pixels wide. */
export function fitChart(chart: Chart, theme: Theme, available: number): TopLevelSpec {
  const { aspect, margin = AXIS_MARGIN } = chart;
  const spec = withSafeNames(chart.spec);
  const sized = (most: number): { size: { width: number; height?: number }; config: Config } => {
    const width = Math.floor(Math.max(40, Math.min(most, aspect ? TALLEST_PLOT / aspect : Infinity)));
    const size = aspect ? { width, height: Math.round(width * aspect) } : { width };
    return { size, config: withLimits(configFor(theme), width, size.height ?? width, available) };
  };
  const whole = { $schema: 'https://vega.github.io/schema/vega-lite/v6.json', description: chart.description, ...spec };

  if (!('facet' in spec)) {
    // Without an aspect to keep, Vega can measure the labels and fit the width exactly.
    const { size, config } = sized(aspect ? available - margin : available);
    const autosize = aspect ? 'pad' : { type: 'fit-x', contains: 'padding' };
    return { ...whole, ...size, autosize, config } as TopLevelSpec;
  }

  const wrapped = 'field' in spec.facet;
  const ownAxes = spec.resolve?.scale?.y === 'independent' && wrapped && chart.margin === undefined;
  const gap = (typeof spec.spacing === 'number' ? spec.spacing : PANEL_GAP) + (ownAxes ? AXIS_MARGIN - PANEL_GAP : 0);
  const room = available - margin + gap;
  const fitting = wrapped ? Math.max(1, Math.floor(room / (NARROWEST_PANEL + gap))) : Infinity;
  const across = Math.min(chart.across ?? 1, fitting);
  const { size, config } = sized(Math.min(WIDEST_PANEL, room / across - gap));
  const facetSettings = { spacing: spec.spacing ?? PANEL_GAP, ...(wrapped && { columns: across }) };
  return { ...whole, ...facetSettings, spec: { ...spec.spec, ...size }, config } as TopLevelSpec;
}
