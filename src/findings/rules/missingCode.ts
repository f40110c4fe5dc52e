/** A value such as −999 beyond all the others. The reader spots it (`likelyCodes`), since every view must warn of it. */
import { formatValue, listOf, plural } from '../../shared/format';
import { massOf } from '../../stats/column/frequencies';
import { spanWithout } from '../../stats/column/outliers';
import { defineRule } from '../rule';
import { missingLinks, otherValuesPhrase } from '../words';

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
  rows: { most: 2, why: () => 'likely a code for missing' },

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

  tell(codes, { name }) {
    const values = listOf(codes.map(({ value }) => formatValue(value)));
    const rows = codes.reduce((sum, { count }) => sum + count, 0);
    return {
      chip: `${values} in ${plural(rows, 'row')} (missing?)`,
      ofSeveral: 'hold likely codes for missing',
      brief: `holds ${values}, likely a code for missing`,
      clause: `holds ${values} in ${plural(rows, 'row')}, far from its other values and likely a code for missing`,
      consequence: 'Check that value first, since it bends every figure.',
      title: (names) => `Check the suspect values in ${names}`,
      advice: 'If a value means “missing”, read it as that (--missing). Left in, it bends every figure.',
      links: missingLinks(
        name,
        codes.map(({ value }) => value),
      ),
    };
  },
});
