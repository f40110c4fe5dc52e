import type { Choices } from './choices';
import type { Link } from './report';

/** A link to the view of one listed column, which may be a metric of a long table. `choices` are made with it. */
export function columnLink(
  text: string,
  analysis: 'distribution' | 'remedies',
  name: string,
  choices: Choices = {},
): Link {
  return { text, action: { kind: 'view', analysis, columns: [name], ...choices } };
}
