/** A value such as −999 beyond all the others. The reader spots it (`likelyCodes`), since every view must warn of it. */
import { formatValue, listOf, plural } from '../../shared/format';
import { massOf } from '../../stats/column/frequencies';
import { spanWithout } from '../../stats/column/outliers';
import { defineRule } from '../rule';
import { strayWeight } from '../weights';
import { amountOf, missingLinks, otherValuesPhrase } from '../words';

/** A code in more than this share of the rows often has a meaning of its own. */
const COMMON = 0.2;

export const missingCode = defineRule({
  id: 'missing-code',
  field: 'codes',
  label: 'code for missing',
  kind: 'fault',
  readerWarns: true,
  priority: 100,
  discrete: true,
  transform: 'postponed',
  removes: 'the code',
  rows: { most: 2, why: () => 'may be a code for missing' },

  detect({ body, sample }) {
    const keep = spanWithout(body, sample.likelyCodes);
    const indices = sample.likelyCodes.map((code) => body.values.indexOf(code));
    const seen = indices
      .filter((i) => i >= 0 && (i < keep[0] || i >= keep[1]))
      .map((i) => ({ value: body.values[i], count: Math.max(1, Math.round(massOf(body, i, i + 1))) }));
    return seen.length > 0 ? { seen, keep } : undefined;
  },

  values: (codes) => codes,

  suspectCells: (codes, body) => ({
    includes: (value) => codes.some((code) => code.value === value),
    message: () => `is likely a code for missing: it stands apart from ${otherValuesPhrase(body)}.`,
  }),

  weigh: strayWeight,

  tell(codes, subject) {
    const { name, trait, whole, body, withoutOthers } = subject;
    const values = listOf(codes.map(({ value }) => formatValue(value)));
    const rows = codes.reduce((sum, { count }) => sum + count, 0);
    // A single high value may as well be the most that a field takes.
    const meaning = `${rows === 1 && codes[0].value > 0 ? 'possibly' : 'likely'} a code${trait ? '' : ' for missing'}`;
    const aside = withoutOthers && ` without ${withoutOthers}`;
    const [mean, rest] = [whole.mean, body.mean].map((each) => amountOf(each, subject));
    return {
      chip: `${values} in ${plural(rows, 'row')} (${trait ? 'a code' : 'missing'}?)`,
      ofSeveral: 'hold likely codes for missing',
      brief: `holds ${values}, ${meaning}`,
      clause: `holds ${values} in ${plural(rows, 'row')}, apart from its other values and ${meaning}`,
      fact: `holds ${values} in ${plural(rows, 'row')}, apart from ${otherValuesPhrase(body)}${aside}`,
      consequence: `The other values have mean ${rest}${aside}, and all together ${mean}.`,
      title: (names) => `${trait ? 'A code with a meaning' : 'Suspect values'} in ${names}`,
      advice: trait
        ? `Most of those rows ${trait}, so it may stand for that, and leaving them out would bias the rest.`
        : `If that means “missing”, read it as such (--missing)${rows > COMMON * subject.count ? '; if “no limit” or “never”, that would bias the rest' : ''}.`,
      links: missingLinks(
        name,
        codes.map(({ value }) => value),
      ),
    };
  },
});
