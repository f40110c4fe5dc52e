/**
 * The ways to write a date or a time. A form says which of a text's digits are the year, the month and so on. It does not
 * depend on what the digits are, so a million timestamps share one.
 */
import { ERAS, monthNamed, plainWord, weekdayNamed, ZONE_HOURS } from './words';

export const DATE_ORDERS = ['month-first', 'day-first', 'year-first'] as const;
/** How 01/02/03 is read. In Dec-22 and 12/22, `year-first` takes 22 for the year, and the others for the day. */
export type DateOrder = (typeof DATE_ORDERS)[number];

const FIELDS = [
  ...(['year', 'half', 'quarter', 'month', 'week', 'weekday', 'day', 'yearDay', 'serial'] as const),
  ...(['hour', 'minute', 'second', 'fraction', 'zoneHours', 'zoneMinutes'] as const),
];
export type Field = (typeof FIELDS)[number];

/** A stretch of a text's digits, counted without the other characters. It is empty where the form lacks the field. */
export interface Digits {
  readonly start: number;
  readonly length: number;
}

export interface Form extends Readonly<Record<Field, Digits>> {
  /** A `date` may have a time of day too. A `day of the year` has no year. */
  readonly kind: 'date' | 'day of the year' | 'time of day';
  readonly namedMonth?: number;
  /** What to add to the year of an era. */
  readonly era?: number;
  readonly meridiem?: 'am' | 'pm';
  /** Where it has a zone: the hours ahead of UTC that its name gives, and the sign of its digits. */
  readonly zone?: { readonly hours: number; readonly sign: number };
  /** It is read differently in each `DateOrder`. */
  readonly needsOrder: boolean;
  /** Such a text is as often something else, so it is a date only in a column that is known to hold times. */
  readonly weak: boolean;
}

export const MOST_DIGITS = 48;
/** A text's digits are replaced by private characters from this one on, which tell a pattern's groups their places. */
const FIRST_MARK = 0xe000;
const MARK = '[\\ue000-\\ue02f]';

/** In a pattern, # stands for a digit. */
const pattern = (source: string, flags = ''): RegExp => new RegExp(source.replaceAll('#', MARK), `u${flags}`);

const BEFORE_CLOCK = '(?:(?<=#)t|(?<early>上午|下午|午前|午後|오전|오후) ?)?';
const AFTER_CLOCK = String.raw`(?!#)(?: ?(?<late>[ap])\.? ?m\b\.?)?(?: ?(?<zone>${[...ZONE_HOURS.keys()].join('|')})\b)?(?: ?(?<sign>[+-])(?<zoneHours>##?)(?::?(?<zoneMinutes>##))?(?!#)(?: [a-z]{3,4}$)?)?(?: ?[(\[].*[)\]]$)?`;
const FRACTION = '(?:[.,:](?<fraction>#+))?';

const CLOCKS = [
  `(?<!#)(?<hour>##?):(?<minute>##)(?::(?<second>##)${FRACTION})?`,
  '(?<!#)(?<hour>##?)[时時点시](?: ?(?<minute>##?)[分분](?: ?(?<second>##?)[秒초])?)?',
  '(?<!#)(?<hour>##?)h(?<minute>##)',
  String.raw`(?<!#)(?<hour>##?)(?= ?[ap]\.?m\b)`,
  // 20240131T0930, and after a whole date 09.30.00, 09-30-00 or the hour alone.
  `(?<=^#{8}[t_ -]?)(?<hour>##)(?:(?<minute>##)(?:(?<second>##)${FRACTION})?)?`,
  `(?<=^#+[-./]##?[-./]#+[t_ ])(?<hour>##?)(?:[.-](?<minute>##)(?:[.-](?<second>##)${FRACTION})?)?`,
].map((clock) => pattern(BEFORE_CLOCK + clock + AFTER_CLOCK));

