import type { Request } from '../../report/request';
import type { Work } from '../../shared/work';
import type { Needs } from '../analysis';
import type { Selection } from './sample';
import { select, type Selected } from './select';

/** What a view with other needs would be given for the same files and choices, but for some `changes`. */
export function selectAgain(
  { tables, origin = { files: tables, request: { analysis: '' } } }: Selection,
  needs: Needs,
  work: Work,
  changes: Partial<Request> = {},
): Promise<Selected> {
  return select(origin.files, needs, { ...origin.request, ...changes }, work);
}
