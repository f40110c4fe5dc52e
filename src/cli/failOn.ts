/** `--fail-on`: the findings that stop a pipeline. */
import { type Finding, FINDINGS } from '../findings/registry';
import { type JudgedColumn } from '../findings/result';
import { isConfirmedSkew } from '../findings/rules/skewed';
import { asideSentence } from '../findings/tell';
import type { Envelope } from '../report/request';
import { InputError } from '../shared/errors';
import { listOf, quoted } from '../shared/format';
import { splitList } from '../shared/lists';

const MEANINGS = new Map<string, readonly Finding[]>([
  ['skewed', FINDINGS.filter(isConfirmedSkew)],
  ...FINDINGS.map((finding) => [finding, [finding]] as const),
]);

export const FAILURE_NAMES = [...MEANINGS.keys()];

export function findingsNamed(list: string): Finding[] {
  return splitList(list).flatMap((name) => {
    const findings = MEANINGS.get(name);
    if (findings) return findings;
    throw new InputError(`--fail-on takes ${listOf(FAILURE_NAMES, Infinity, 'or')}, not ${quoted(name)}.`);
  });
}

/** A sentence for each of the findings that a column of the overview has. */
export function failuresIn({ result }: Envelope, findings: readonly Finding[]): string[] {
  return [...new Set(findings)].flatMap((finding) => {
    const { columns } = result as { columns: readonly Pick<JudgedColumn, 'name' | 'findings'>[] };
    const names = columns.flatMap((column) => (column.findings.includes(finding) ? quoted(column.name) : []));
    return names.length > 0 ? `--fail-on found ${finding} in ${listOf(names)}.` : [];
  });
}

/** Where no skew fails the run, names the skewed columns that were set aside because of their names. */
export function passedOver({ result }: Envelope, findings: readonly Finding[]): string[] {
  const aside = findings.some(isConfirmedSkew) && asideSentence((result as { columns: JudgedColumn[] }).columns);
  return aside ? [`--fail-on found nothing. ${aside} To have it judged, use --roles NAME=measurement.`] : [];
}
