/** Which column the view shows. All are judged, so that it gets the p that the overview gives it. */
import { judgeColumns, type ListedColumn } from '../../findings/judge';
import { newFindings, ranked } from '../../findings/ranking';
import { breaksSymmetry } from '../../findings/traits';
import type { JudgedColumn } from '../../findings/result';
import { asideSentence, quotedNames } from '../../findings/tell';
import type { Work } from '../../shared/work';
import { hasShape } from '../selection/each';
import type { ColumnSelection } from '../selection/sample';

export interface Picked {
  readonly listed: ListedColumn;
  readonly judged: JudgedColumn;
  /** How many columns it was picked from. */
  readonly from: number;
  readonly lowPower: boolean;
  /** Names the skewed columns that were passed over because of their names, or else is `passedOver`. */
  readonly aside?: string;
  /** Names the columns that were not picked from, since all their findings are accepted. */
  readonly passedOver?: string;
}

/** The judged column that the overview leads with or, where none of those has a shape, of those set aside. */
export async function pickColumn(selection: ColumnSelection, alpha: number, work: Work): Promise<Picked> {
  const { listed: given, weighting } = selection;
  const shaped = given.map(({ values, own }) => hasShape(values, own?.weighting ?? weighting));
  const usual = given.some(({ judged }, i) => judged && shaped[i]);
  const listed = usual ? given : given.map((column, i) => ({ ...column, judged: shaped[i] }));
  const { columns, lowPower } = await judgeColumns({ ...selection, listed }, alpha, work);
  const eligible = listed.flatMap(({ judged }, i) => (judged && shaped[i] ? i : []));
  const open = eligible.filter((i) => !columns[i].accepted?.some(breaksSymmetry) || newFindings(columns[i]).length > 0);
  const candidates = open.length > 0 ? open : eligible;
  const accepted = eligible.flatMap((i) => (candidates.includes(i) ? [] : columns[i]));
  const passedOver =
    accepted.length > 0 ? `That leaves out ${quotedNames(accepted)}, whose findings are accepted.` : undefined;
  const places = new Map(ranked(columns).map((column, place) => [column, place]));
  const [best] = candidates.toSorted((a, b) => (places.get(columns[a]) ?? 0) - (places.get(columns[b]) ?? 0));
  return {
    listed: listed[best],
    judged: columns[best],
    from: candidates.length,
    lowPower,
    aside: asideSentence(columns) ?? passedOver,
    passedOver,
  };
}