const YYYY = '(?<year>####)';
const YEAR = '(?<year>####|##)';
const MONTH = '(?<month>##?)';
const DAY = '(?<day>##?)';
const NAME = '(?<name>\\p{L}{3,})';
const QUARTER = '(?:q|t|k|qtr|quarter|quartal|trim|trimestre|kwartaal|kvartal|кв)';
const WEEK = '(?:w|wk|week|cw|woche|semaine|semana)';
const CJK_YEAR = `(?:(?<era>${Object.keys(ERAS).join('|')}) )?(?<year>#{1,4}) [年년]`;

interface DateForm {
  /** Matched against the text's words and numbers, with one space between them. */
  readonly patterns: Readonly<Record<DateOrder, RegExp>>;
  readonly needsOrder: boolean;
  readonly weak: boolean;
}

function form(monthFirst: string, dayFirst = monthFirst, yearFirst = dayFirst): DateForm {
  const whole = (source: string): RegExp => pattern(`^${source}$`);
  return {
    patterns: { 'month-first': whole(monthFirst), 'day-first': whole(dayFirst), 'year-first': whole(yearFirst) },
    needsOrder: monthFirst !== yearFirst,
    weak: false,
  };
}

const weak = (dateForm: DateForm): DateForm => ({ ...dateForm, weak: true });

/** The first that matches is taken. */
const dateForms = (): DateForm[] => [
  // pandas writes a week as its first and last day.
  form(`${YYYY} ${MONTH} ${DAY}(?: #### ## ##)?`),
  form(`${MONTH} ${DAY} ${YEAR}`, `${DAY} ${MONTH} ${YEAR}`, `(?<year>##) ${MONTH} ${DAY}`),
  form(`${DAY} ${NAME} ${YEAR}`),
  form(`${NAME} ${DAY} ${YEAR}`),
  form(`${YYYY} ${NAME}(?: ${DAY})?`),
  form(`${NAME} ${YYYY}`),
  form(`${YYYY} (?:mm? )?${MONTH}`),
  form(`${MONTH} ${YYYY}`),
  form(`${NAME} ${DAY}`, undefined, `${NAME} (?<year>##)`),
  form(`${DAY} ${NAME}`, undefined, `(?<year>##) ${NAME}`),
  form(`${QUARTER} (?<quarter>#) ${YEAR}`),
  form(`(?<quarter>#) ${QUARTER} ${YEAR}`),
  form(`${YEAR} ${QUARTER} (?<quarter>##?)`),
  form(`[hs] (?<half>#) ${YYYY}`),
  form(`${YYYY} [hs] (?<half>#)`),
  form(`${YYYY} ${WEEK} (?<week>##?)(?: (?<weekday>#))?`),
  form(`(?:${WEEK}|kw) (?<week>##?) ${YYYY}`),
  form(`${CJK_YEAR}(?: ${MONTH} [月월](?: ${DAY}(?: [日일号])?)?)?`),
  form(`${CJK_YEAR}第? (?<quarter>#) (?:季度|四半期|분기)`),
  form(`${MONTH} [月월] ${DAY} [日일号]`),
  weak(form(`${YYYY}(?<month>##)(?<day>##)?`)),
  weak(form(`${YYYY}(?: (?<yearDay>###))?`)),
  weak(form('(?<serial>#####)(?: (?<fraction>#+))?')),
  weak(form(`${MONTH} ${DAY}`, `${DAY} ${MONTH}`, `${MONTH} (?<year>##)`)),
];
let builtForms: DateForm[] | undefined;

const TOKEN = pattern('#+|[\\p{L}\\p{M}]+', 'g');
const DIGIT = pattern('#');
const SIGNS_ONLY = pattern("^(?:#|[\\p{L}\\p{M}\\s,./:_'’()°–-])*$");
/** Beside a month's name or a clock: "the 1st of May at", "1 de mayo de 2024". Elsewhere such letters make a code. */
const FILLER = /^(?:st|nd|rd|th|er|o|the|of|at|de|del|den|le|a|as|las|um|uhr|om|kl|klo|feira|r)$/;
const YEAR_WORD = /^(?:fy|г|года)$/;
const CJK_WEEKDAY = /\([月火水木金土日월화수목금토일]\)|(?:星期|周)[一二三四五六日天]|.曜日|.요일/u;

