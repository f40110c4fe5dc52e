/** What a rule is handed, to tell or to weigh one of its findings. */
import { listOf } from '../shared/format';
import { type Finding, RULES } from './registry';
import type { JudgedColumn, Judgement } from './result';
import type { Subject } from './rule';
import { breaksIndependence, seenFor } from './traits';
import { formatSkewness } from './words';

function takenOutBy(findings: readonly Finding[]): string {
  return listOf(RULES.flatMap(({ id, removes }) => (removes && findings.includes(id) ? removes : [])));
}

/** "the pile and the outliers", where leaving those out changes the skewness; else empty. */
export function leftOutOfBody({ skewness, sizes, findings }: Judgement): string {
  if (!sizes || formatSkewness(sizes.body.skewness) === formatSkewness(skewness)) return '';
  return takenOutBy(findings);
}

/** `sample` is the column, or one of its groups. */
export function subjectOf(
  finding: Finding,
  sample: Judgement,
  { name, role, quantity }: Pick<JudgedColumn, 'name' | 'role' | 'quantity'>,
): { seen: unknown; subject: Subject } {
  const { rawP, sizes, figures, replicates = 1 } = sample;
  const count = sample.count / replicates;
  if (!sizes || !figures.whole) throw new Error(`${name} has ${finding} without its sizes.`);
  const rows = figures.farRows.filter((row) => row.finding === finding);
  const about = { name, role, quantity, count, rawP, whole: figures.whole, body: sizes.body, rows };
  const withoutOthers = takenOutBy(sample.findings.filter((other) => other !== finding));
  const subject = { ...about, without: leftOutOfBody(sample), withoutOthers, dependent: breaksIndependence(sample) };
  return { seen: seenFor(finding, sizes), subject };
}
