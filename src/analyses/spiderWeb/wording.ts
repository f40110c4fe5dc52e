import type { Report } from '../../report/report';
import { formatNumber } from '../../shared/format';
import { norm } from '../../stats/linear/points';
import { typicalRows } from '../quantilePairs/groups';
import { oddColumnWords } from '../quantilePairs/oddColumn';
import type { Selection } from '../selection/sample';
import { fewRowsSentence, groupWords, pairWords, someGroupsWords, TOO_LITTLE } from '../wording/pairs';
import { directionWords } from '../wording/skew';
import type { GroupWeb, SampleWeb } from './result';

type Summary = Pick<Report, 'headline' | 'detail'>;

const [SLIGHT_LEAN, STRONG_LEAN] = [0.1, 0.4];
/** With fewer rows, a column of skewness 1 beside a normal one shows a clear lean less than half the time. */
const LEAST_ROWS_TO_TELL = 130;

/** "leans strongly towards high a". */
function leanWords({ lean }: SampleWeb, names: readonly string[]): string {
  const length = norm(...lean);
  const strength = length < SLIGHT_LEAN ? 'slightly ' : length > STRONG_LEAN ? 'strongly ' : '';
  return `leans ${strength}towards ${directionWords(names, lean)}`;
}

function consequence({ lean, oddColumn }: SampleWeb): string {
  if (oddColumn) return `It ${oddColumnWords(oddColumn)}, so no one centre describes it well.`;
  return norm(...lean) < SLIGHT_LEAN
    ? TOO_LITTLE
    : 'That pulls the mean away from the typical row, so prefer the median.';
}

/** The caution that follows "no clear lean", with a space before it; empty where the rows are enough. */
function fewRowsCaution(rows: number, grouped: boolean): string {
  return rows < LEAST_ROWS_TO_TELL ? ` ${fewRowsSentence(rows, 'lean', grouped)}` : '';
}

function leanText({ lean, clearLean }: SampleWeb): string {
  return `${formatNumber(norm(...lean), 2)} standard deviations${clearLean ? '' : ', which is slight or within chance'}`;
}

export function webSummaryOfAllRows(web: SampleWeb, names: readonly string[]): Summary {
  const detail = `The lean is ${leanText(web)}.`;
  if (web.clearLean) return { headline: `The cloud ${leanWords(web, names)}. ${consequence(web)}`, detail };
  const next = web.oddColumn ? ` ${consequence(web)}` : fewRowsCaution(web.size, false);
  return { headline: `The cloud of ${pairWords(names)} shows no clear lean.${next}`, detail };
}

export function webSummaryOfGroups(webs: readonly GroupWeb[], selection: Selection): Summary {
  const { names } = selection;
  const leaning = webs.filter(({ clearLean }) => clearLean);
  const most = (leaning.length > 0 ? leaning : webs).reduce((a, b) => (norm(...b.lean) > norm(...a.lean) ? b : a));
  const name = groupWords(selection, most.name);
  const detail = `The lean of ${name} is ${leanText(most)}.`;
  if (leaning.length === 0) {
    return {
      headline: `No group’s cloud of ${pairWords(names)} shows a clear lean.${fewRowsCaution(typicalRows(webs), true)}`,
      detail,
    };
  }
  const subject =
    leaning.length === 1
      ? `The group ${name}`
      : `The cloud is lopsided in ${someGroupsWords(leaning.length, webs.length)}, above all ${name}, which`;
  return { headline: `${subject} ${leanWords(most, names)}. ${consequence(most)}`, detail };
}
