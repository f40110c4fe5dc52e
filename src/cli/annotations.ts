/** `--annotate github`: findings as GitHub's workflow commands, which a pull request shows on their lines. */
import { isAccepted } from '../findings/ranking';
import { createHash } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';
import type { FaultyCells } from '../analyses/faultyCells';
import type { ProblemId } from '../findings/names';
import { ruleOf } from '../findings/registry';
import type { JudgedColumn } from '../findings/result';
import { formatSkewness } from '../findings/words';
import type { Envelope } from '../report/request';
import { formatCount, plural, quoted, visible } from '../shared/format';
import { cellRange } from '../table/cellRange';
import { hasLines } from '../table/rowCells';
import type { Table } from '../table/table';
import { pathInRepository } from './repository';
import { unfoldMetrics } from '../report/unfoldMetrics';

/** In larger JSON, an annotation stands on the first line of its record rather than on the line of its cell. */
const MOST_JSON_BYTES = 50_000_000;

export interface Annotation {
  readonly level: 'error' | 'warning' | 'notice';
  readonly rule?: string;
  /** Counted from 0. */
  readonly line?: number;
  readonly message: string;
}

export interface Findings {
  readonly path: string;
  readonly table: Table;
  readonly envelope: Envelope;
  readonly faults: FaultyCells;
  readonly failOn: readonly ProblemId[];
}

function escaped(text: string, signs: RegExp): string {
  return text.replace(signs, (sign) => `%${sign.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`);
}

function commandOf({ level, rule, line, message }: Annotation, file: string | undefined): string {
  const title = rule ? `Symmetry Lens (${rule})` : 'Symmetry Lens';
  const properties = Object.entries({ file, line: file && line !== undefined ? String(line + 1) : undefined, title });
  const listed = properties.flatMap(([key, value]) => (value ? `${key}=${escaped(value, /[%\r\n:,]/g)}` : []));
  return `::${level} ${listed.join(',')}::${escaped(visible(message), /%/g)}\n`;
}

/** A record of JSON may span lines, and only its text tells which holds a cell. */
function linesAt(path: string, table: Table): ((line: number) => string) | undefined {
  if (path === '-' || table.places.cells.by !== 'path' || !hasLines(table)) return undefined;
  const stats = statSync(path);
  if (!stats.isFile() || stats.size > MOST_JSON_BYTES) return undefined;
  const lines = new TextDecoder().decode(readFileSync(path)).split(/\r\n|\r|\n/);
  return (line) => lines[line] ?? '';
}

function cellAnnotations({ path, table, faults: { cells }, failOn }: Findings): Annotation[] {
  const lineAt = cells.length > 0 ? linesAt(path, table) : undefined;
  return cells.map(({ rule, likely, row, column, message }) => {
    const level = failOn.includes(rule) ? 'error' : likely ? 'warning' : 'notice';
    if (path === '-' || !hasLines(table)) return { level, rule, message: `Row ${formatCount(row)}: ${message}` };
    return { level, rule, message, line: cellRange(table, row, column, lineAt).start.line };
  });
}

/** The line of a column's name. For one that the table lacks, it is that of the first name. */
export function lineOfName(table: Table, name: string | undefined): number | undefined {
  const place = Math.max(
    0,
    table.columns.findIndex((column) => column.name === name),
  );
  return hasLines(table) ? (table.places.names[place]?.start.line ?? 0) : undefined;
}

/** What `--fail-on` finds in a column as a whole, such as a skew, stands on the column's name. */
function columnAnnotations({ table, envelope, faults, failOn }: Findings): Annotation[] {
  const { columns } = envelope.result as {
    columns: readonly Pick<JudgedColumn, 'name' | 'findings' | 'accepted' | 'skewness' | 'metric'>[];
  };
  return unfoldMetrics(columns).flatMap(({ name, findings, accepted, skewness, metric }) => {
    const line = lineOfName(table, metric?.column ?? name);
    const figure = skewness === null ? '' : ` Its skewness is ${formatSkewness(skewness)}.`;
    return findings
      .filter(
        (rule) =>
          failOn.includes(rule) &&
          !isAccepted({ accepted }, rule) &&
          !faults.cells.some((cell) => cell.rule === rule && cell.columnName === name),
      )
      .map((rule) => ({ level: 'error', rule, line, message: `${quoted(name)}: ${ruleOf(rule).label}.${figure}` }));
  });
}

/** GitHub shows only the first few of each level, so every rule and column gets one before any gets a second. */
function inTurns(annotations: readonly Annotation[], { cells }: FaultyCells): Annotation[] {
  const counts = new Map<string, number>();
  const turns = cells.map(({ rule, columnName }) => {
    const key = `${rule} ${columnName}`;
    return counts.set(key, (counts.get(key) ?? 0) + 1).get(key) ?? 0;
  });
  return annotations
    .map((annotation, i) => ({ annotation, turn: turns[i] }))
    .sort((a, b) => a.turn - b.turn)
    .map(({ annotation }) => annotation);
}

export function workflowCommands(annotations: readonly Annotation[], path: string): string {
  const file = path === '-' ? undefined : pathInRepository(path, process.env.GITHUB_WORKSPACE);
  return annotations.map((annotation) => commandOf(annotation, file)).join('');
}

export function githubAnnotations(findings: Findings): string {
  const { path, faults } = findings;
  const more: Annotation[] =
    faults.unlisted > 0
      ? [{ level: 'notice', message: `Not listed: ${plural(faults.unlisted, 'more cell')} like these.` }]
      : [];
  const all = [...columnAnnotations(findings), ...more, ...inTurns(cellAnnotations(findings), faults)];
  return workflowCommands(all, path);
}

/** Keeps a runner from taking a column's name in the report for a command. No text can hold its own hash. */
export function withoutCommands(report: string): string {
  const token = createHash('sha256').update(report).digest('hex');
  return `::stop-commands::${token}\n${report}::${token}::\n`;
}
