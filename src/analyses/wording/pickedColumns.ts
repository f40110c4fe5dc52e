/** A view that picks its own columns takes flags, codes, times and copies too. It says so, since their shape means little. */
import type { Block, Link } from '../../report/report';
import { listOf, quoted } from '../../shared/format';
import { numberColumns } from '../selection/choices';
import { rolesOf } from '../selection/each';
import type { Selection } from '../selection/sample';
import { seriesWarnings, unitWarnings } from './dependentRows';
import { zeroWarnings } from './zeroWarnings';

const MOST_NAMED = 4;

interface Picked {
  /** The picked columns that are copies or no measurements, each with the reason. */
  readonly others: readonly string[];
  /** The measurements that the view could take. */
  readonly measurements: readonly string[];
  readonly analysis: string;
}

/** Undefined where the user chose the columns, or all that were picked are measurements. */
function pickedOthers({ names, origin }: Selection): Picked | undefined {
  if (!origin || origin.request.columns) return undefined;
  const { files, request } = origin;
  const columns = numberColumns(files).filter(({ name }) => name !== request.group && name !== request.within);
  const roles = rolesOf(files[0], columns, false);
  const isMeasurement = ({ role, judged }: (typeof roles)[number]): boolean => role === 'measurement' && judged;
  const others = roles
    .filter((column) => !isMeasurement(column) && names.includes(column.name))
    .map(({ name, reason }) => `${quoted(name)} (${reason})`);
  const measurements = roles.filter(isMeasurement).map(({ name }) => name);
  return others.length > 0 ? { others, measurements, analysis: request.analysis } : undefined;
}

function viewLink(text: string, analysis: string, columns: readonly string[]): Link {
  return { text, action: { kind: 'view', analysis, columns } };
}

/** For a view of all columns together. */
export function pickedColumnsWarnings(selection: Selection): Block[] {
  const picked = pickedOthers(selection);
  const columns = picked?.measurements.filter((name) => selection.names.includes(name)) ?? [];
  if (!picked || columns.length === 0) return [];
  const { others, analysis } = picked;
  const text = `This includes ${listOf(others, MOST_NAMED)}, which the overview leaves out.`;
  const link = viewLink('Use the measurements only', columns.length > 1 ? analysis : 'distribution', columns);
  return [{ kind: 'warning', text, links: [link] }];
}

/** For a view of a pair, which takes the first two columns. */
function pickedPairWarnings(selection: Selection): Block[] {
  const picked = pickedOthers(selection);
  if (!picked || picked.measurements.length < 2) return [];
  const { others, measurements, analysis } = picked;
  const pair = measurements.slice(0, 2);
  const were = others.length === 1 ? 'was picked only because it comes' : 'were picked only because they come';
  const text = `${listOf(others)} ${were} early in the file. Choose two measurements instead (--columns).`;
  return [{ kind: 'warning', text, links: [viewLink(`Use ${listOf(pair.map(quoted))}`, analysis, pair)] }];
}

/** What stands above every view of a pair. */
export function pairWarnings(selection: Selection): Block[] {
  return [
    ...pickedPairWarnings(selection),
    ...zeroWarnings(selection),
    ...unitWarnings(selection),
    ...seriesWarnings(selection),
  ];
}
