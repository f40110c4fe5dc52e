/** Columns of durations, which are read as seconds, and how they are told from times of day. */
import { range, sharedFloat64 } from '../../shared/arrays';
import { formatValue, listOf, quoted } from '../../shared/format';
import { POINT } from '../bytes/ascii';
import { verdictOf, type Rules } from '../rules';
import { levelCount, levelText, type Doubt } from '../table';
import { isNamed } from '../vocabulary';
import { sampleCells, type Draft, type DurationReading, type TextDraft } from './draft';
import { DAY, durationSeconds, HOUR, isClock, readDuration, type DurationText } from './durationText';
import { MissingMarkers, ownMarkers } from './missing';
import { NumberSink } from './numberSink';
import { chosenRole, hasFewWords, type Conventions } from './plan';

/** Cells from all over a column, in the order of the rows. */
interface Sample {
  readonly name: string;
  readonly role?: string;
  readonly forms: ReadonlySet<DurationText['form']>;
  /** What each would be as a time of day, in seconds from midnight. */
  readonly clocks: readonly number[];
  /** Some have a plus sign, as the time behind a race's winner has. */
  readonly signed: boolean;
}

const FEWEST_FOR_A_GUESS = 5;
/** Times of day are seldom mostly before 05:00, so a column of such values more likely holds durations. */
const EARLY_MORNING = 5 * HOUR;
/** Timetables write the small hours of the next day as 25:10:00, but go no further than this. */
const LATEST_IN_TIMETABLE = 36 * HOUR;

function areMostlyBelow({ clocks }: Sample, limit: number): boolean {
  return clocks.length >= FEWEST_FOR_A_GUESS && 2 * clocks.filter((clock) => clock < limit).length > clocks.length;
}

function stepsOf({ clocks }: Sample): number[] {
  return clocks.slice(1).map((clock, index) => clock - clocks[index]);
}

function mostlyRise(sample: Sample): boolean {
  const steps = stepsOf(sample);
  return steps.filter((step) => step >= 0).length >= 0.9 * steps.length;
}

/** Whether the values rise like the times in a log: from zero, or by a few regular steps. */
function ticksLikeClock(sample: Sample): boolean {
  const steps = stepsOf(sample);
  return mostlyRise(sample) && (sample.clocks[0] === 0 || 4 * new Set(steps).size <= steps.length + 3);
}

type Meaning = DurationReading['meaning'] | 'times of day';

/** Tells durations from times of day. Where no rule holds, the cells are times of day. */
const RULES: Rules<Sample, Meaning> = [
  ['the user says that it is a time', ({ role }) => role === 'time', 'times of day'],
  ['the user gave it another role', ({ role }) => role !== undefined, 'durations'],
  ['days or units are written out', ({ forms }) => forms.has('certain'), 'durations'],
  ['it is named as a duration', ({ name }) => isNamed(name, 'duration'), 'durations'],
  ['it ticks like a clock', ticksLikeClock, 'times of day'],
  [
    'no timetable shows it',
    ({ clocks, forms }) =>
      !forms.has('pair') && !forms.has('lap') && clocks.some((clock) => clock > LATEST_IN_TIMETABLE),
    'durations',
  ],
  ['it is named as a time of day', ({ name }) => isNamed(name, 'timeOfDay'), 'times of day'],
  ['it has a plus sign', ({ signed }) => signed, 'durations'],
  ['it has minutes and tenths of seconds', ({ forms }) => forms.has('lap'), 'durations'],
  ['no clock shows it', ({ clocks }) => clocks.some((clock) => clock < 0 || clock > DAY), 'durations'],
  [
    'it is short, and in order',
    (sample) => areMostlyBelow(sample, EARLY_MORNING) && mostlyRise(sample),
    'likely times',
  ],
  ['it is mostly under an hour', (sample) => areMostlyBelow(sample, HOUR), 'durations'],
  ['it is mostly under five hours', (sample) => areMostlyBelow(sample, EARLY_MORNING), 'likely durations'],
];

