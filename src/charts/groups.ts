import { nameLabels } from './layers';

/** The groups that a chart colours by: the same order gives the same colours in every chart. */
export interface GroupKey {
  readonly title: string;
  readonly names: readonly string[];
}

/** Encodes a datum's `group` as a colour. The legend lists `only` some groups, if those are given. */
export function groupColour(
  { title, names }: GroupKey,
  only?: readonly string[],
): {
  field: string;
  type: 'nominal';
  scale: object;
  title: string;
  legend: object;
} {
  const legend = { ...nameLabels, ...(only && { values: [...only] }) };
  return { field: 'group', type: 'nominal', scale: { domain: [...names] }, title, legend };
}

/**
 * Encodes a datum's `group` as a shape, for readers who cannot tell the colours apart. With seven shapes and eight
 * colours, a combination repeats only after 56 groups.
 */
export function groupShape(key: GroupKey): ReturnType<typeof groupColour> {
  const range = ['circle', 'square', 'triangle-up', 'diamond', 'cross', 'triangle-down', 'triangle-right'];
  return { ...groupColour(key), scale: { domain: [...key.names], range } };
}
