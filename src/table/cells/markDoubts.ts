/** Columns whose numbers, like 1,234, could be read with either decimal mark. */
import { formatValue, listOf, quoted } from '../../shared/format';
import { COMMA, POINT } from '../bytes/ascii';
import type { Doubt } from '../table';
import type { Draft, NumberDraft } from './draft';
import { numberCount, provenMark, type Conventions } from './plan';
import { fileMarkOf } from './settle';

/** 998 beside 1.004 suggests that the point separates thousands. */
function hasBareHundreds({ tally, values }: NumberDraft): boolean {
  const bare = numberCount(tally, values.length) - tally.counts.unsurePoint;
  return (
    bare > 0 && values.some((value) => Number.isInteger(value) && Math.abs(value) >= 100 && Math.abs(value) < 1000)
  );
}

/** The way an unsure cell was read, where the file leaves real doubt: "1,234 was read as 1234". */
function doubtfulReading(draft: Draft, conventions: Conventions, fileMark: number | undefined): string | undefined {
  if (draft.kind === 'text' || conventions.mark !== undefined || provenMark(draft.tally) !== undefined)
    return undefined;
  const { unsurePoint, unsureComma } = draft.tally.counts;
  if (unsurePoint + unsureComma === 0) return undefined;
  const written = unsureComma > unsurePoint ? COMMA : POINT;
  const asDecimal = written === draft.mark;
  const usual = draft.mark === POINT && conventions.likelyMark === POINT;
  const mixed = unsurePoint > 0 && unsureComma > 0;
  const plain = usual && !hasBareHundreds(draft);
  if (!mixed && (asDecimal ? plain || fileMark !== undefined : usual && fileMark !== undefined)) return undefined;
  return `1${String.fromCharCode(written)}234 was read as ${formatValue(asDecimal ? 1.234 : 1234)}`;
}

export function markDoubts(names: readonly string[], drafts: readonly Draft[], conventions: Conventions): Doubt[] {
  const fileMark = fileMarkOf(drafts);
  const readings = drafts.map((draft) => doubtfulReading(draft, conventions, fileMark));
  return [...new Set(readings)].flatMap((reading) => {
    if (reading === undefined) return [];
    const where = listOf(names.filter((_, index) => readings[index] === reading).map(quoted));
    const asRead = (drafts[readings.indexOf(reading)] as NumberDraft).mark === COMMA ? 'comma' : 'point';
    const other = asRead === 'comma' ? 'point' : 'comma';
    return {
      text: `The decimal mark of ${where} is ambiguous: a number like ${reading}. If that is wrong, set the decimal mark (--decimal).`,
      fixes: [
        { text: `Read decimal ${other}s`, change: { set: { decimal: other } } },
        { text: `Keep decimal ${asRead}s`, change: { set: { decimal: asRead } } },
      ],
    };
  });
}