const LEVELS_PEEKED = 8;
const CELLS_SAMPLED = 1000;

function sampleOf(name: string, draft: TextDraft, conventions: Conventions): (Sample & { pair?: string }) | undefined {
  const first = range(Math.min(LEVELS_PEEKED, levelCount(draft))).map((levelId) => levelText(draft, levelId));
  if (first.every((text) => readDuration(text) === undefined)) return undefined;
  const cells = sampleCells(draft, CELLS_SAMPLED);
  const durations = cells.flatMap((cell) => readDuration(cell) ?? []);
  const forms = new Set(durations.map(({ form }) => form));
  if (2 * durations.length <= cells.length || (forms.has('amount') && !forms.has('certain'))) return undefined;
  // Beside 1:02:11, 59:12 is minutes and seconds.
  const onlyPairs = forms.size === 1 && forms.has('pair');
  const clocks = durations.map(({ seconds, form }) => (form === 'pair' && !forms.has('lap') ? 60 * seconds : seconds));
  const pair = onlyPairs ? cells.find((cell) => durationSeconds(cell)) : undefined;
  return {
    name,
    role: chosenRole(name, conventions),
    forms,
    clocks,
    pair,
    signed: cells.some((cell) => cell.startsWith('+')),
  };
}

const BARE = /^\+?\d+(?:[.,]\d+)?$/;
const bareValue = (text: string): number => Number(text.replace(',', '.'));

/** Whether a column that was read as numbers left out cells such as 1:11.23. */
export function hasClockStrays({ tally }: Draft): boolean {
  return tally?.strays.some(({ text }) => isClock(text)) ?? false;
}

/**
 * Whether numbers are seconds beside longer times such as 1:11.23, as a stopwatch shows them. Clocks without tenths must
 * begin where the numbers end, at a minute.
 */
function hasBareSeconds(name: string, draft: TextDraft): boolean {
  if (!hasClockStrays(draft)) {
    const peeked = range(Math.min(LEVELS_PEEKED, levelCount(draft))).map((levelId) => levelText(draft, levelId));
    if (!peeked.some(isClock) || !sampleCells(draft, CELLS_SAMPLED).some((cell) => BARE.test(cell))) return false;
  }
  if (isNamed(name, 'hoursAndMinutes', 'timeOfDay') && !isNamed(name, 'duration')) return false;
  let [most, leastClock, clocks, laps] = [0, Infinity, 0, false];
  for (let levelId = 0; levelId < levelCount(draft); levelId++) {
    const text = levelText(draft, levelId);
    if (BARE.test(text)) most = Math.max(most, bareValue(text));
    const clock = isClock(text) ? readDuration(text) : undefined;
    if (!clock) continue;
    leastClock = Math.min(leastClock, clock.seconds);
    laps ||= clock.form === 'lap';
    clocks++;
  }
  const joined = most < 60 && leastClock >= 60 && leastClock < 4 * most && !isNamed(name, 'hoursAndMinutes');
  return most > 0 && clocks > 0 && (laps || joined);
}

