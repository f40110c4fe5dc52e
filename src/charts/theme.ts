import type { Config } from 'vega-lite';
import type { Ink } from './chart';

export interface Theme {
  readonly dark: boolean;
  readonly highContrast: boolean;
  /** The colour of text. */
  readonly ink: string;
  readonly background: string;
  readonly font: string;
}

/** Okabe and Ito's palette for colour-blind readers, in shades that stand out on each background. */
const palettes = {
  light: {
    groups: ['#0072b2', '#e69f00', '#009e73', '#cc79a7', '#56b4e9', '#d55e00', '#8c7a00', '#555555'],
    roles: { data: '#6b8ba4', muted: '#a3aab1', accent: '#0072b2', highlight: '#d55e00' },
    diverging: ['#0072b2', '#f4f4f4', '#d55e00'],
  },
  dark: {
    groups: ['#56b4e9', '#e69f00', '#1fbf92', '#dd8fbb', '#3d87d6', '#f0702a', '#f0e442', '#bbbbbb'],
    roles: { data: '#7f9fb8', muted: '#737b84', accent: '#56b4e9', highlight: '#ff9142' },
    diverging: ['#56b4e9', '#2b2b2b', '#ff9142'],
  },
};

/** Colours and type for every chart. Marks are hidden from screen readers, which get the chart's description. */
export function configFor({ dark, highContrast, ink, background, font }: Theme): Config {
  const { groups, roles, diverging } = palettes[dark ? 'dark' : 'light'];
  const colours: Record<Ink, string> = { ...roles, ink, ...(highContrast && { muted: dark ? '#aab1b8' : '#6d747b' }) };
  const text = {
    labelColor: ink,
    titleColor: ink,
    labelFontSize: 11,
    titleFontSize: 11,
    titleFontWeight: 600 as const,
  };
  const lines = highContrast ? 0.9 : 0.35;
  return {
    font,
    background,
    aria: false,
    padding: 4,
    mark: { color: roles.data },
    text: { color: ink, fontSize: 11 },
    view: { stroke: ink, strokeOpacity: lines / 2 },
    axis: {
      ...text,
      domain: false,
      gridColor: ink,
      gridOpacity: lines / 5,
      tickColor: ink,
      tickOpacity: lines,
      tickSize: 4,
      labelOpacity: highContrast ? 1 : 0.8,
      labelOverlap: true,
      labelSeparation: 6,
      labelFlush: false,
      titlePadding: 6,
    },
    axisDiscrete: { labelOverlap: false, ticks: false, labelPadding: 6, labelOpacity: 1 },
    header: { ...text, labelFontSize: 12, labelPadding: 4 },
    legend: {
      ...text,
      orient: 'bottom',
      offset: 10,
      labelLimit: 110,
      symbolLimit: 0,
      symbolOpacity: 1,
      titleOrient: 'top',
    },
    title: { color: ink, subtitleColor: ink, fontSize: 12 },
    range: { category: groups, diverging },
    style: Object.fromEntries(Object.entries(colours).map(([role, color]) => [role, { color }])),
  };
}
