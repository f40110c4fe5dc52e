/** In the JSON a long table keeps one entry for each column of the file, with its metrics as that entry's groups. */
import { examine } from '../findings/pipeline';
import { isAccepted, relevantFindings } from '../findings/ranking';
import { FINDINGS } from '../findings/registry';
import type { JudgedColumn, MetricOrigin } from '../findings/result';
import { gather } from '../shared/arrays';
import { numberColumnNamed } from './selection/names';
import type { ColumnSelection } from './selection/sample';

/** As with `--group`, the statistics are of all its values, and `p` and `findings` are those of its parts. */
function pooledEntry(name: string, metrics: readonly JudgedColumn[], selection: ColumnSelection): JudgedColumn {
  const { tables, rows, weighting, layout } = selection;
  const values = gather(
    numberColumnNamed(tables[0], name).values,
    rows.map((row) => row - 1),
  );
  const order = { layout: layout.kind, sorted: false, keys: [] };
  const sample = { values, rows, weighting, order, table: tables[0], likelyCodes: [], trueValues: [] };
  const { count, mean, median, deviation, minimum, maximum, skewness } = examine(sample, {
    depth: 'described',
    alpha: 1,
    samples: 1,
  });
  const findings = FINDINGS.filter((finding) => metrics.some((metric) => relevantFindings(metric).includes(finding)));
  const accepted = findings.filter((finding) =>
    metrics.every((metric) => !metric.findings.includes(finding) || isAccepted(metric, finding)),
  );
  const ps = metrics.flatMap(({ p }) => p ?? []);
  return {
    name,
    role: 'measurement',
    roleReason: 'the values of several metrics',
    judged: metrics.some(({ judged }) => judged),
    ...{ count, mean, median, deviation, minimum, maximum, skewness },
    rawP: null,
    p: ps.length > 0 ? Math.min(...ps) : null,
    findings,
    ...(accepted.length > 0 && { accepted }),
    figures: { farRows: [] },
    groups: metrics.map((metric) => ({ ...metric, name: metric.metric?.level ?? '', listedAs: metric.name })),
  };
}

/**
 * Each pooled column stands where its first metric did. `extend` adds what the view's other entries have. Where one
 * metric is all that was selected, it stays an entry of its own.
 */
export function foldMetrics<Entry extends { readonly name: string; readonly metric?: MetricOrigin }>(
  entries: readonly Entry[],
  selection: ColumnSelection,
  extend: (pooled: JudgedColumn) => Entry,
): readonly Entry[] {
  if (selection.metric) return entries;
  const done = new Set<string>();
  return entries.flatMap((entry) => {
    const name = entry.metric?.column;
    if (name === undefined) return entry;
    if (done.has(name)) return [];
    done.add(name);
    const metrics = entries.filter((each): each is Entry & JudgedColumn => each.metric?.column === name);
    return extend(pooledEntry(name, metrics, selection));
  });
}