/** Reads a text column as durations in seconds. Undefined where it is clearly something else. */
export function asDurations(name: string, draft: TextDraft, conventions: Conventions): Draft | undefined {
  const bare = hasBareSeconds(name, draft);
  const sample = bare ? undefined : sampleOf(name, draft, conventions);
  const meaning = bare ? 'durations' : sample && verdictOf(RULES, sample);
  if (!meaning || meaning === 'times of day') return undefined;
  if (meaning === 'likely times') return { ...draft, durations: { meaning } };
  const inHours = sample?.pair !== undefined && isNamed(name, 'hoursAndMinutes');
  const markers = new MissingMarkers([...conventions.missing, ...ownMarkers(conventions.missing, name)]);
  const secondsOf = (text: string): number | undefined => {
    const seconds = /^0+$/.test(text) || (bare && BARE.test(text)) ? bareValue(text) : readDuration(text)?.seconds;
    return seconds === undefined || markers.has(text) ? undefined : inHours ? 60 * seconds : seconds;
  };
  const levels = range(levelCount(draft)).map((levelId) => secondsOf(levelText(draft, levelId)));
  const sink = new NumberSink(sharedFloat64(draft.levelIds.length), POINT, markers);
  draft.levelIds.forEach((levelId, row) => {
    const seconds = levelId < 0 ? undefined : levels[levelId];
    const text = seconds !== undefined || levelId < 0 ? '' : levelText(draft, levelId);
    if (seconds !== undefined) sink.values[row] = seconds;
    else if (markers.has(text) || markers.hasAmongNumbers(text)) sink.text(markers.has(text) ? '' : text, row);
    // Anything else is left out, even a bare number whose unit is unknown.
    else sink.stray(text, row);
  });
  const tally = sink.tally();
  if (!hasFewWords(tally, sink.values.length)) return undefined;
  const pair = sample?.pair === undefined ? undefined : { text: sample.pair, inHours };
  const texts = levels.flatMap((seconds, levelId) => (seconds === undefined ? [] : levelText(draft, levelId)));
  const written = {
    pairs: texts.some((text) => /^[^:]*:[^:]*$/.test(text) && !text.includes('day'))
      ? inHours
        ? 'hours'
        : 'minutes'
      : undefined,
    bare,
  } as const;
  return { kind: 'number', mark: POINT, values: sink.values, tally, durations: { meaning, pair, written } };
}

interface DurationColumn extends DurationReading {
  readonly name: string;
}

function durationColumns(
  names: readonly string[],
  drafts: readonly Draft[],
  meaning: DurationReading['meaning'],
): DurationColumn[] {
  const looks: DurationColumn[] = [];
  for (const [index, { durations }] of drafts.entries())
    if (durations?.meaning === meaning) looks.push({ ...durations, name: names[index] });
  return looks;
}

function readAsSeconds(looks: readonly DurationColumn[]): string {
  const names = listOf(looks.map(({ name }) => quoted(name)));
  const pairs = [true, false].flatMap((inHours) => {
    const look = looks.find(({ pair }) => pair?.inHours === inHours);
    if (!look?.pair) return [];
    const seconds = formatValue((durationSeconds(look.pair.text) ?? NaN) * (inHours ? 60 : 1));
    return ` In ${quoted(look.name)}, ${look.pair.text} was taken for ${inHours ? 'hours and minutes' : 'minutes and seconds'}, which makes ${seconds}.`;
  });
  const bare = looks.some(({ written }) => written?.bare) ? ' Plain numbers beside them were taken for seconds.' : '';
  return `${names} ${looks.length > 1 ? 'were' : 'was'} read as durations, in seconds.${pairs.join('')}${bare}`;
}

export function durationNotes(names: readonly string[], drafts: readonly Draft[]): string[] {
  const looks = durationColumns(names, drafts, 'durations');
  return looks.length > 0 ? [readAsSeconds(looks)] : [];
}

const MOST_FIXES = 4;

export function durationDoubts(names: readonly string[], drafts: readonly Draft[]): Doubt[] {
  const doubt = (looks: readonly DurationColumn[], text: string, as: string, role: string): Doubt[] => {
    if (looks.length === 0) return [];
    const fixes = looks.slice(0, MOST_FIXES).map(({ name }) => ({
      text: `Read ${quoted(name)} as ${as}`,
      change: { add: { roles: `${name}=${role}` } },
    }));
    return [
      { text: `${text} If they are ${as}, set the role ${quoted(`${looks[0].name}=${role}`)} (--roles).`, fixes },
    ];
  };
  const [durations, times] = [
    durationColumns(names, drafts, 'likely durations'),
    durationColumns(names, drafts, 'likely times'),
  ];
  const unread = `The cells of ${listOf(times.map(({ name }) => quoted(name)))} were taken for times of day, and not analysed.`;
  return [
    ...doubt(durations, readAsSeconds(durations), 'times of day', 'time'),
    ...doubt(times, unread, 'durations', 'measurement'),
  ];
}
