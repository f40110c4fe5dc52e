import type { Trait } from '../../findings/result';
import { formatCount } from '../../shared/format';
import { mapBoth } from '../../stats/drift/twoSamples';
import { bonferroni } from '../../stats/inference/corrections';
import { decide } from '../../stats/inference/decision';
import type { Context } from '../analysis';
import type { Sample } from '../selection/sample';
import type { SidesSelection } from '../selection/sides';
import { arrowsOf } from './arrows';
import { type MatchedColumn, matchSides } from './matching';
import { measurePairs } from './measure';
import type { DriftOptions } from './options';
import { entriesOf, isNews, mostChangedFirst } from './ranking';
import type { Compared, DriftColumn, DriftResult, Measured } from './result';
import { traitsOfChange } from './traits';
import { summaryOf } from './wording';

/** Traits are sought for so many of the changes, the largest first. */
const MOST_WITH_TRAITS = 20;

/** With groups, a column's own figures describe all its rows, and its groups alone are tested. */
function withVerdictOfGroups(whole: Compared, groups: readonly Compared[]): Compared {
  const changed = groups.filter((group) => group.changed);
  const first = changed.at(0);
  return {
    ...whole,
    changed: first !== undefined,
    p: Math.min(1, ...groups.map(({ p }) => p)),
    rawP: Math.min(1, ...groups.map(({ rawP }) => rawP)),
    what: [...new Set(changed.flatMap(({ what }) => what))],
    changes: first?.changes ?? [],
    slight: !first && groups.some(({ slight }) => slight),
    summary: first ? `in ${first.name}, ${first.summary}` : 'no change found in any group',
  };
}

export async function runDrift(
  selection: SidesSelection,
  { alpha, seed, leastChange, leastPercent, percentiles }: DriftOptions,
  { work, methodNote }: Context<DriftResult>,
): Promise<DriftResult> {
  const { sides } = selection;
  const { columns: matched, unmatched, leftOut } = matchSides(selection);
  const parts = matched.flatMap((column) => [column, ...(column.groups ?? [])]);
  const comparisons = matched.reduce((sum, { groups }) => sum + (groups?.length ?? 1), 0);
  const plan = {
    alpha,
    comparisons,
    least: { spreads: leastChange, ratio: leastPercent / 100 },
    percents: percentiles && [...new Set(percentiles)].sort((a, b) => a - b),
  };
  const samples = parts.map((part) => part.samples);
  const measured = await measurePairs(sides, samples, plan, work);
  const measureOf = new Map<object, Measured>(parts.map((part, i) => [part, measured[i]]));

  const changed = measured
    .filter(({ changes }, i) => changes.length > 0 && !('groups' in parts[i] && parts[i].groups))
    .sort(mostChangedFirst);
  const searched = new Set(changed.slice(0, MOST_WITH_TRAITS));
  if (changed.length > searched.size)
    methodNote(
      `What the new rows share was sought for the first ${MOST_WITH_TRAITS} of ${formatCount(changed.length)} changes.`,
    );
  const traitsIn = (sample: Sample, found: Measured): Trait[] =>
    searched.has(found) ? traitsOfChange(sides[1], sample, found.changes, alpha / searched.size) : [];

  const comparedOf = (part: Pick<MatchedColumn, 'name' | 'samples'>, relative: boolean): Compared => {
    const found = measureOf.get(part) as Measured;
    return {
      name: part.name,
      changed: found.changes.length > 0,
      p: bonferroni(found.rawP, comparisons),
      what: [...new Set(found.changes.map(({ what }) => what))],
      summary: summaryOf(found, relative),
      ...found,
      traits: traitsIn(part.samples[1], found),
    };
  };
  const columns = matched.map((column): DriftColumn => {
    const { accepted, metric } = column;
    const { before, after } = measureOf.get(column) as Measured;
    const relative = column.relative && [before, after].every(({ min }) => (min ?? 0) >= 0);
    const whole = comparedOf(column, relative);
    const groups = column.groups?.map((group) => comparedOf(group, relative)).sort(mostChangedFirst);
    return { ...(groups ? withVerdictOfGroups(whole, groups) : whole), accepted, relative, metric, groups };
  });

  const entries = entriesOf(columns);
  const ranked = [...new Set([...entries.map(({ column }) => column), ...columns])];
  const pairable = new Map(matched.flatMap((column) => (column.pairable ? [[column.name, column] as const] : [])));
  const [x, y] = ranked.flatMap(({ name }) => pairable.get(name) ?? []) as (MatchedColumn | undefined)[];
  const drawn = x && y && !sides[1].weighting && entries.some((entry) => isNews(entry) && entry.column.name === x.name);
  const ps = entries.map(({ column, compared }) => (column.accepted ? 1 : compared.rawP));
  return {
    decision: decide([{ ps }], alpha),
    sides: mapBoth(sides, ({ name, size }) => ({ name, rows: size })),
    columns: ranked,
    unmatched,
    leftOut,
    figures: { arrows: drawn ? await arrowsOf(selection, [x, y], seed, work) : undefined },
  };
}
