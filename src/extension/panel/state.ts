/** Checks on what comes from outside the extension: a script's arguments, and state stored by any release. */
import * as v from 'valibot';
import { choiceSchemas } from '../../report/choices';
import type { Request } from '../../report/request';
import type { PanelState } from '../protocol';
import { views } from '../views';

/** What a view's command takes after the file. */
export type ViewArguments = Omit<Request, 'analysis' | 'replacedGroups'>;

const choices = { ...choiceSchemas, options: v.optional(v.record(v.string(), v.unknown())) };

const stateSchema = v.object({
  formatVersion: v.literal(1),
  files: v.pipe(v.array(v.string()), v.minLength(1), v.maxLength(2)),
  request: v.object({ analysis: v.picklist(views.map(({ id }) => id)), ...choices }),
  asOf: v.optional(v.number()),
});

/** Undefined for a state that this release cannot use. */
export function parseState(stored: unknown): PanelState | undefined {
  const parsed = v.safeParse(stateSchema, stored);
  return parsed.success ? parsed.output : undefined;
}

export function parseViewArguments(argument: unknown): ViewArguments {
  const parsed = v.safeParse(v.strictObject(choices), argument);
  if (parsed.success) return parsed.output;
  const [issue] = parsed.issues;
  throw new Error(
    `A view's choices are { ${Object.keys(choices).join(', ')} }. ${v.getDotPath(issue) ?? 'Here'}: ${issue.message}.`,
  );
}
