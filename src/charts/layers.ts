import type { TopLevelSpec } from 'vega-lite';

type LayeredSpec = Extract<TopLevelSpec, { layer: unknown }>;

/** One Vega-Lite mark with its encoding. */
export type MarkSpec = Extract<LayeredSpec['layer'][number], { mark: unknown }>;
export type SharedEncoding = LayeredSpec['encoding'];

/** Some data and the marks that draw it. In a facet, the layers of one name must have the same marks. */
export interface Layer {
  /** A fixed word. The drawn marks get it as a class: `arrows0_marks` for the first mark of `arrows`. */
  readonly name: string;
  readonly values: readonly object[];
  readonly marks: readonly MarkSpec[];
}

export interface ChartPanel {
  /** May hold line breaks. */
  readonly title: string;
  readonly layers: readonly Layer[];
}

/** Shows a datum's `tip` on hover. */
export const tooltip = { field: 'tip', type: 'nominal' } as const;

/** For an axis or legend of names: cuts the middle out of long ones, since names that differ often differ at the end. */
export const nameLabels = {
  labelExpr: "length(datum.label) > 19 ? slice(datum.label, 0, 11) + '…' + slice(datum.label, -7) : datum.label",
  labelLimit: 130,
};

/** A facet has one data set, so all layers share one and each mark filters out its own rows. */
function marksOf(layers: readonly Layer[]): MarkSpec[] {
  const drawn = layers.filter((layer) => layer.values.length > 0);
  return [...new Map(drawn.map((layer) => [layer.name, layer])).values()].flatMap(({ name, marks }) =>
    marks.map((mark, index) => ({
      ...mark,
      name: `${name}${index}`,
      transform: [{ filter: { field: 'layer', equal: name } }, ...(mark.transform ?? [])],
    })),
  );
}

function valuesOf(layers: readonly Layer[], extra: object = {}): object[] {
  return layers.flatMap(({ name, values }) => values.map((value) => ({ ...value, ...extra, layer: name })));
}

/** Layers drawn in order, bottom first. */
export function layeredSpec(layers: readonly Layer[], encoding: SharedEncoding): TopLevelSpec {
  return { data: { values: valuesOf(layers) }, encoding, layer: marksOf(layers) };
}

/** Panels in reading order, wrapped to the page's width. `independent` gives each its own scales. */
export function panelledSpec(
  panels: readonly ChartPanel[],
  encoding: SharedEncoding,
  independent = false,
): TopLevelSpec {
  // The index keeps the panels in order and apart even when two have one title.
  const key = (title: string, index: number): string => `${String(index).padStart(4, '0')}${title}`;
  return {
    data: { values: panels.flatMap(({ title, layers }, index) => valuesOf(layers, { panel: key(title, index) })) },
    facet: {
      field: 'panel',
      type: 'nominal',
      header: { title: null, labelExpr: "split(slice(datum.value, 4), '\\n')", labelLineHeight: 15 },
    },
    spec: { encoding, layer: marksOf(panels.flatMap((panel) => panel.layers)) },
    // A shared x axis would stand under the empty places of a short last row.
    resolve: { axis: { x: 'independent' }, ...(independent && { scale: { x: 'independent', y: 'independent' } }) },
  };
}
