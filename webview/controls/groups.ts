import type { Controls, Request } from '../../src/report/request';
import { field, nameControl } from './fields';

/** The group and, once there is one, a second factor. The second goes when the group goes or takes its column. */
export function groupFields(
  { required, offered, chosen, within }: NonNullable<Controls['group']>,
  onChange: (changes: Partial<Request>) => void,
): HTMLElement[] {
  if (offered.length === 0) return [];
  const pickGroup = (group: string): void =>
    onChange({ group, within: group && within && group !== within ? within : undefined });
  const first = field(
    'group',
    'Group',
    nameControl('Group', offered, chosen, pickGroup, required ? undefined : 'None'),
  );
  const others = offered.filter((name) => name !== chosen);
  if (!within && (!chosen || others.length === 0)) return [first];
  const pickWithin = (name: string): void => onChange({ group: chosen, within: name || undefined });
  return [first, field('within', 'Within', nameControl('Within: a second factor', others, within, pickWithin, 'None'))];
}
