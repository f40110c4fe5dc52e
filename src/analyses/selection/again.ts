import type { Request } from '../../report/request';
import type { Work } from '../../shared/work';
import type { Needs } from '../analysis';
import type { Chosen } from './sample';
import { select, type Selected, type SelectionFor } from './select';

/** What a view with other needs would be given for the same files and choices, but for some `changes`. */
export function selectAgain<const Given extends Needs>(
  { tables, origin = { files: tables, request: { analysis: '' } } }: Chosen,
  needs: Given,
  work: Work,
  changes: Partial<Request> = {},
): Promise<Selected<SelectionFor<Given>>> {
  return select(origin.files, needs, { ...origin.request, ...changes }, work);
}
