/** The third moments as bounded matrices, and their section of the report. */
import { heatmapPanels } from '../../charts/heatmap';
import type { Block, TableBlock } from '../../report/report';
import { range } from '../../shared/arrays';
import { formatNumber, shorten } from '../../shared/format';
import { largestIndices } from '../../stats/order/order';
import type { Matrix } from '../../stats/linear/matrix';
import { dot } from '../../stats/linear/vectors';
import { type MomentKind, type MomentKinds, momentKinds } from '../../stats/moments/momentKinds';
import { entryOf, type Tensor } from '../../stats/linear/tensor';
import { longFoldedBlock, numericColumns } from '../wording/blocks';

const MOST_SHOWN = 12;
const LARGEST_ENTRIES = 5;

type PerKind<Value> = Readonly<Record<MomentKind, Value>>;

/** d²×d matrices, as in Franceschini and Loperfido's equation 3; null where the cubes overflow. */
interface Matrices extends PerKind<Matrix | null> {
  readonly columns: readonly string[];
}

interface Entry {
  readonly columns: readonly string[];
  readonly value: number;
}

export interface ThirdMoments extends Matrices {
  /** The distinct entries that are largest in size, among all the columns. */
  readonly largest: PerKind<readonly Entry[]>;
  readonly figures: Matrices;
}

function perKind<Value>(kinds: MomentKinds, valueOf: (tensor: Tensor) => Value, overflow: Value): PerKind<Value> {
  const of = (tensor: Tensor): Value => (tensor.entries.every(Number.isFinite) ? valueOf(tensor) : overflow);
  return { standardised: of(kinds.standardised), central: of(kinds.central), raw: of(kinds.raw) };
}

/** For the `most` columns whose slices hold most of Mardia's skewness, in their own order. */
function matricesOf(kinds: MomentKinds, names: readonly string[], most: number): Matrices {
  const area = names.length ** 2;
  const slices = names.map((_, i) => kinds.standardised.entries.subarray(i * area, (i + 1) * area));
  const kept = largestIndices(
    slices.map((slice) => dot(slice, slice)),
    most,
  ).sort((a, b) => a - b);
  const matrix = (tensor: Tensor): Matrix | null =>
    kept.flatMap((i) => kept.map((j) => kept.map((k) => entryOf(tensor, i, j, k))));
  return { columns: kept.map((i) => names[i]), ...perKind(kinds, matrix, null) };
}

function largestEntries({ dimension: d, entries }: Tensor, names: readonly string[]): Entry[] {
  const sizes = new Float64Array(entries.length).fill(-Infinity);
  for (let i = 0; i < d; i++) {
    for (let j = i; j < d; j++) {
      for (let at = (i * d + j) * d + j, end = at - j + d; at < end; at++) sizes[at] = Math.abs(entries[at]);
    }
  }
  return largestIndices(sizes, LARGEST_ENTRIES).map((at) => ({
    columns: [Math.floor(at / d / d), Math.floor(at / d) % d, at % d].map((i) => names[i]),
    value: entries[at],
  }));
}

export function thirdMomentsOf(kinds: MomentKinds, names: readonly string[], most: number): ThirdMoments {
  return {
    ...matricesOf(kinds, names, most),
    largest: perKind(kinds, (tensor) => largestEntries(tensor, names), []),
    figures: matricesOf(kinds, names, Math.min(most, MOST_SHOWN)),
  };
}

const about: PerKind<{ title: string; meaning: string }> = {
  standardised: {
    title: 'Standardised third moments',
    meaning:
      'Means of products of three columns, after their means, scales and correlations are removed. All are 0 in symmetric data, and their squares add up to Mardia’s skewness.',
  },
  central: {
    title: 'Central third moments',
    meaning:
      'Means of products of three columns, after their means are removed. All are 0 in symmetric data, but their sizes depend on the units.',
  },
  raw: {
    title: 'Raw third moments',
    meaning:
      'Means of products of three columns as they are. They reflect the columns’ means and units far more than any skew.',
  },
};

/** "a × a × b" as "a² × b". */
function productText(columns: readonly string[]): string {
  const power = (name: string): string => ['', '²', '³'][columns.filter((other) => other === name).length - 1];
  return [...new Set(columns)].map((name) => shorten(name, 28) + power(name)).join(' × ');
}

function matrixTable(columns: readonly string[], matrix: Matrix): TableBlock {
  const d = columns.length;
  return {
    kind: 'table',
    title: `The ${d * d} × ${d} matrix`,
    columns: [{ label: 'First' }, { label: 'Second' }, ...numericColumns(...columns)],
    rows: matrix.map((row, at) => [
      shorten(columns[Math.floor(at / d)]),
      shorten(columns[at % d]),
      ...row.map((value) => formatNumber(value, 4)),
    ]),
  };
}

function kindBlocks({ figures, largest }: ThirdMoments, kind: MomentKind): Block[] {
  const { columns, [kind]: matrix } = figures;
  if (!matrix) return [{ kind: 'warning', text: 'The cubes of these values are too large for a number to hold.' }];
  const { title, meaning } = about[kind];
  const d = columns.length;
  const heatmap = {
    title: 'One panel for each column',
    description: `Heatmaps of the ${title.toLowerCase()}, one panel for each column.`,
    caption: 'Each cell is the mean product of three columns: those named above, beside and below it.',
    rows: columns,
    columns,
    valueTitle: 'Third moment',
  };
  const grids = range(d).map((i) => ({ title: columns[i], grid: matrix.slice(i * d, (i + 1) * d) }));
  const charts: Block[] = d > 1 ? [{ kind: 'charts', size: 'large', charts: [heatmapPanels(heatmap, grids)] }] : [];
  return [
    { kind: 'text', text: meaning },
    ...charts,
    {
      kind: 'table',
      title: 'Largest entries',
      columns: [{ label: 'Product' }, { label: 'Moment', numeric: true }],
      rows: largest[kind].map((entry) => [productText(entry.columns), formatNumber(entry.value, 4)]),
    },
    ...(d > 1 ? [matrixTable(columns, matrix)] : []),
  ];
}

export function thirdMomentSections(moments: ThirdMoments): Block[] {
  return momentKinds.map((kind, i) =>
    longFoldedBlock(about[kind].title, kindBlocks(moments, kind), i === 0 ? 'the third moments' : undefined),
  );
}