/** A date's words and numbers, without fillers and the day of the week. */
function essentialsOf(date: string, hasClock: boolean): string {
  const all = (date.replace(CJK_WEEKDAY, ' ').match(TOKEN) ?? []).map(plainWord);
  const months = all.filter((token) => monthNamed(token)).length;
  const tokens = all.filter((word) => !YEAR_WORD.test(word) && !((hasClock || months > 0) && FILLER.test(word)));
  // "mar" is March, unless another month follows it.
  const weekday = tokens.findIndex((token) => weekdayNamed(token) && (months > 1 || !monthNamed(token)));
  return tokens.filter((_, i) => i !== weekday).join(' ');
}

type Groups = Partial<Record<string, string>>;

function dateIn(essentials: string, order: DateOrder): (Omit<DateForm, 'patterns'> & { groups: Groups }) | undefined {
  for (const { patterns, ...traits } of (builtForms ??= dateForms())) {
    const groups: Groups | undefined = patterns[order].exec(essentials)?.groups;
    if (groups && (groups.name === undefined || monthNamed(groups.name))) return { ...traits, groups };
  }
  return undefined;
}

const LONGEST_TEXT = 80;

/** Undefined for a text that is no date or time, whatever its digits. */
export function formOf(text: string, order: DateOrder): Form | undefined {
  if (text.length > LONGEST_TEXT || DIGIT.test(text)) return undefined;
  let count = 0;
  const marked = text.replace(/\d/g, () => String.fromCharCode(FIRST_MARK + count++));
  if (count === 0 || count > MOST_DIGITS) return undefined;
  // Apache's logs put the time in square brackets.
  const plain = marked
    .normalize('NFKC')
    .toLowerCase()
    .trim()
    .replace(/^\[(.*)\]$/, '$1');
  const clock = CLOCKS.reduce<RegExpExecArray | null>((found, each) => found ?? each.exec(plain), null);
  const rest = clock ? `${plain.slice(0, clock.index)} ${plain.slice(clock.index + clock[0].length)}` : plain;
  if (!SIGNS_ONLY.test(rest)) return undefined;
  const date = dateIn(essentialsOf(rest, clock !== null), order);
  if (!date && !/^\s*(?:uhr)?$/.test(rest)) return undefined;
  const groups: Groups = {
    ...date?.groups,
    ...clock?.groups,
    fraction: date?.groups.fraction ?? clock?.groups?.fraction,
  };
  const digits = FIELDS.map((field) => {
    const marks = groups[field] ?? '';
    return [field, { start: marks ? marks.charCodeAt(0) - FIRST_MARK : 0, length: marks.length }];
  });
  const { name, era, early, late, zone, sign, year, serial } = groups;
  const half = early ?? late;
  const offset = { hours: ZONE_HOURS.get(zone ?? 'z') ?? 0, sign: sign === '-' ? -1 : 1 };
  return {
    ...(Object.fromEntries(digits) as Record<Field, Digits>),
    kind: !date ? 'time of day' : (year ?? serial) ? 'date' : 'day of the year',
    namedMonth: name ? monthNamed(name) : undefined,
    era: era ? ERAS[era] : undefined,
    meridiem: half === undefined ? undefined : /p|下|後|후/.test(half) ? 'pm' : 'am',
    zone: (zone ?? sign) ? offset : undefined,
    needsOrder: date?.needsOrder ?? false,
    weak: (date?.weak ?? false) && !/[t:]/.test(clock?.[0] ?? ''),
  };
}
